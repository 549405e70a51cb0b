// A stretch of steps of a hypergeometric series: a product of triangular 2 x 2 matrices, as three numbers.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Consecutive steps j of a recurrence, which series/recurrence.hpp defines.
template <class Value>
struct SeriesStretch {
  Value above;   ///< The product of the above(j).
  Value below;   ///< The product of the below(j).
  Value passed;  ///< `below` times the sum of the terms j, over h at the first j.

  template <class Ring>
  SeriesStretch followed_by(const Ring& ring, const SeriesStretch& next) const {
    return {ring.mul(above, next.above), ring.mul(below, next.below),
            ring.add(ring.mul(passed, next.below), ring.mul(above, next.passed))};
  }
};

}  // namespace modcomb::detail
