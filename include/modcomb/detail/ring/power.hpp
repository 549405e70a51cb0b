// Powers in any ring, and inverses by Euclid's algorithm.
//
// A ring has types Int (plain integers) and Value (its own form of a residue), and the members modulus(), one(),
// from(Int), to(Value), add, sub, mul and inverse. Value{} is zero, and every Value is fully reduced.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

template <class Ring, class Value, class Exponent>
MODCOMB_NOINLINE constexpr Value power(const Ring& ring, Value base, Exponent exponent) {
  Value result = ring.one();
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) result = ring.mul(result, base);
    base = ring.mul(base, base);
  }
  return result;
}

[[noreturn]] inline void fail_no_inverse(u64 a, u64 m, u64 factor) {
  fail_domain("%llu has no inverse modulo %llu: they share the factor %llu", Printed{a}, Printed{m}, Printed{factor});
}

/// 1 / a modulo m, for a < m.
MODCOMB_NOINLINE constexpr u64 euclid_inverse(u64 a, u64 m) {
  // Bezout's cofactors of a alternate in sign and stay within m, so their magnitudes and one flag hold them.
  u64 remainder = m;
  u64 next_remainder = a;
  u64 cofactor = 0;
  u64 next_cofactor = 1;
  bool negative = true;
  for (; next_remainder != 0; negative = !negative) {
    const u64 quotient = remainder / next_remainder;
    const u64 rest = remainder % next_remainder;
    const u64 sum = cofactor + quotient * next_cofactor;
    remainder = next_remainder;
    next_remainder = rest;
    cofactor = next_cofactor;
    next_cofactor = sum;
  }
  if (remainder != 1) fail_no_inverse(a, m, remainder);
  return negative && cofactor != 0 ? m - cofactor : cofactor;
}

/// Sums and differences of residues below m, with no overflow for any m.
template <class Word>
struct Additive {
  using Int = u64;
  using Value = Word;
  Word m;

  constexpr u64 modulus() const { return m; }
  constexpr Word sub(Word a, Word b) const { return a - b + (a < b ? m : 0); }
  constexpr Word add(Word a, Word b) const { return sub(a, m - b); }
};

/// 1 / a modulo 2^32 or 2^64, for odd a. a is its own inverse to 3 bits, and each Newton step doubles the correct bits.
template <class Word>
constexpr Word word_inverse(Word a) {
  Word x = a;
  for (unsigned step = 0; step < 5; ++step) x *= 2 - a * x;
  return x;
}

}  // namespace modcomb::detail
