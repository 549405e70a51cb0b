// One ratio of factorials modulo one prime power.
#pragma once

#include "modcomb/detail/plan/modulus.hpp"
#include "modcomb/detail/ratio/ratio_methods.hpp"

namespace modcomb::detail {

template <class Int>
using RatioPlanner = Planner<RatioMethods<Int>>;

/// Call `take`, then `plan` or `plan_alone`, then `run`. Int is the type of the prime power, and Index that of the
/// ratio's numbers.
template <class Int>
class LocalRatio {
 public:
  Workload work;
  Estimate alone;  ///< The cheapest way to answer with no table.

  /// With `unit_only`, the residue is that of the ratio without its factors p.
  template <class Index>
  void take(Component<Int>& component, const Ratio<Index>& ratio, bool unit_only = false) {
    component_ = &component;
    const Factor<Int>& factor = component.factor;
    below_p_ = ratio.top < convert<Index>(factor.p);
    work = {.top = saturate(ratio.top), .factorials = real(ratio.bottoms.size() + 1)};
    if (!factor.prime) {
      runs_ = cancelled_runs(ratio, factor.q);
      return;
    }
    expansion_ = Expansion<Int>(ratio, factor, unit_only);
    work.digits = real(expansion_.length());
    work.nonzero_share = expansion_.valuation < factor.e ? 1 : 0;
  }

  /// Prices the tableless methods and fills in `alone`. Unless `thorough`, `alone` is left absent where a kept table is
  /// sure to be chosen.
  void survey(double budget, bool thorough);

  /// Chooses a method and adds its step, as for one of `queries` similar queries. A table's set-up may be spread over
  /// `expected` such queries in all.
  void plan(Steps& steps, double queries, double expected = 0);

  /// In place of `plan`, for work that builds no table.
  void plan_alone(double budget) {
    survey(budget, true);
    choice_ = {alone, alone.ns};
  }

  double ns() const { return choice_.estimate.ns; }

  /// Builds the chosen table if need be, and returns the plain residue.
  Int run(const Task& task);

 private:
  RatioProblem<Int> problem() const { return {component_->factor, component_->costs, below_p_, &runs_}; }

  Component<Int>* component_ = nullptr;
  bool below_p_ = false;
  Expansion<Int> expansion_;  ///< Empty for an unfactored cofactor.
  Runs<Int> runs_;
  Conditions conditions_;
  Choice choice_;
};

template <class Int>
void LocalRatio<Int>::survey(double budget, bool thorough) {
  conditions_ = RatioPlanner<Int>::conditions(problem(), component_->context(), budget);
  const double windows_ns = work.factorials * work.digits * window_ns;
  const KeptTable* table = thorough ? nullptr : component_->tables.covering(work.top);
  alone = {};
  if (work.nonzero_share == 0) {
    alone = overhead(planning_ns + windows_ns / 2, "the carries alone make it 0");
  } else if (RatioPlanner<Int>::allows_tableless(conditions_) && !(table && table->offer.query_ns(work) < windows_ns)) {
    if (component_->factor.prime) runs_ = shortest_runs(expansion_, component_->factor);
    alone = RatioPlanner<Int>::cheapest(problem(), conditions_);
    alone.ns += planning_ns + windows_ns;
  }
  work.spent_ns = alone.absent() ? 0 : planning_ns + windows_ns;
}

template <class Int>
void LocalRatio<Int>::plan(Steps& steps, double queries, double expected) {
  survey(steps.budget(), false);
  work.expected = expected;
  work.count = queries;
  work.batch = queries > 1;
  choice_ = RatioPlanner<Int>::choose(problem(), alone, work, component_->tables, conditions_);
  Estimate estimate = choice_.estimate;
  estimate.ns += work.batch ? queries * column_ns : choice_.tableless() ? 0 : work.spent_ns;
  const Factor<Int>& factor = component_->factor;
  const bool has_digits = factor.prime && factor.e == 1 && work.digits > 1 && work.nonzero_share > 0;
  const bool insisted = conditions_.wanted != component_->context().options.method;
  estimate.by_digits = insisted || (has_digits && !conditions_.forced());
  steps.add(factor, estimate);
}

template <class Int>
Int LocalRatio<Int>::run(const Task& task) {
  const Factor<Int>& factor = component_->factor;
  const KeptTable* table =
      RatioPlanner<Int>::obtain(problem(), choice_, work.top, component_->tables, task.part(choice_.setup_ns(), ns()));
  component_->tables.note(work.top, 1, choice_.query_ns);
  if (work.nonzero_share == 0) return 0;
  const Task rest = task.part(choice_.query_ns, ns());
  Int unit = runs_.negative ? Int(factor.q - 1) : Int(1);
  if (table) {
    unit = static_cast<const RatioTable<Int>*>(table)->unit(expansion_, rest);
  } else if (runs_.list.size() != 0) {
    unit = RatioPlanner<Int>::solve(alone, problem(), conditions_, rest);
  }
  return component_->ring.mul(unit, integer_power(factor.p, expansion_.valuation));
}

}  // namespace modcomb::detail
