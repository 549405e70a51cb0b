// The methods `direct` and `sqrt` for a sum along a row, C(n, 0) + ... + C(n, k - 1), with n below a prime modulus.
//
// The row is the simplest series: C(n, i + 1) = C(n, i) (n - i) / (i + 1). `direct` takes its k steps in lanes, and
// `sqrt` in blocks, in O(sqrt(k) log k). See docs/algorithms.md, "binom_sum" and "Series".
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/ratio_problem.hpp"
#include "modcomb/detail/series/take_steps.hpp"
#include "modcomb/detail/sum/sum_stretch.hpp"

namespace modcomb::detail {

template <class Int>
struct RowPoint {
  Int below = 0;  ///< The sum of C(n, i) over i < k.
  Int at = 1;     ///< C(n, k).
};

/// A tableless method returns the RowPoint of one n and k.
template <class Int>
struct RowPointProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  Int n = 0;
  u64 k = 0;
};

/// The shape of the recurrence along a row.
inline constexpr RecurrenceShape row_shape{1, 1, 0, true};

/// Setting up a recurrence along a row pays once the steps, times the number of lanes, reach this.
inline constexpr u64 min_row_lane_steps = 768;

/// The stretch of `steps` steps along row n from `place`, taken in blocks of `block`, or one by one if that is 0.
/// Where there are no vectors, or too few steps for them, walk_stretch is quicker than a table of differences.
template <class Ring, class Value>
SeriesStretch<Value> row_stretch(const Ring& ring, const Value& n, const Value& place, u64 steps, u64 block,
                                 const Task& task) {
  const size_t lanes = running_width(ring);
  if (block == 0 && (lanes == 1 || steps < min_row_lane_steps / lanes)) {
    constexpr u64 slice = 1 << 14;
    SeriesStretch<Value> all = walk_stretch(ring, n, place, std::min(steps, slice));
    task.advance(std::min(steps, slice), steps);
    for (u64 done = slice; done < steps; done += slice) {
      const u64 length = std::min(steps - done, slice);
      all = all.followed_by(ring, walk_stretch(ring, n, ring.add(place, ring.from(done)), length));
      task.advance(length, steps);
    }
    return all;
  }
  const Value one = ring.one();
  const Recurrence<Value> row{
      {one, {{ring.sub(n, place), ring.sub({}, one)}}}, {one, {{ring.add(place, one), one}}}, {one}};
  return take_steps(ring, row, 0, steps, block, task);
}

template <class Int>
RowPoint<Int> row_point(const RowPointProblem<Int>& problem, u64 block, const Task& task) {
  return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) {
    using Value = typename Ring::Value;
    const SeriesStretch<Value> whole = row_stretch(ring, ring.from(problem.n), Value{}, problem.k, block, task);
    const Value inverse = ring.inverse(whole.below);
    return RowPoint<Int>{ring.to(ring.mul(whole.passed, inverse)), ring.to(ring.mul(whole.above, inverse))};
  });
}

/// The cost of row_stretch, step by step.
inline double row_steps_ns(const RingCosts& costs, u64 steps) {
  return std::min(real(steps) * costs.chain_ns * 1.5, lane_steps_ns(costs, row_shape, real(steps)));
}

/// The quickest way that the conditions allow for row_stretch. A stretch along a row ends before a multiple of p, so
/// the integers up to its length are units. A forced method is `sqrt` or has it as a part, and so insists on blocks.
inline Blocking row_blocking(const RingCosts& costs, u64 steps, Conditions conditions) {
  if (conditions.forced()) conditions.wanted = Method::sqrt;
  const Blocking blocking = steps_blocking(costs, row_shape, steps, steps, conditions);
  return blocking.block != 0 || steps == max_u64 ? blocking : Blocking{{row_steps_ns(costs, steps), 0}, 0};
}

struct SumSteps : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int>
  static Estimate estimate(const RowPointProblem<Int>& problem, const Conditions&) {
    const double ns = problem.costs.inverse_ns + row_steps_ns(problem.costs, problem.k);
    return {name, "few terms for each digit", problem.k == max_u64 ? impossible_ns : ns};
  }

  template <class Int>
  static RowPoint<Int> solve(const RowPointProblem<Int>& problem, const Conditions&, const Task& task) {
    return row_point(problem, 0, task);
  }
};

struct SumBlocks : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int>
  static const char* obstacle(const RowPointProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }

  template <class Int>
  static Estimate estimate(const RowPointProblem<Int>& problem, const Conditions& conditions) {
    const Blocking blocking = row_blocking(problem.costs, problem.k, conditions);
    return {name, "many terms for a digit", problem.costs.inverse_ns + blocking.ns, 0, blocking.bytes};
  }

  template <class Int>
  static RowPoint<Int> solve(const RowPointProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    return row_point(problem, row_blocking(problem.costs, problem.k, conditions).block, task);
  }
};

}  // namespace modcomb::detail
