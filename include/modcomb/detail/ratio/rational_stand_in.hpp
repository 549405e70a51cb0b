// For rational_binom: an integer that stands in for the fraction x in C(x, k).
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
  Index below;  ///< At least 1.
};

/// The integer of least magnitude that is x modulo m.
template <class Whole, class Index>
Index nearest_residue(const Quotient<Index>& x, const Index& m) {
  const typename Rings<Whole>::Plain ring(convert<Whole>(m));
  const Index value = ring.mul(residue(ring, x.above), ring.inverse(residue(ring, x.below)));
  return 2 * value > m ? Index(value - m) : value;
}

/// An integer n with C(n, k) = C(x, k) modulo the factor. For a prime power n is as small in magnitude as can be, so
/// that with word operands it fits 127 bits, with room to add k.
template <class Whole, class Index, class Int>
Index stand_in(const Quotient<Index>& x, const Index& k, const Factor<Int>& factor) {
  if (x.below == 1) return x.above;
  const Index p = convert<Index>(factor.p);
  const Index q = convert<Index>(factor.q);
  Index low = nearest_residue<Whole>(x, q);
  // With n >= 2k the ratio divides by all of k!, and so finds out if k! is not prime to the cofactor.
  if (!factor.prime) return low + q * (2 * std::max(k, Index(0)) / q + 2);
  if (k < p) return low;
  const Index span = integer_power(p, digits_of(k, factor.p).size() - 1);
  return low + q * nearest_residue<Whole>(Quotient<Index>{(x.above - x.below * low) / q, x.below}, span);
}

/// C(x, k) modulo one factor of m, as a signed binomial of integers. The factor is prime to x's denominator.
template <class Whole, class Index, class Int>
Count<Index> rational_count(const Quotient<Index>& x, const Index& k, const Factor<Int>& factor) {
  const Index n = stand_in<Whole>(x, k, factor);
  return n >= 0 ? binom_count(n, k) : binom_count(Index(k - n - 1), k, k % 2 != 0);
}

}  // namespace modcomb::detail
