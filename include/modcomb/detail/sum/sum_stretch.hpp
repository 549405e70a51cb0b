// A few steps along a row, by C(n, i + 1) = C(n, i) (n - i) / (i + 1). This is the series with above = n - i and
// below = i + 1, in a loop that has no set-up and is small enough for a bundle. Longer runs go to
// series/take_steps.hpp.
#pragma once

#include "modcomb/detail/series/stretch.hpp"

namespace modcomb::detail {

/// The stretch of `length` steps from the place i, taken one by one. Both n and i are in the ring's form.
template <class Ring, class Value>
SeriesStretch<Value> walk_stretch(const Ring& ring, const Value& n, Value i, u64 length) {
  SeriesStretch<Value> all{ring.one(), ring.one(), Value{}};
  for (; length > 0; --length) {
    const Value factor = ring.sub(n, i);
    i = ring.add(i, ring.one());
    all = {ring.mul(all.above, factor), ring.mul(all.below, i), ring.mul(ring.add(all.passed, all.above), i)};
  }
  return all;
}

}  // namespace modcomb::detail
