// The ring modulo an odd number, or a power of two, of two to four words. Its arithmetic allocates nothing.
//
// The width is chosen at run time, inside each product, so that the methods are compiled once for all three widths. An
// odd modulus of w words takes Montgomery's product, in about 2 w^2 multiplications, and a power of two takes a mask.
//
// See docs/algorithms.md, "Arithmetic".
#pragma once

#include <algorithm>

#include "modcomb/detail/big/ring.hpp"

namespace modcomb::detail {

/// An integer below 2^256, lowest word first.
struct Limbs {
  static constexpr size_t most = 4;
  u64 words[most] = {};

  Limbs() = default;
  Limbs(u64 low) : words{low} {}

  // Copies go word by word: a vector load would wait for the stores of the product that has just written them.
  Limbs(const Limbs& x) noexcept : words{x.words[0], x.words[1], x.words[2], x.words[3]} {}

  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): each word may be copied onto itself
  Limbs& operator=(const Limbs& x) noexcept {
#pragma GCC unroll 4
    for (size_t i = 0; i < most; ++i) words[i] = x.words[i];
    return *this;
  }

  explicit Limbs(const mpz_class& x) {
    constexpr size_t per_word = 64 / GMP_NUMB_BITS;
    for (size_t i = 0; i < most * per_word; ++i) {
      const u64 limb = mpz_getlimbn(x.get_mpz_t(), static_cast<mp_size_t>(i));
      words[i / per_word] |= limb << i % per_word * GMP_NUMB_BITS;
    }
  }

  bool operator==(const Limbs&) const = default;
};

template <>
struct Conversion<mpz_class, Limbs> {
  static mpz_class apply(const Limbs& x) {
    constexpr size_t per_word = 64 / GMP_NUMB_BITS;
    constexpr size_t count = Limbs::most * per_word;
    mpz_class result;
    mp_limb_t* limbs = mpz_limbs_write(result.get_mpz_t(), count);
    for (size_t i = 0; i < count; ++i) limbs[i] = x.words[i / per_word] >> i % per_word * GMP_NUMB_BITS;
    mpz_limbs_finish(result.get_mpz_t(), count);
    return result;
  }
};

/// One column of a long product: a sum of products of words, and what the columns below carry into it.
class ColumnSum {
 public:
  void add(u128 x) { top_ += __builtin_add_overflow(sum_, x, &sum_); }
  void add(u64 a, u64 b) { add(u128{a} * b); }
  u64 low() const { return static_cast<u64>(sum_); }

  /// Returns the column's word, and moves on to the next.
  u64 next() {
    const u64 word = low();
    sum_ = sum_ >> 64 | u128{top_} << 64;
    top_ = 0;
    return word;
  }

 private:
  u128 sum_ = 0;
  u64 top_ = 0;
};

/// x is held as x R mod m. For an odd m, R is 2^(64 w), where m has w words. For a power of two, R is 1.
class FixedRing {
 public:
  using Int = mpz_class;
  using Value = Limbs;

  /// Whether the ring is wide enough for m, which must be at least 2^64, and odd or a power of two.
  static bool serves(const mpz_class& m) { return words_below(m) <= Limbs::most; }

  /// How many words the residues take, for an m that is odd or a power of two.
  static size_t words_below(const mpz_class& m) {
    const size_t bits = mpz_sizeinbase(m.get_mpz_t(), 2) - (mpz_odd_p(m.get_mpz_t()) ? 0 : 1);
    return std::max<size_t>(2, (bits + 63) / 64);
  }

  explicit FixedRing(const mpz_class& m) : m_(m), size_(words_below(m)), binary_(m_.words[0] % 2 == 0) {
    if (binary_) {
      mask_ = Limbs(mpz_class(m - 1));
      return;
    }
    minus_inverse_ = -word_inverse(m_.words[0]);
    r_squared_ = Limbs(mpz_class((mpz_class(1) << static_cast<unsigned>(128 * size_)) % m));
    one_ = mul(r_squared_, 1);
  }

  size_t size() const { return size_; }
  Int modulus() const { return binary_ ? convert<Int>(mask_) + 1 : convert<Int>(m_); }
  const Value& one() const { return one_; }
  Value from(u64 x) const { return mul(x, r_squared_); }
  Value from(const Limbs& plain) const { return mul(plain, r_squared_); }
  Int to(const Value& x) const { return convert<Int>(mul(x, 1)); }

  Value from(const Int& x) const {
    const bool fits = x >= 0 && mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS <= 64 * size_;
    return from(fits ? Limbs(x) : Limbs(BigRing(modulus()).from(x)));
  }

  MODCOMB_FAST Value add(const Value& a, const Value& b) const {
    Value sum = a;
    const u64 carry = add_masked(sum, b, max_u64);
    return settled<Limbs::most>(sum, carry);
  }

  MODCOMB_FAST Value sub(const Value& a, const Value& b) const {
    Value difference = a;
    const u64 borrow = subtract<Limbs::most>(difference, b);
    add_masked(difference, m_, -borrow);
    return difference;
  }

  /// a b / R. Only b need be below m, as long as a has at most size() words.
  Value mul(const Value& a, const Value& b) const {
    if (binary_) return size_ == 2 ? low_product<2>(a, b) : low_product<4>(a, b);
    return size_ == 2 ? product<2>(a, b) : size_ == 3 ? product<3>(a, b) : product<4>(a, b);
  }

  /// The sum of factors[i stride] values[i] over i < count, divided by 2^64. For an odd m, and factors that add up to
  /// less than 2^64.
  template <class Word>
  Value combination(const Word* factors, size_t stride, const Value* values, size_t count) const {
    if (size_ == 2) return combination_of<2>(factors, stride, values, count);
    return size_ == 3 ? combination_of<3>(factors, stride, values, count)
                      : combination_of<4>(factors, stride, values, count);
  }

  Value inverse(const Value& x) const { return from(BigRing(modulus()).inverse(to(x))); }

 private:
  /// Adds b where the mask is all ones, and returns the carry.
  static u64 add_masked(Value& a, const Value& b, u64 mask) {
    u64 carry = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < Limbs::most; ++i) {
      const bool first = __builtin_add_overflow(a.words[i], b.words[i] & mask, &a.words[i]);
      carry = u64{first} + __builtin_add_overflow(a.words[i], carry, &a.words[i]);
    }
    return carry;
  }

  /// Subtracts b from a in the lowest Size words, and returns the borrow.
  template <size_t Size>
  static u64 subtract(Value& a, const Value& b) {
    u64 borrow = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) {
      const bool first = __builtin_sub_overflow(a.words[i], b.words[i], &a.words[i]);
      borrow = u64{first} + __builtin_sub_overflow(a.words[i], borrow, &a.words[i]);
    }
    return borrow;
  }

  /// Reduces x + carry 2^(64 Size), which is below 2m. The modulus 2^256 is held as 0, and comes out right too.
  template <size_t Size>
  Value settled(const Value& x, u64 carry) const {
    Value less = x;
    const u64 keep = -u64{subtract<Size>(less, m_) > carry};
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) less.words[i] ^= (less.words[i] ^ x.words[i]) & keep;
    return less;
  }

  /// Montgomery's product, by columns. With a < R and b < m, (a b + q m) / R is below 2m.
  template <size_t Size>
  MODCOMB_FAST Value product(const Value& a, const Value& b) const {
    u64 q[Size];
    Value result;
    ColumnSum column;
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) {
#pragma GCC unroll 4
      for (size_t j = 0; j <= i; ++j) column.add(a.words[j], b.words[i - j]);
#pragma GCC unroll 4
      for (size_t j = 0; j < i; ++j) column.add(q[j], m_.words[i - j]);
      q[i] = column.low() * minus_inverse_;
      column.add(q[i], m_.words[0]);
      column.next();
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) {
#pragma GCC unroll 4
      for (size_t j = i + 1; j < Size; ++j) {
        column.add(a.words[j], b.words[Size + i - j]);
        column.add(q[j], m_.words[Size + i - j]);
      }
      result.words[i] = column.next();
    }
    return settled<Size>(result, column.low());
  }

  template <size_t Size>
  MODCOMB_FAST Value low_product(const Value& a, const Value& b) const {
    Value result;
    ColumnSum column;
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) {
#pragma GCC unroll 4
      for (size_t j = 0; j <= i; ++j) column.add(a.words[j], b.words[i - j]);
      result.words[i] = column.next() & mask_.words[i];
    }
    return result;
  }

  /// Each of the sums fits 128 bits, and the whole is below 2^64 m, so one word of reduction leaves less than 2m.
  template <size_t Size, class Word>
  MODCOMB_FAST Value combination_of(const Word* factors, size_t stride, const Value* values, size_t count) const {
    u128 sums[Size] = {};
    for (size_t f = 0; f < count; ++f) {
      const u64 factor = factors[f * stride];
#pragma GCC unroll 4
      for (size_t i = 0; i < Size; ++i) sums[i] += u128{factor} * values[f].words[i];
    }
    const u64 q = static_cast<u64>(sums[0]) * minus_inverse_;
    Value result;
    ColumnSum column;
#pragma GCC unroll 4
    for (size_t i = 0; i < Size; ++i) {
      column.add(sums[i]);
      column.add(q, m_.words[i]);
      const u64 word = column.next();
      if (i != 0) result.words[i - 1] = word;
    }
    result.words[Size - 1] = column.next();
    return settled<Size>(result, column.low());
  }

  Limbs m_;
  size_t size_;
  bool binary_;
  u64 minus_inverse_ = 0;  ///< -1 / m modulo 2^64.
  Limbs mask_;             ///< m - 1, for a power of two.
  Limbs r_squared_ = 1;
  Limbs one_ = 1;
};

}  // namespace modcomb::detail
