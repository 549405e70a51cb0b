// Which ring serves a modulus that fits a word. big/rings.hpp has the rings for GMP integers.
#pragma once

#include "modcomb/detail/plan/costs.hpp"
#include "modcomb/detail/ring/barrett.hpp"
#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/simd/word_lanes.hpp"

namespace modcomb::detail {

/// `odd`, `narrowest`, `for_products` and `wide` each call visit(ring) with a ring modulo m. They differ in how many
/// ring types, and so copies of the visitor, they compile.
template <class Int>
struct Rings;

template <>
struct Rings<u64> {
  /// On plain residues, for any modulus.
  using Plain = Barrett;

  /// For an odd m.
  template <class Visit>
  static auto odd(u64 m, const Visit& visit) {
    return m >> 31 == 0 ? visit(Montgomery<u32>(m)) : visit(WideMontgomery(m));
  }

  /// For an odd m or a power of two.
  template <class Visit>
  static auto narrowest(u64 m, const Visit& visit) {
    if (m % 2 != 0) return odd(m, visit);
    return m >> 31 == 0 ? visit(Binary<u32>(m)) : visit(Binary<u64>(m));
  }

  /// For an odd m or a power of two, in work where a power of two gains little from 32-bit lanes.
  template <class Visit>
  static auto for_products(u64 m, const Visit& visit) {
    return m % 2 != 0 ? odd(m, visit) : visit(Binary<u64>(m));
  }

  /// For an odd m or a power of two, in work where no ring gains much from 32-bit lanes.
  template <class Visit>
  static auto wide(u64 m, const Visit& visit) {
    return m % 2 != 0 ? visit(WideMontgomery(m)) : visit(Binary<u64>(m));
  }

  static RingCosts costs(const Factor<u64>& factor) { return word_costs(factor.q, factor.prime && factor.e == 1); }
  static double bits(u64 x) { return bit_length(x); }
  /// The memory that a plain residue takes.
  static double plain_bytes(u64) { return 8; }
  /// The factors of n, as far as they can be found quickly. A word is always factored in full.
  static Factors<u64> factor(u64 n) { return factor_word(n); }
};

}  // namespace modcomb::detail
