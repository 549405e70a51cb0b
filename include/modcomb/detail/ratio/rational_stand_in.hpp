// A binomial with a fraction on top, as one with an integer there.
//
// Modulo p^e, C(x, k) depends only on x modulo p^(e + floor(log_p k)).
#pragma once

#include <algorithm>

#include "modcomb/detail/plan/rings.hpp"
#include "modcomb/detail/ratio/ratio.hpp"

namespace modcomb::detail {

/// A fraction in lowest terms.
template <class Index>
struct Quotient {
  Index above;
  Index below;  ///< From 1 up.
};

/// The integer of least magnitude that is x modulo m.
template <class Whole, class Index>
Index nearest_residue(const Quotient<Index>& x, const Index& m) {
  const typename Rings<Whole>::Plain ring(convert<Whole>(m));
  const Index value = ring.mul(residue(ring, x.above), ring.inverse(residue(ring, x.below)));
  return 2 * value > m ? Index(value - m) : value;
}

/// The least in magnitude, so that on words it fits 127 bits, with room for k.
template <class Whole, class Index, class Int>
Index stand_in(const Quotient<Index>& x, const Index& k, const Factor<Int>& factor) {
  if (x.below == 1) return x.above;
  const Index p = convert<Index>(factor.p);
  const Index q = convert<Index>(factor.q);
  Index low = nearest_residue<Whole>(x, q);
  // From 2k up, the ratio divides by all of k!, and so finds out if that is not prime to a cofactor.
  if (!factor.prime) return low + q * (2 * std::max(k, Index(0)) / q + 2);
  if (k < p) return low;
  const Index span = integer_power(p, digits_of(k, factor.p).size() - 1);
  return low + q * nearest_residue<Whole>(Quotient<Index>{(x.above - x.below * low) / q, x.below}, span);
}

/// What C(x, k) is modulo one factor, which is prime to the denominator.
template <class Whole, class Index, class Int>
Count<Index> rational_count(const Quotient<Index>& x, const Index& k, const Factor<Int>& factor) {
  const Index n = stand_in<Whole>(x, k, factor);
  return n >= 0 ? binom_count(n, k) : binom_count(Index(k - n - 1), k, k % 2 != 0);
}

}  // namespace modcomb::detail
