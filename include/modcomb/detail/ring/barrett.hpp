// Barrett's reduction: division by a fixed word through its reciprocal, and the ring on plain residues that it gives
// for any modulus. A reduction takes two multiplications and no division.
//
// See docs/algorithms.md, "Arithmetic".
#pragma once

#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

struct Barrett : Additive<u64> {
  u64 reciprocal;           ///< floor((2^64 - 1) / m).
  u64 wide_reciprocal = 0;  ///< floor((2^128 - 1) / (m 2^shift)) - 2^64.
  unsigned shift;           ///< Moves the top bit of m to bit 63.

  MODCOMB_NOINLINE constexpr explicit Barrett(u64 any)
      : Additive{any}, reciprocal(~u64{0} / m), shift(unsigned(__builtin_clzll(m))) {
    if (m >> 32 != 0) wide_reciprocal = u64(~u128{0} / (m << shift));
  }

  /// floor(x / m). The reciprocal is at most 1 below 2^64 / m, so the first guess is at most 1 short.
  constexpr u64 quotient(u64 x) const {
    const u64 guess = u64(u128(x) * reciprocal >> 64);
    return guess + (x - guess * m >= m);
  }

  constexpr u64 from(u64 x) const {
    const u64 rest = x - u64(u128(x) * reciprocal >> 64) * m;
    return rest >= m ? rest - m : rest;
  }

  /// x mod m for x < m^2. From 2^32 up, by Moller and Granlund, "Improved division by invariant integers".
  constexpr u64 reduce(u128 x) const {
    if (m >> 32 == 0) return from(u64(x));
    x <<= shift;
    const u64 d = m << shift;
    const u128 guess = (x >> 64) * wide_reciprocal + x;
    u64 rest = u64(x) - (u64(guess >> 64) + 1) * d;
    rest += rest > u64(guess) ? d : 0;
    return (rest >= d ? rest - d : rest) >> shift;
  }

  constexpr u64 one() const { return m > 1; }
  constexpr u64 to(u64 x) const { return x; }
  constexpr u64 mul(u64 a, u64 b) const { return reduce(u128(a) * b); }
  constexpr u64 inverse(u64 x) const { return euclid_inverse(x, m); }
};

}  // namespace modcomb::detail
