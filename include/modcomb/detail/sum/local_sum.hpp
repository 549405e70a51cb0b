// One sum along a row modulo one prime power, taken from the nearer end of the row or from its centre.
// See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/local_ratio.hpp"
#include "modcomb/detail/sum/sum_methods.hpp"

namespace modcomb::detail {

using SumPlanner = Planner<SumMethods>;

/// The sum of C(n, i) over i < terms, where 2 terms <= n.
template <class Int, class Index>
class LocalSum {
 public:
  LocalSum(Component<Int>& component, const Index& n, const Index& terms, double budget)
      : component_(component), problem_{component.factor, component.costs, n, terms} {
    conditions_ = SumPlanner::conditions(problem_, component.context(), budget);
    walk_ = SumPlanner::cheapest(problem_, conditions_);
    estimate = walk_;
    if (!conditions_.forced() && component.factor.prime && terms > n / 4) consider_centre();
  }

  Estimate estimate;

  Int run(const Task& task) {
    if (!from_centre_) return SumPlanner::solve(walk_, problem_, conditions_, task);
    const Factor<Int>& factor = component_.factor;
    const auto& ring = component_.ring;
    problem_.unit = entry_.run(task.part(estimate.ns - walk_.ns, estimate.ns));
    problem_.valuation = saturate(kummer(problem_.n, problem_.first, convert<Index>(factor.p)));
    const Int passed = SumPlanner::solve(walk_, problem_, conditions_, task.part(walk_.ns, estimate.ns));
    Int sum = ring.sub(power(ring, ring.from(u64{2}), Index(problem_.n - 1)), passed);
    if (!even_row_) return sum;
    return ring.add(ring.add(sum, sum), ring.mul(problem_.unit, power(ring, ring.from(factor.p), problem_.valuation)));
  }

 private:
  /// Switches to a walk to the centre, if that is quicker. Half of an odd row adds up to 2^(n - 1). An even row goes by
  /// the row above: with S(n, t) the sum of t terms, Pascal's rule gives S(n, t) = 2 S(n - 1, t - 1) + C(n - 1, t - 1).
  void consider_centre() {
    even_row_ = problem_.n % 2 == 0;
    const Index n = problem_.n - (even_row_ ? 1 : 0);
    const Index first = problem_.terms - (even_row_ ? 1 : 0);
    const SumProblem<Int, Index> rest{component_.factor, component_.costs, n, (n + 1) / 2 - first, first};
    const Estimate walk = SumPlanner::cheapest(rest, conditions_);
    if (walk.ns + 10 * planning_ns > estimate.ns) return;
    entry_.take(component_, Ratio<Index>(n, {first, n - first}), true);
    entry_.plan_alone(conditions_.budget);
    if (walk.ns + entry_.ns() > estimate.ns) return;
    from_centre_ = true;
    walk_ = walk;
    estimate = entry_.alone;
    estimate.reason = "few terms from the centre of the row";
    estimate.ns += walk.ns;
    estimate.work_bytes = std::max(estimate.work_bytes, walk.work_bytes);
    problem_.n = rest.n;
    problem_.terms = rest.terms;
    problem_.first = rest.first;
  }

  Component<Int>& component_;
  SumProblem<Int, Index> problem_;
  Conditions conditions_;
  Estimate walk_;
  bool from_centre_ = false;
  bool even_row_ = false;
  LocalRatio<Int> entry_;  ///< The unit of the first entry of a walk to the centre.
};

}  // namespace modcomb::detail
