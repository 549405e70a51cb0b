// Residues as a number type, with the modulus set at run time.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/detail/ring/barrett.hpp"
#include "modcomb/detail/ring/residue.hpp"

#ifndef MODCOMB_BUNDLED
/// The ring of DynamicModInt<Id>. It is outside the namespace that detail/base/preamble/layout.hpp renames, so that all
/// of a program's files have one modulus.
template <int Id>
inline modcomb::detail::Barrett modcomb_detail_dynamic_ring{998244353};
#endif

namespace modcomb {
namespace detail {

template <int Id>
struct Dynamic {
  using Word = u64;
  // The initialiser is a constant, so other globals may use the ring.
#ifdef MODCOMB_BUNDLED
  static inline Barrett ring{998244353};
#else
  static constexpr Barrett& ring = modcomb_detail_dynamic_ring<Id>;
#endif

  static void set(Integer m) { ring = Barrett(checked_modulus(m)); }
  static u64 get() { return ring.m; }
  static u64 one() { return ring.one(); }
  static u64 inverse(u64 a) { return ring.inverse(a); }

  static u64 mul(u64 a, u64 b) {
    const u64 m = ring.m;
    if (__builtin_expect(m >> 32 != 0, 0)) return ring.mul(a, b);
    const u64 product = a * b;
    // With the reciprocal rounded up, the quotient is right or 1 too large. The reciprocal wraps only for m = 1, where
    // every residue is 0.
    const u64 rest = product - u64(u128(product) * (ring.reciprocal + 1) >> 64) * m;
    return i64(rest) < 0 ? rest + m : rest;
  }
};

}  // namespace detail

/// A residue modulo the value last given to set_mod. Each Id has a modulus of its own.
template <int Id = 0>
using DynamicModInt = detail::Residue<detail::Dynamic<Id>>;

}  // namespace modcomb

#include "modcomb/detail/base/preamble/restore_macros.hpp"
