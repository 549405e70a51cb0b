// GMP integers as arguments, and to and from built-in ones.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "modcomb/detail/base/numbers.hpp"

namespace modcomb::detail {

/// A built-in integer as a GMP one. A large one goes through mpz_import, since GMP takes `long`, which has only 32 bits
/// on Windows.
template <class From>
requires std::is_convertible_v<From, i128>
struct Conversion<mpz_class, From> {
  static mpz_class apply(From x) {
    const bool negative = x != From{} && !(x > From{});
    const u128 magnitude = negative ? -static_cast<u128>(x) : static_cast<u128>(x);
    mpz_class result;
    if (magnitude <= ~0UL) {
      result = static_cast<unsigned long>(magnitude);
    } else {
      const u64 words[] = {static_cast<u64>(magnitude), static_cast<u64>(magnitude >> 64)};
      mpz_import(result.get_mpz_t(), 2, -1, sizeof(u64), 0, 0, words);
    }
    if (negative) result = -result;
    return result;
  }
};

template <>
struct Conversion<u64, mpz_class> {
  static u64 apply(const mpz_class& x) {
    u64 word = mpz_getlimbn(x.get_mpz_t(), 0);
    if constexpr (GMP_NUMB_BITS == 32) word |= u64{mpz_getlimbn(x.get_mpz_t(), 1)} << 32;
    return word;
  }
};

template <>
inline u64 saturate(const mpz_class& x) {
  return mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS <= 64 ? convert<u64>(x) : max_u64;
}

/// An argument: a GMP integer or expression, or any built-in integer. Not a floating-point number.
struct BigInteger {
  mpz_class value;

  template <class Expression>
  BigInteger(const __gmp_expr<mpz_t, Expression>& x) : value(x) {}

  template <class T>
  requires std::is_convertible_v<T, Integer> &&(!std::is_class_v<T>)BigInteger(T x) : value(convert<mpz_class>(x)) {}
};

template <class Range>
std::vector<mpz_class> big_values_of(const Range& integers) {
  std::vector<mpz_class> values;
  for (const auto& x : integers) values.insert(values.end(), BigInteger(x).value);
  return values;
}

}  // namespace modcomb::detail
