// Residues as a number type, with the modulus set at run time.
#pragma once

#include "modcomb/ring/barrett.hpp"
#include "modcomb/ring/residue.hpp"

namespace modcomb {
namespace detail {

template <int Id>
struct Dynamic {
  using Word = u64;
  static constinit inline Barrett ring{998244353};

  static void set(Integer m) { ring = Barrett(checked_modulus(m)); }
  static u64 get() { return ring.m; }
  static u64 one() { return ring.one(); }
  static u64 mul(u64 a, u64 b) { return ring.mul(a, b); }
  static u64 inverse(u64 a) { return ring.inverse(a); }
};

}  // namespace detail

/// A residue modulo the value last given to set_mod. Each Id has a modulus of its own.
template <int Id = 0>
using DynamicModInt = detail::Residue<detail::Dynamic<Id>>;

}  // namespace modcomb
