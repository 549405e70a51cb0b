// What lets one template serve machine words and GMP integers. big/numbers.hpp adds the GMP side.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

template <class To, class From>
struct Conversion {
  static To apply(const From& x) { return static_cast<To>(x); }
};

/// x as another type, which must hold it.
template <class To, class From>
To convert(const From& x) {
  return Conversion<To, From>::apply(x);
}

template <class From, class To>
void convert_array(const From* from, size_t count, To* to) {
  if constexpr (std::is_convertible_v<From, To>) {
    std::copy_n(from, count, to);
  } else {
    for (size_t i = 0; i < count; ++i) to[i] = convert<To>(from[i]);
  }
}

/// x in decimal, for a magnitude below 2^64. big/numbers.hpp has the form for GMP integers.
template <class Int>
std::string decimal(const Int& x) {
  const Integer value(x);
  return formatted(value.negative ? "-%llu" : "%llu", Printed{value.magnitude()});
}

/// min(x, 2^64 - 1) for x >= 0.
template <class Int>
u64 saturate(const Int& x) {
  return x < static_cast<Int>(max_u64) ? static_cast<u64>(x) : max_u64;
}

/// A signed type that holds the sums and small multiples of Int.
template <class Int>
using Signed = std::conditional_t<std::is_integral_v<Int>, i128, Int>;

/// base^exponent, which must fit.
template <class Int>
Int integer_power(const Int& base, u64 exponent) {
  Int result = 1;
  for (unsigned bit = bit_length(exponent); bit-- > 0;) {
    result *= result;
    if ((exponent >> bit) % 2 != 0) result *= base;
  }
  return result;
}

/// The product of the factors, which must fit. A product tree keeps the two sides of each multiplication alike in size.
template <class Int>
Int product_of(std::vector<Int> factors) {
  for (size_t gap = 1; gap < factors.size(); gap *= 2) {
    for (size_t i = 0; i + gap < factors.size(); i += 2 * gap) factors[i] *= std::exchange(factors[i + gap], Int{});
  }
  return factors.size() == 0 ? Int(1) : std::move(factors[0]);
}

/// How many base-p digits x has; none for 0.
inline unsigned digit_count(u64 x, u64 p) {
  unsigned count = 0;
  for (u128 power = 1; power <= x; power *= p) ++count;
  return count;
}

/// append_digits for an x that is not a built-in integer.
template <class Index>
struct LongDigits;

/// Adds the base-p digits of x >= 0 to a list, lowest first. Where x is a built-in integer, x or p must fit a word.
template <class Int, class Index>
void append_digits(const Index& x, const Int& p, std::vector<Int>& digits) {
  if constexpr (is_builtin_integer<Index>) {
    const u64 base = saturate(p);
    auto wide = static_cast<u128>(x);
    for (; wide > max_u64; wide /= base) digits.push_back(convert<Int>(static_cast<u64>(wide % base)));
    auto word = static_cast<u64>(wide);
    for (; word >= base && base != max_u64; word /= base) digits.push_back(convert<Int>(word % base));
    if (word != 0) digits.push_back(convert<Int>(word));
  } else {
    LongDigits<Index>::append(x, p, digits);
  }
}

template <class Int, class Index>
std::vector<Int> digits_of(const Index& x, const Int& p) {
  std::vector<Int> digits;
  append_digits(x, p, digits);
  return digits;
}

}  // namespace modcomb::detail
