// Machine integers, and the argument type that takes any of them at its value.
#pragma once

#include "modcomb/detail/base/fail.hpp"

#include <cstdint>
#include <type_traits>

namespace modcomb::detail {

using std::size_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
__extension__ using u128 = unsigned __int128;
__extension__ using i128 = __int128;
using i64 = std::int64_t;

inline constexpr u64 max_u64 = ~u64{0};

/// The number of bits in x. The contest headers are C++17, so what they include has GCC's builtins in place of <bit>.
constexpr unsigned bit_length(u64 x) { return x == 0 ? 0 : 64 - static_cast<unsigned>(__builtin_clzll(x)); }

/// Whether T is a 128-bit integer. In strict modes, such as -std=c++20, the standard's traits leave those out.
template <class T>
inline constexpr bool is_wide_integer = std::is_same_v<T, i128> || std::is_same_v<T, u128>;

template <class T>
inline constexpr bool is_builtin_integer = std::is_integral_v<T> || is_wide_integer<T>;

/// x < 0, written so that an unsigned T draws no warning.
template <class T>
constexpr bool is_below_zero(T x) {
  return x != T{} && !(x > T{});
}

/// An integer of magnitude below 2^64.
struct Integer {
  u64 bits;  ///< The value modulo 2^64.
  bool negative;

  template <class T, std::enable_if_t<is_builtin_integer<T>, int> = 0>
  constexpr Integer(T x) : bits(u64(x)), negative(is_below_zero(x)) {
    if ((negative ? -u128(x) : u128(x)) >> 64) fail_overflow("an argument does not fit 64 bits");
  }

  constexpr u64 magnitude() const { return negative ? -bits : bits; }

  /// The value modulo m, in [0, m).
  constexpr u64 mod(u64 m) const {
    const u64 rest = magnitude() < m ? magnitude() : magnitude() % m;
    return negative && rest != 0 ? m - rest : rest;
  }
};

constexpr i128 value_of(Integer x) { return x.negative ? -i128{x.magnitude()} : i128{x.bits}; }

/// Whether 0 <= k <= n.
constexpr bool in_triangle(Integer n, Integer k) { return !n.negative && !k.negative && k.bits <= n.bits; }

constexpr u64 checked_modulus(Integer m) {
  if (m.negative || m.bits == 0) fail_domain("the modulus must be 1 or more");
  return m.bits;
}

}  // namespace modcomb::detail
