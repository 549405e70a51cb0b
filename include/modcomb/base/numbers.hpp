// What lets one template serve machine words and GMP integers. big/numbers.hpp adds the GMP side.
#pragma once

#include <algorithm>
#include <bit>
#include <string>
#include <utility>
#include <vector>

#include "modcomb/base/integers.hpp"

namespace modcomb::detail {

using i64 = std::int64_t;

inline constexpr u64 max_u64 = ~u64{0};

constexpr i128 value_of(Integer x) { return x.negative ? -i128{x.magnitude()} : i128{x.bits}; }

template <class To, class From>
struct Conversion {
  static To apply(const From& x) { return static_cast<To>(x); }
};

template <class From>
struct Conversion<std::string, From> {
  static std::string apply(From x) {
    if (x < From{}) return std::string("-").append(apply(-x));
    const std::string last(1, static_cast<char>('0' + x % 10));
    return x < 10 ? last : apply(x / 10) + last;
  }
};

/// x as another type, which must hold it; as std::string, in decimal.
template <class To, class From>
To convert(const From& x) {
  return Conversion<To, From>::apply(x);
}

/// min(x, 2^64 - 1) for x >= 0.
template <class Int>
u64 saturate(const Int& x) {
  return x < convert<Int>(max_u64) ? convert<u64>(x) : max_u64;
}

/// The bits that x takes.
constexpr unsigned bit_length(u64 x) { return 64 - static_cast<unsigned>(std::countl_zero(x)); }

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

/// The product, which must fit. Pairing keeps the two sides of each step alike in size.
template <class Int>
Int product_of(std::vector<Int> factors) {
  for (size_t gap = 1; gap < factors.size(); gap *= 2) {
    for (size_t i = 0; i + gap < factors.size(); i += 2 * gap) factors[i] *= std::exchange(factors[i + gap], Int{});
  }
  return factors.empty() ? Int(1) : std::move(factors[0]);
}

/// How many base-p digits x has; none for 0.
constexpr unsigned digit_count(u64 x, u64 p) {
  unsigned count = 0;
  for (u128 power = 1; power <= x; power *= p) ++count;
  return count;
}

/// Writes the digits of x < squares[level] to zeroed memory, where squares[j] is p^(2^j).
template <class Int, class Index>
void write_digits(const Index& x, const std::vector<Index>& squares, size_t level, Int* out) {
  if (x < squares[0]) {
    *out = convert<Int>(x);
  } else if (u64 word = saturate(x); word != max_u64) {
    for (const u64 p = convert<u64>(squares[0]); word != 0; word /= p) *out++ = convert<Int>(word % p);
  } else {
    const Index high = x / squares[level - 1];
    write_digits(Index(x - high * squares[level - 1]), squares, level - 1, out);
    if (high != 0) write_digits(high, squares, level - 1, out + (size_t{1} << (level - 1)));
  }
}

/// The base-p digits of x >= 0, lowest first. Halving keeps the time close to linear in their number.
template <class Int, class Index>
std::vector<Int> digits_of(const Index& x, const Int& p) {
  std::vector<Int> digits;
  if (u64 word = saturate(x); word != max_u64) {
    const u64 base = saturate(p);
    digits.reserve(digit_count(word, base));
    for (; word >= base; word /= base) digits.push_back(convert<Int>(word % base));
    if (word != 0) digits.push_back(convert<Int>(word));
    return digits;
  }
  std::vector<Index> squares{convert<Index>(p)};
  // A 128-bit x is a sum of words, and so far below the squares that would overflow.
  while (std::is_class_v<Index> || saturate(squares.back()) >> 63 == 0) {
    Index next = squares.back() * squares.back();
    if (next > x) break;
    squares.push_back(std::move(next));
  }
  digits.resize(size_t{1} << squares.size());
  write_digits(x, squares, squares.size(), digits.data());
  while (digits.back() == 0) digits.pop_back();
  return digits;
}

}  // namespace modcomb::detail
