// The exact stretch of many steps of a recurrence, by binary splitting.
//
// The two halves are found in the same way and then joined, so the two sides of each product are alike in size. A
// result of n bits costs O(M(n) log N), where M is the time of a product (Haible and Papanikolaou, "Fast multiprecision
// evaluation of series of rational numbers"). See docs/algorithms.md, "Series".
#pragma once

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/series/recurrence.hpp"

namespace modcomb::detail {

/// Up to this many steps are taken one by one, in place.
inline constexpr u64 unsplit_steps = 16;
/// A stretch of fewer steps than this does not report its own progress.
inline constexpr u64 reported_steps = 256;

/// Sets `value` to the polynomial at j. It works in place, with `factor` as scratch, so that it seldom allocates.
template <class Int>
void evaluate_exactly(const StepPolynomial<Int>& polynomial, const Int& j, Int& value, Int& factor) {
  value = polynomial.constant;
  for (const auto& linear : polynomial.linear) {
    factor = linear.step * j;
    factor += linear.start;
    for (unsigned i = 0; i < linear.times; ++i) value *= factor;
  }
  if (polynomial.rest.empty()) return;
  factor = polynomial.rest.back();
  for (size_t i = polynomial.rest.size() - 1; i-- > 0;) {
    factor *= j;
    factor += polynomial.rest[i];
  }
  value *= factor;
}

/// The steps from number `first` on, for a type of unbounded integers. It runs on the calling thread.
template <class Int>
SeriesStretch<Int> split_steps(const Recurrence<Int>& recurrence, u64 first, u64 steps, const Task& task) {
  if (steps <= unsplit_steps) {
    SeriesStretch<Int> all{1, 1, 0};
    Int j = convert<Int>(first);
    Int value;
    Int scratch;
    for (; steps > 0; --steps, ++j) {
      if (recurrence.sums) {
        evaluate_exactly(recurrence.weight, j, value, scratch);
        scratch = value * all.above;
        all.passed += scratch;
      }
      evaluate_exactly(recurrence.above, j, value, scratch);
      all.above *= value;
      evaluate_exactly(recurrence.below, j, value, scratch);
      all.below *= value;
      all.passed *= value;
    }
    task.advance(1, 1);
    return all;
  }
  // Each level of the splitting counts for as much progress as another.
  const unsigned levels = bit_length(steps / unsplit_steps) + 1;
  const bool reports = steps >= reported_steps;
  const Task half = reports ? task.part(levels - 1, 2 * levels) : Task{};
  SeriesStretch<Int> all = split_steps(recurrence, first, steps / 2, half);
  SeriesStretch<Int> late = split_steps(recurrence, first + steps / 2, steps - steps / 2, half);
  if (recurrence.sums) {
    all.passed *= late.below;
    late.passed *= all.above;
    all.passed += late.passed;
  }
  all.above *= late.above;
  all.below *= late.below;
  task.advance(1, reports ? levels : 1);
  return all;
}

}  // namespace modcomb::detail
