// The small contest header: factorial tables for a prime modulus, on the caller's own modint type.
#pragma once

#include "modcomb/base/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <vector>

#include "modcomb/base/buffer.hpp"
#include "modcomb/modint.hpp"
#include "modcomb/simd/sweep.hpp"

namespace modcomb {

/// Binomials and their kin modulo the prime Mint::mod(). For one thread.
template <class Mint>
class Table {
  using Integer = detail::Integer;
  using u64 = detail::u64;
  using u128 = detail::u128;
  using Mod = std::decay_t<decltype(Mint::mod())>;
  using Word = std::conditional_t<sizeof(Mod) <= 4, detail::u32, u64>;
  static constexpr u64 most = 1 << 27;
  static constexpr bool fixed = detail::has_fixed_modulus<Mint>;

  u64 p_ = 0;
  u64 size_ = 0;   ///< Stays 0 modulo 1 and 2, where Montgomery's form does not exist and no table is needed.
  u64 spent_ = 0;  ///< Factors multiplied one by one since the table last grew.
  detail::Montgomery<Word> ring_{1};
  u64 inverse_ = 0;  ///< Of p, modulo 2^64.
  /// size_ plain factorials, and then their inverses, scaled so that `times` of the two kinds is plain.
  detail::Buffer<Word> at_;

  static Mint make(u64 x) {
    if (x > u64(Mint::mod()) - 1) __builtin_unreachable();  // Lets the compiler drop any check in raw().
    return Mint::raw(Mod(x));
  }

  /// a b over a constant. For 32-bit words it is Montgomery's reduction with R = 2^64: the product has no high word, so
  /// the high word of q p is already -a b / R, in [0, p).
  u64 times(u64 a, u64 b) const {
    return sizeof(Word) == 4 ? u64(u128(a * b * inverse_) * u64(Mint::mod()) >> 64) : ring_.mul(Word(a), Word(b));
  }

  bool changed() const { return !fixed && p_ != u64(Mint::mod()); }

  /// Starts a new table if the modulus has changed.
  void sync() {
    if (!p_ || changed()) {
      const u64 m = detail::checked_modulus(Mint::mod());
      if (m > 1 && !detail::is_prime_word(m)) throw DomainError("Table needs a prime modulus: use Engine");
      p_ = m, size_ = 0, ring_ = decltype(ring_)(m | 1), inverse_ = detail::word_inverse(m);
    }
  }

  /// Whether the table holds n < p. It grows once the products of `work` factors have cost about as much as growing
  /// would, and never to hundreds of megabytes for a lone query.
  bool holds(u64 n, u64 work) {
    if (n >= size_ && n < most && (spent_ += work + 64) > (n >> 24 ? 2 * n : n / 4))
      reserve(n < 2 * size_ && n < most / 2 ? 2 * size_ : n);
    return n < size_;
  }

  [[gnu::noinline]] Mint far_binom(u64 n, u64 k) { return sync(), lucas(n, k); }

  Mint lucas(u128 n, u128 k) {
    if (k > n || p_ == 1) return make(0);
    if (n < p_) return k > n - k ? lucas(n, n - k) : perm(n, k) * inverse_factorial(k);
    for (u128 a = n, b = k; b; a /= p_, b /= p_) {
      if (b % p_ > a % p_) return make(0);
    }
    return lucas(n / p_, k / p_) * lucas(n % p_, k % p_);
  }

 public:
  Table() = default;
  explicit Table(Integer max_n) { reserve(max_n); }

  /// Builds the table up to max_n now.
  void reserve(Integer max_n) {
    sync();
    const u64 n = max_n.bits < p_ ? max_n.bits : p_ - 1;
    if (max_n.negative || n < size_ || p_ < 3) return;
    if (n >= most) throw LimitError(LimitError::Kind::size, "Table holds 2^27 entries at most");
    at_ = decltype(at_)(2 * n + 2);
    Word *up = at_.data(), *down = up + (size_ = n + 1);
    fill_progression(ring_, down, n, ring_.one(), ring_.one());
    sweep(ring_, detail::Direction::up, down, up + 1, n, *up = 1);
    // By Fermat's little theorem, the x with times(n!, x) = 1.
    down[n] = Word(ring_.to(power(ring_, ring_.from(times(up[n], 1)), p_ - 2)));
    sweep(ring_, detail::Direction::down, down, down, n, down[n]);
    spent_ = 0;
  }

  [[gnu::always_inline]] Mint binom(Integer n, Integer k) {
    if (!in_triangle(n, k)) return make(0);
    if (n.bits >= size_ || changed()) return far_binom(n.bits, k.bits);
    const Word* down = &at_[size_];
    return make(times(times(at_[n.bits], down[k.bits]), down[n.bits - k.bits]));
  }

  Mint perm(Integer n, Integer k) {
    sync();
    const u64 top = n.mod(p_);
    if (!in_triangle(n, k) || k.bits > top) return make(0);
    if (holds(top, k.bits)) return make(times(at_[top], at_[size_ + top - k.bits]));
    if (k.bits >> 32) throw LimitError(LimitError::Kind::size, "too long a product for Table: use Engine");
    Mint product = make(p_ > 1);
    for (u64 i = 0; i < k.bits; ++i) product = product * make(top - i);
    return product;
  }

  Mint factorial(Integer n) { return n.negative ? throw DomainError("n! needs n >= 0") : perm(n, n); }

  Mint inverse_factorial(Integer n) {
    const Mint x = factorial(n);
    return n.bits < size_ ? make(times(1, at_[size_ + n.bits])) : make(detail::euclid_inverse(u64(x.val()), p_));
  }

  Mint inverse(Integer i) {
    sync();
    const u64 x = i.mod(p_);
    return make(x && holds(x, 0) ? times(at_[x - 1], at_[size_ + x]) : detail::euclid_inverse(x, p_));
  }

  template <class Range = std::initializer_list<Integer>>
  Mint multinomial(const Range& ks) {
    Mint product = far_binom(0, 0);
    u128 sum = 0;
    for (const Integer k : ks) product = k.negative ? make(0) : product * lucas(sum += k.bits, k.bits);
    return product;
  }

  /// C(2n, n) - C(2n, n + 1), which holds where p divides n + 1 too.
  Mint catalan(Integer n) {
    sync();
    const u128 x = n.bits;
    return n.negative ? make(0) : lucas(2 * x, x) - lucas(2 * x, x + 1);
  }
};

}  // namespace modcomb

#include "modcomb/base/restore_macros.hpp"
