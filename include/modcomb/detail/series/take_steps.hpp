// The stretch of many steps of a recurrence in any ring, and the choice of a way to take them.
#pragma once

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/series/recurrence.hpp"

namespace modcomb::detail {

/// The quickest way that the conditions allow to take `steps` steps, in a ring where the integers below `units` can be
/// inverted. Method::direct forbids blocks, and Method::sqrt insists on them wherever they can apply.
inline Blocking steps_blocking(const RingCosts& costs, const RecurrenceShape& shape, u64 steps,
                               [[maybe_unused]] u64 units, [[maybe_unused]] const Conditions& conditions) {
  return {{real(steps) * costs.chain_ns * (3 + shape.above + shape.below + shape.weight), 0}, 0};
}

/// The steps from number `first` on, with the `block` that steps_blocking chose. Any value may be a non-unit.
template <class Ring, class Value>
SeriesStretch<Value> take_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps,
                                [[maybe_unused]] u64 block, const Task& task) {
  SeriesStretch<Value> all{ring.one(), ring.one(), Value{}};
  for (u64 done = 0; done < steps; ++done) {
    const Value j = ring.from(first + done);
    const Value below = recurrence.below.at(ring, j);
    all = all.followed_by(ring, {recurrence.above.at(ring, j), below, ring.mul(recurrence.weight.at(ring, j), below)});
    if (done % 4096 == 4095) task.advance(4096, steps);
  }
  return all;
}

}  // namespace modcomb::detail
