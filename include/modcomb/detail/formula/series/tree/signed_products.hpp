// Products of GMP integers, for the forest of series. Short ones are left to GMP. Long ones go through our own
// transforms, in O(n log n) for n words, and a factor that serves two products is transformed once.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <initializer_list>
#include <span>
#include <utility>

#include "modcomb/detail/big/integer.hpp"
#include "modcomb/detail/poly/long_products.hpp"

namespace modcomb::detail {

inline size_t bits_in(const mpz_class& x) { return mpz_sizeinbase(x.get_mpz_t(), 2); }
inline size_t words_in(const mpz_class& x) { return (mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS + 63) / 64; }

/// The words of |x|. They are copied, since GMP's limbs need not be of the type u64.
inline Natural magnitude_of(const mpz_class& x) {
  Natural words(words_in(x));
  if (!words.empty()) mpz_export(words.data(), nullptr, -1, sizeof(u64), 0, 0, x.get_mpz_t());
  return words;
}

inline mpz_class signed_integer(Digits magnitude, bool negative) {
  mpz_class x;
  mpz_import(x.get_mpz_t(), magnitude.size, -1, sizeof(u64), 0, 0, magnitude.words);
  if (negative) x = -x;
  return x;
}

/// Multiplies GMP integers, with one thread's work space.
class SignedProducts {
 public:
  /// GMP is quicker where a factor has fewer words than this. Without vectors it always is.
  static size_t min_transformed() {
    // By instruction set: scalar, NEON, AVX2, AVX-512. NEON's is inferred from its price in plan/costs.hpp.
    constexpr size_t words[] = {max_transform, 4000, 300, 160};
    return words[static_cast<size_t>(active_isa())];
  }

  SignedProducts(const Convolution& transforms, const Task& task)
      : naturals_(transforms, task.alone()), most_words_(transforms.max_size() / 2), task_(task) {}

  LongProducts& naturals() { return naturals_; }

  /// The transforms serve wherever one factor has at most this many words.
  size_t most_words() const { return most_words_; }

  /// Gives the task a chance to stop before GMP works on x, if x is long.
  void check_before(const mpz_class& x) const {
    if (words_in(x) >= min_checked) task_.advance(0, 1);
  }

  /// Multiplies x and y by `factor`, which is neither of them.
  void scale(const mpz_class& factor, mpz_class& x, mpz_class& y) {
    const auto [shorter, longer] = std::minmax({words_in(x), words_in(y)});
    if (!suits(words_in(factor), shorter) || words_in(factor) > 2 * longer) {
      x = product(x, factor);
      y = product(y, factor);
      return;
    }
    fix(factor, longer, 2);
    x = times_fixed(x);
    y = times_fixed(y);
  }

  mpz_class product(const mpz_class& x, const mpz_class& y) {
    if (words_in(x) > words_in(y)) return product(y, x);
    check_before(x);
    if (!suits(words_in(x), words_in(y))) return x * y;
    fix(x, words_in(y), 1);
    return times_fixed(y);
  }

  /// The product of factor(first) .. factor(end - 1), by a product tree.
  template <class Factor>
  mpz_class product_of(size_t first, size_t end, const Factor& factor) {
    if (end - first > 8) {
      const size_t middle = first + (end - first) / 2;
      return product(product_of(first, middle, factor), product_of(middle, end, factor));
    }
    mpz_class result = 1;
    for (size_t i = first; i < end; ++i) result *= factor(i);
    return result;
  }

 private:
  static constexpr size_t min_checked = 256;

  /// The words of an integer that is not 0, with the zero words at its low end only counted.
  struct Operand {
    Natural words;
    size_t zeros = 0;
    bool negative = false;

    Operand() = default;
    explicit Operand(const mpz_class& x) : words(magnitude_of(x)), negative(x < 0) {
      while (words[zeros] == 0) ++zeros;
    }

    Digits digits() const { return {words.data() + zeros, words.size() - zeros}; }
  };

  bool suits(size_t fixed, size_t other) const {
    return std::min(fixed, other) >= min_transformed() && fixed <= most_words_;
  }

  void fix(const mpz_class& factor, size_t other, size_t uses) {
    fixed_ = Operand(factor);
    naturals_.prepare(prepared_, fixed_.digits(), other, uses);
  }

  mpz_class times_fixed(const mpz_class& x) {
    const Operand other(x);
    const size_t zeros = other.zeros + fixed_.zeros;
    Natural result(other.words.size() + fixed_.words.size());
    naturals_.add_product(result.data() + zeros, result.size() - zeros, other.digits(), prepared_);
    return signed_integer(result, other.negative != fixed_.negative);
  }

  LongProducts naturals_;
  size_t most_words_;
  Task task_;
  Operand fixed_;
  LongProducts::Factor prepared_;
};

}  // namespace modcomb::detail
