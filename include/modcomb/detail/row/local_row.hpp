// The left half of a row modulo one prime power: by a walk along the row, or as a batch of binomials from a table.
// See docs/algorithms.md, "row".
#pragma once

#include "modcomb/detail/ratio/batch/batch_queries.hpp"
#include "modcomb/detail/row/row_methods.hpp"

namespace modcomb::detail {

using RowPlanner = Planner<RowMethods>;

/// Whether C(n, k) is 0 for every k from `first` to `last`, because the high digits that those k share already give e
/// carries. There is a carry out of the lowest j digits where k mod p^j > n mod p^j (Kummer).
inline bool all_vanish(const Factor<u64>& factor, u64 n, u64 first, u64 last) {
  unsigned carries = 0;
  for (u128 span = factor.p; factor.prime && span <= n && carries < factor.e; span *= factor.p) {
    const auto word = static_cast<u64>(span);
    if (last - first < word && first % word + (last - first) < word && first % word > n % word) ++carries;
  }
  return carries == factor.e;
}

template <class Int>
class LocalRow {
 public:
  using Problem = RowProblem<Int, Signed<Int>>;

  Estimate plan(Component<Int>& component, u64 n, double budget);
  double ns() const { return choice_.estimate.ns; }

  /// Gives the sink C(n, 1) .. C(n, n / 2). Entries that are 0 may be left out.
  void run(Component<Int>& component, const typename Problem::Sink& sink, const Task& task) const;

 private:
  RatioProblem<Int> ratios(const Component<Int>& component) const {
    return {component.factor, component.costs, n_ < component.factor.p};
  }

  Signed<Int> n_ = 0;
  Conditions conditions_;
  Estimate alone_;
  Choice choice_;
};

template <class Int>
Estimate LocalRow<Int>::plan(Component<Int>& component, u64 n, double budget) {
  n_ = convert<Signed<Int>>(n);
  const Problem problem{component.factor, component.costs, n_, n / 2};
  conditions_ = RowPlanner::conditions(problem, component.context(), budget);
  alone_ = RowPlanner::cheapest(problem, conditions_);
  choice_ = {alone_};
  if (std::is_integral_v<Int> && n >= 2) {
    const Workload work{n, real(n / 2), true, 3, real(digit_count(n, saturate(component.factor.p)))};
    Estimate each = alone_;
    each.ns /= work.count;
    choice_ = RatioPlanner<Int>::choose(ratios(component), each, work, component.tables, conditions_);
    choice_.estimate.ns += choice_.tableless() ? 0 : work.count * column_ns;
  }
  return choice_.estimate;
}

template <class Int>
void LocalRow<Int>::run(Component<Int>& component, const typename Problem::Sink& sink, const Task& task) const {
  const u64 n = saturate(n_);
  if (choice_.tableless()) {
    return RowPlanner::solve(alone_, Problem{component.factor, component.costs, n_, n / 2, &sink}, conditions_, task);
  }
  if constexpr (std::is_integral_v<Int>) {
    const KeptTable& table = *RatioPlanner<Int>::obtain(ratios(component), choice_, n, component.tables,
                                                        task.part(choice_.setup_ns(), ns()));
    for_slices(task.part(ns() - choice_.setup_ns(), ns()), n / 2, Columns::max_count, [&](u64 before, size_t count) {
      if (all_vanish(component.factor, n, before + 1, before + count)) return;
      u64 rows[3][Columns::max_count];
      u64 entries[Columns::max_count];
      for (size_t i = 0; i < count; ++i) {
        rows[0][i] = n;
        rows[1][i] = before + i + 1;
        rows[2][i] = n - rows[1][i];
      }
      table_ratios(component, table, {{rows[0], rows[1], rows[2]}, 3, count, n}, entries);
      sink(before + 1, entries, count);
    });
  }
}

}  // namespace modcomb::detail
