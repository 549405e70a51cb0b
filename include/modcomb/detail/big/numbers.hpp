// GMP integers for the templates of base/numbers.hpp.
#pragma once

#include <cmath>
#include <vector>

#include "modcomb/detail/base/threads/stack.hpp"
#include "modcomb/detail/big/integer.hpp"

namespace modcomb::detail {

template <>
inline std::string decimal(const mpz_class& x) {
  return x.get_str();
}

/// Writes the digits of x < squares[level] to zeroed memory, where squares[j] is p^(2^j).
template <class Int>
void write_digits(const mpz_class& x, const std::vector<mpz_class>& squares, size_t level, Int* out) {
  if (x < squares[0]) {
    *out = convert<Int>(x);
  } else if (u64 word = saturate(x); word != max_u64) {
    for (const u64 p = convert<u64>(squares[0]); word != 0; word /= p) *out++ = convert<Int>(word % p);
  } else {
    const mpz_class high = x / squares[level - 1];
    write_digits(mpz_class(x - high * squares[level - 1]), squares, level - 1, out);
    if (high != 0) write_digits(high, squares, level - 1, out + (size_t{1} << (level - 1)));
  }
}

/// append_digits for a long x. Splitting it in halves keeps the time close to linear in the number of digits.
template <class Int>
void append_digits_by_halves(const mpz_class& x, const Int& p, std::vector<Int>& digits) {
  std::vector<mpz_class> squares;
  for (mpz_class square = convert<mpz_class>(p); square <= x || squares.size() == 0; square *= square) {
    squares.push_back(square);
  }
  std::vector<Int> padded(size_t{1} << squares.size());
  write_digits(x, squares, squares.size(), padded.data());
  size_t length = padded.size();
  while (padded[length - 1] == 0) --length;
  for (size_t j = 0; j < length; ++j) digits.push_back(std::move(padded[j]));
}

inline double bits_of(const mpz_class& x) { return static_cast<double>(mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS); }

template <>
struct LongDigits<mpz_class> {
  template <class Int>
  static void append(const mpz_class& x, const Int& p, std::vector<Int>& digits) {
    const u64 word = saturate(x);
    if (word == max_u64) return with_stack_for(bits_of(x), [&] { append_digits_by_halves(x, p, digits); });
    append_digits(i128{word}, p, digits);
  }
};

/// The natural logarithm of x > 0.
inline double log_of(const mpz_class& x) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, x.get_mpz_t());
  return std::log(mantissa) + static_cast<double>(exponent) * std::log(2.0);
}

/// The base-2 logarithm of the magnitude, and 0 for 0.
inline double log2_of(const mpz_class& x) { return x == 0 ? 0 : log_of(abs(x)) / std::log(2.0); }

inline const mpz_class& checked_big_modulus(const BigInteger& m) {
  checked_modulus(sgn(m.value));
  return m.value;
}

}  // namespace modcomb::detail
