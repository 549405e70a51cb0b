// A series with a constant ratio, such as the sum of j^c x^j, in O(c^2 log N) sums and O(c log N) products.
//
// Where above and below are constants, the stretch of block i is a polynomial in i of the weight's degree c, however
// long the blocks are. Forward differences extend c + 1 blocks to 2c + 3, and pairs of those are blocks of twice the
// length. Each binary digit 1 of N takes one block. Nothing is divided. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/series/lane_steps.hpp"

namespace modcomb::detail {

/// The steps from number `first` on, where above and below have degree 0.
template <class Ring, class Value>
SeriesStretch<Value> geometric_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps,
                                     const Task& task) {
  const size_t samples = (recurrence.sums ? recurrence.weight.degree() : 0) + size_t{1};
  SeriesStretch<Value> block{};
  std::vector<Value> passed(2 * samples + 1);  // For each block. The other members are the same for all.
  for (size_t i = 0; i < samples; ++i) {
    block = recurrence.step(ring, ring.from(first + i));
    passed[i] = block.passed;
  }
  const ScalarLanes<Ring> lanes{ring};
  std::vector<Value> differences(samples);
  const DifferenceTable<Value> table{differences.data(), samples};
  SeriesStretch<Value> all{ring.one(), ring.one(), Value{}};
  for (; steps != 0; steps /= 2) {
    std::copy_n(passed.begin(), samples, differences.begin());
    table.take_differences(lanes);
    for (Value& value : passed) value = table.next(lanes);
    const size_t taken = steps % 2;
    if (taken != 0) all = all.followed_by(ring, {block.above, block.below, passed[0]});
    for (size_t i = 0; i < samples; ++i)
      passed[i] =
          ring.add(ring.mul(passed[taken + 2 * i], block.below), ring.mul(block.above, passed[taken + 2 * i + 1]));
    block.above = ring.mul(block.above, block.above);
    block.below = ring.mul(block.below, block.below);
    task.advance(0, 1);
  }
  task.advance(1, 1);
  return all;
}

}  // namespace modcomb::detail
