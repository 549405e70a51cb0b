// The choice of a method for a batch of ratios modulo one prime power. The cost with no table is estimated from a
// sample of the queries and from the hardest one.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/batch/batch_queries.hpp"
#include "modcomb/detail/ratio/quick_ratio.hpp"

namespace modcomb::detail {

class BatchChoice {
 public:
  Choice choice;

  void plan(Component<u64>& component, const BatchQueries& queries, u64 top, double budget) {
    component_ = &component;
    work_ = {top, real(queries.count), true, real(queries.form->height), real(digit_count(top, component.factor.p))};
    conditions_ = RatioPlanner<u64>::conditions(problem(), component.context(), budget);
    if (!RatioPlanner<u64>::allows_tableless(conditions_)) return choose({});
    const size_t few = std::min(1 + queries.count / 32, sample_size);
    // If a table beats a lower bound on the cost of single queries, they need no survey. The bound is skipped where the
    // survey itself is quicker.
    if (real(few) * work_.digits > 3) {
      choose(sampled(queries, sample_size, false));
      if (!choice.tableless()) return;
    }
    // A survey costs as much as a light query, so a short batch gets the whole sample only if it looks heavy.
    if (few < std::min(queries.count, sample_size)) {
      choose(sampled_with_hardest(queries, few));
      if (choice.estimate.ns < heavy_ns) return;
    }
    choose(sampled_with_hardest(queries, sample_size));
  }

  /// The chosen table, built if need be, or null. The batch is counted in the component's history of queries here if it
  /// has a table, and otherwise query by query as it runs.
  const KeptTable* obtain(const Task& task) const {
    const KeptTable* table = RatioPlanner<u64>::obtain(problem(), choice, work_.top, component_->tables, task);
    if (table) component_->tables.note(work_.top, static_cast<u64>(work_.count), work_.count * choice.query_ns);
    return table;
  }

 private:
  static constexpr size_t sample_size = 12;
  static constexpr double heavy_ns = 500 * planning_ns;

  RatioProblem<u64> problem() const {
    return {component_->factor, component_->costs, work_.top < component_->factor.p};
  }

  void choose(const Estimate& alone) {
    choice = RatioPlanner<u64>::choose(problem(), alone, work_, component_->tables, conditions_);
  }

  LocalRatio<u64> surveyed(const WordRatio& ratio) const {
    LocalRatio<u64> local;
    local.take(*component_, Ratio<i128>(ratio));
    local.survey(conditions_.budget, true);
    return local;
  }

  /// The mean cost of a query with no table, over a sample of at most `most`. Without `survey` it is a lower bound,
  /// which includes the query's part of the cost of a survey. Sets work_.nonzero_share.
  Estimate sampled(const BatchQueries& queries, size_t most, bool survey) {
    constexpr u64 golden_ratio = 0x9e3779b97f4a7c15;  // 2^64 / phi: steps of this size follow no pattern of the input.
    const size_t samples = std::min(queries.count, most);
    Estimate mean = overhead(0, "each query by itself");
    work_.nonzero_share = 0;
    for (size_t s = 0; s < samples; ++s) {
      const auto scattered = static_cast<size_t>(u128{(s + 1) * golden_ratio} * queries.count >> 64);
      const WordRatio ratio = queries.ratio(samples == queries.count ? s : scattered);
      double ns = quick_method_ns(*component_, ratio);
      double nonzero = 1;
      if (ns >= impossible_ns && survey) {
        const LocalRatio<u64> local = surveyed(ratio);
        ns = local.alone.ns;
        nonzero = local.work.nonzero_share;
      } else if (ns >= impossible_ns) {
        const double windows_ns = work_.factorials * work_.digits * window_ns;
        ns = planning_ns + windows_ns / 2 + (planning_ns + windows_ns) * std::min(2.0, work_.count) / work_.count;
      }
      mean.ns += ns / real(samples);
      work_.nonzero_share += nonzero / real(samples);
    }
    return mean;
  }

  Estimate sampled_with_hardest(const BatchQueries& queries, size_t most) {
    Estimate mean = sampled(queries, most, true);
    // No query takes more products than its top, so a batch of small ones has none that stands out.
    const bool even = real(work_.top) * component_->costs.chain_ns < mean.ns * work_.count / 8;
    if (queries.count > most && !even)
      mean.ns += std::max(0.0, surveyed(hardest(queries)).alone.ns - mean.ns) / work_.count;
    return mean;
  }

  /// The query with the most factors left after cancelling, which a sample would miss if it were rare.
  static WordRatio hardest(const BatchQueries& queries) {
    WordRatio longest{};
    for (size_t i = 0; i < queries.count; ++i) {
      const WordRatio one = queries.ratio(i);
      if (one.top - std::max(one.first, one.second) > longest.top - std::max(longest.first, longest.second))
        longest = one;
    }
    return longest;
  }

  Component<u64>* component_ = nullptr;
  Workload work_;
  Conditions conditions_;
};

}  // namespace modcomb::detail
