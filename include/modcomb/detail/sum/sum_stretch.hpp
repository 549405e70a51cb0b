// The step that the tableless methods for sums share: C(n, i + 1) = C(n, i) (n - i) / (i + 1). A stretch of such steps
// is kept as three products, so that it needs no division until the end.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Consecutive steps i along row n. Each member is a polynomial in the first i.
template <class Value>
struct Stretch {
  Value falling;  ///< The product of the n - i.
  Value rising;   ///< The product of the i + 1.
  Value passed;   ///< `rising` times the sum of the entries C(n, i) passed, over the first of them.

  template <class Ring>
  Stretch followed_by(const Ring& ring, const Stretch& next) const {
    return {ring.mul(falling, next.falling), ring.mul(rising, next.rising),
            ring.add(ring.mul(passed, next.rising), ring.mul(falling, next.passed))};
  }
};

/// The Stretch of `length` steps from the place i, taken one by one. Both n and i are in the ring's form.
template <class Ring, class Value>
Stretch<Value> walk_stretch(const Ring& ring, const Value& n, Value i, u64 length) {
  Stretch<Value> all{ring.one(), ring.one(), Value{}};
  for (; length > 0; --length) {
    const Value factor = ring.sub(n, i);
    i = ring.add(i, ring.one());
    all = {ring.mul(all.falling, factor), ring.mul(all.rising, i), ring.mul(ring.add(all.passed, all.falling), i)};
  }
  return all;
}

}  // namespace modcomb::detail
