// The weights that join residues by the Chinese remainder theorem, at one inversion for each factor of the modulus.
//
// See docs/algorithms.md, "One idea".
#pragma once

#include "modcomb/detail/ring/barrett.hpp"

namespace modcomb::detail {

/// For q dividing the ring's modulus m and prime to m / q: the residue that is 1 modulo q and 0 modulo m / q.
///
/// The answer modulo m is the sum of residue * weight over its factors. The residues add up to less than m, so that
/// sum is below m^2 and one reduction finishes it.
template <class PlainRing>
typename PlainRing::Int crt_weight(const PlainRing& ring, const typename PlainRing::Int& q) {
  using Int = typename PlainRing::Int;
  const Int rest = ring.modulus() / q;
  if (rest == 1) return 1;
  const PlainRing local(q);
  return rest * local.inverse(local.from(rest));
}

}  // namespace modcomb::detail
