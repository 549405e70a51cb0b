// The stretch of many steps of a recurrence in any ring, by the way that series/step_costs.hpp chose.
#pragma once

#include "modcomb/detail/series/block_steps.hpp"
#include "modcomb/detail/series/geometric_steps.hpp"
#include "modcomb/detail/series/step_costs.hpp"

namespace modcomb::detail {

/// The steps from number `first` on, with the `block` that steps_blocking chose. Any value may be a non-unit.
template <class Ring, class Value>
SeriesStretch<Value> take_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps, u64 block,
                                const Task& task) {
  if (block != 0 && block <= steps) {
    if (recurrence.shape().geometric()) return geometric_steps(ring, recurrence, first, steps, task);
    if constexpr (!std::is_same_v<Ring, Binary<u64>>) return block_steps(ring, recurrence, first, steps, block, task);
  }
  return long_lane_steps(ring, recurrence, first, steps, task);
}

}  // namespace modcomb::detail
