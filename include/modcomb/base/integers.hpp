// Machine integers, and the argument type that takes any of them at its value.
#pragma once

#include <cstdint>
#include <type_traits>

#include "modcomb/errors.hpp"

namespace modcomb::detail {

using std::size_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
__extension__ using u128 = unsigned __int128;
__extension__ using i128 = __int128;

/// An integer of magnitude below 2^64.
struct Integer {
  u64 bits;  ///< The value modulo 2^64.
  bool negative;

  template <class T>
  requires(std::is_integral_v<T> || std::is_same_v<T, i128> || std::is_same_v<T, u128>) constexpr Integer(T x)
      : bits(u64(x)), negative(x != T{} && !(x > T{})) {
    if ((negative ? -u128(x) : u128(x)) >> 64) throw OverflowError("an argument does not fit 64 bits");
  }

  constexpr u64 magnitude() const { return negative ? -bits : bits; }

  /// The value modulo m, in [0, m).
  constexpr u64 mod(u64 m) const {
    const u64 rest = magnitude() < m ? magnitude() : magnitude() % m;
    return negative && rest != 0 ? m - rest : rest;
  }
};

/// Whether 0 <= k <= n.
constexpr bool in_triangle(Integer n, Integer k) { return !n.negative && !k.negative && k.bits <= n.bits; }

constexpr u64 checked_modulus(Integer m) {
  if (m.negative || m.bits == 0) throw DomainError("the modulus must be 1 or more");
  return m.bits;
}

}  // namespace modcomb::detail
