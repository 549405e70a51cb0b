// An integer of any size that takes no allocation while it is small. Each sum of a batch is turned into a recurrence by
// some hundred operations, which on GMP integers would take longer than thousands of its terms.
#pragma once

#include <compare>
#include <memory>
#include <numeric>
#include <utility>

#include "modcomb/detail/formula/exact/scope.hpp"

namespace modcomb::detail {

class AnyInteger {
 public:
  /// x must not be the least i64.
  MODCOMB_ALWAYS AnyInteger(i64 x = 0) : word_(x) {}

  explicit AnyInteger(mpz_class x) {
    if (!is_small(x, word_)) big_ = std::make_shared<const mpz_class>(std::move(x));
  }

  static AnyInteger of(u64 x) {
    return x <= u64{max_small} ? AnyInteger(static_cast<i64>(x)) : AnyInteger(convert<mpz_class>(x));
  }
  static AnyInteger of(const mpz_class& x) { return AnyInteger(x); }

  MODCOMB_ALWAYS bool small() const { return !big_; }
  /// The value, if it is small.
  i64 word() const { return word_; }
  mpz_class big() const { return big_ ? *big_ : convert<mpz_class>(word_); }
  /// The magnitude, or 2^64 - 1 if that is less.
  u64 saturated() const { return big_ ? saturate(*big_) : static_cast<u64>(word_ < 0 ? -word_ : word_); }
  double bits() const {
    return static_cast<double>(big_ ? mpz_sizeinbase(big_->get_mpz_t(), 2) : bit_length(saturated()));
  }

  MODCOMB_ALWAYS friend AnyInteger operator+(const AnyInteger& a, const AnyInteger& b) {
    return a.small() && b.small() ? narrowed(i128{a.word_} + b.word_) : slowly(mpz_add, a, b);
  }
  MODCOMB_ALWAYS friend AnyInteger operator-(const AnyInteger& a, const AnyInteger& b) {
    return a.small() && b.small() ? narrowed(i128{a.word_} - b.word_) : slowly(mpz_sub, a, b);
  }
  MODCOMB_ALWAYS friend AnyInteger operator*(const AnyInteger& a, const AnyInteger& b) {
    return a.small() && b.small() ? narrowed(i128{a.word_} * b.word_) : slowly(mpz_mul, a, b);
  }
  /// Rounds down.
  friend AnyInteger operator/(const AnyInteger& a, const AnyInteger& b) {
    if (!a.small() || !b.small()) return slowly(mpz_fdiv_q, a, b);
    if (b.word_ == 1) return a;
    return a.word_ / b.word_ - (a.word_ % b.word_ != 0 && (a.word_ < 0) != (b.word_ < 0) ? 1 : 0);
  }
  /// Has the sign of b.
  friend AnyInteger operator%(const AnyInteger& a, const AnyInteger& b) { return a - a / b * b; }
  friend AnyInteger gcd(const AnyInteger& a, const AnyInteger& b) {
    if (!a.small() || !b.small()) return slowly(mpz_gcd, a, b);
    return b.word_ == 1 || b.word_ == -1 ? 1 : std::gcd(a.word_, b.word_);
  }
  AnyInteger operator-() const { return 0 - *this; }
  AnyInteger& operator*=(const AnyInteger& factor) { return *this = *this * factor; }
  friend AnyInteger abs(const AnyInteger& x) { return x < 0 ? -x : x; }

  MODCOMB_ALWAYS friend std::strong_ordering operator<=>(const AnyInteger& a, const AnyInteger& b) {
    return a.small() && b.small() ? a.word_ <=> b.word_ : compare_slowly(a, b) <=> 0;
  }
  MODCOMB_ALWAYS friend bool operator==(const AnyInteger& a, const AnyInteger& b) { return std::is_eq(a <=> b); }

 private:
  MODCOMB_NOINLINE static int compare_slowly(const AnyInteger& a, const AnyInteger& b) { return cmp(a.big(), b.big()); }

  MODCOMB_ALWAYS static AnyInteger narrowed(i128 x) {
    return x >= -max_small && x <= max_small ? AnyInteger(static_cast<i64>(x)) : widened(x);
  }
  MODCOMB_NOINLINE static AnyInteger widened(i128 x) { return AnyInteger(convert<mpz_class>(x)); }

  MODCOMB_NOINLINE static AnyInteger slowly(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const AnyInteger& a,
                                            const AnyInteger& b) {
    mpz_class result;
    operation(result.get_mpz_t(), a.big().get_mpz_t(), b.big().get_mpz_t());
    return AnyInteger(std::move(result));
  }

  i64 word_ = 0;
  std::shared_ptr<const mpz_class> big_;  ///< Null while the value is small.
};

/// The integers, with the members of a ring that StepPolynomial::at needs.
struct AnyIntegers {
  static AnyInteger add(const AnyInteger& a, const AnyInteger& b) { return a + b; }
  static AnyInteger mul(const AnyInteger& a, const AnyInteger& b) { return a * b; }
};

/// above / below, with below > 0.
struct AnyFraction {
  AnyInteger above = 1;
  AnyInteger below = 1;

  static AnyFraction at(const Exacts& column, size_t row) {
    if (column.small()) return {column.word(row)};
    const mpq_class& x = column.numbers[column.uniform() ? 0 : row];
    return {AnyInteger(x.get_num()), AnyInteger(x.get_den())};
  }

  /// Multiplies by (a / b)^times, where a is not 0 if times < 0. The result is in lowest terms only after `reduce`.
  void multiply(const AnyInteger& a, const AnyInteger& b, i64 times) {
    const auto size = static_cast<u64>(times < 0 ? -times : times);
    if (a != 1) (times < 0 ? below : above) *= integer_power(a, size);
    if (b != 1) (times < 0 ? above : below) *= integer_power(b, size);
    if (below < 0) *this = {-above, -below};
  }

  void reduce() {
    const AnyInteger common = gcd(above, below);
    *this = {above / common, below / common};
  }
};

/// Divides all of the prime p out of x, which is not 0, and returns the exponent that p had.
inline i64 strip_prime(AnyInteger& x, const AnyInteger& p) {
  i64 count = 0;
  for (; abs(x) >= p && x % p == 0; x = x / p) ++count;
  return count;
}

inline Exacts exacts_of(const std::vector<AnyInteger>& values) {
  Exacts column;
  const bool small = std::all_of(values.begin(), values.end(), [](const AnyInteger& x) { return x.small(); });
  for (const AnyInteger& x : values) {
    if (small) column.words.push_back(x.word());
    if (!small) column.numbers.emplace_back(x.big());
  }
  return column;
}

}  // namespace modcomb::detail
