// Chooses the methods for a batch of Stirling or Bell numbers modulo one prime power. One method or one table may serve
// the whole batch. If that is slow, the batch is sorted and halved again and again, and each part may have its own.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/stirling_methods.hpp"

namespace modcomb::detail {

using StirlingPlanner = Planner<StirlingMethods>;

template <class Int, class Index>
class StirlingParts {
 public:
  /// Planning may change their order.
  std::vector<StirlingQuery<Index>> queries;

  /// The estimate for all the queries, each priced `weight` times, under the name of the slowest part's method.
  Estimate plan(Component<Int>& component, StirlingKind kind, const Conditions& conditions, double weight) {
    component_ = &component;
    kind_ = kind;
    conditions_ = conditions;
    weight_ = weight;
    tables_ = &stirling_tables(component, kind);
    const Problem all = problem_of(0, queries.size());
    top_ = all.top_n;
    parts_ = {{0, queries.size(), StirlingPlanner::cheapest(all, conditions_)}};
    choose(all);
    if (worth_splitting(queries.size(), choice_.estimate.ns) && StirlingPlanner::allows_tableless(conditions_)) {
      const auto before = [](const auto& a, const auto& b) { return a.n != b.n ? a.n < b.n : a.k < b.k; };
      if (!std::is_sorted(queries.begin(), queries.end(), before)) std::sort(queries.begin(), queries.end(), before);
      parts_.clear();
      add_parts(0, queries.size());
      choose(all);
    }
    return choice_.estimate;
  }

  /// Sets residues[place] for each query.
  void run(Int* residues, const Task& task) {
    const double ns = choice_.estimate.ns;
    const KeptTable* kept = choice_.table;
    if (choice_.builds) {
      const Task building = task.part(choice_.setup_ns(), ns);
      kept = StirlingPlanner::obtain(problem_of(0, queries.size()), choice_, top_, *tables_, building);
    }
    tables_->note(top_, queries.size(), ns - choice_.setup_ns());
    if (kept) {
      const auto& table = static_cast<const StirlingTable<Int>&>(*kept);
      return for_slices(task.part(ns - choice_.setup_ns(), ns), queries.size(), 4096, [&](u64 begin, size_t count) {
        for (const auto& query : std::span(queries).subspan(begin, count))
          residues[query.place] = table.at(saturate(query.n), saturate(query.k));
      });
    }
    parallel_for(side_by_side_ ? task : task.alone(), parts_.size(), [&](u64 i) {
      const Part& part = parts_[i];
      const Task own = (side_by_side_ ? task.alone() : task).part(part.estimate.ns, ns);
      std::vector<Int> found =
          StirlingPlanner::solve(part.estimate, problem_of(part.begin, part.end), conditions_, own);
      for (size_t j = 0; j < found.size(); ++j) residues[queries[part.begin + j].place] = std::move(found[j]);
    });
  }

 private:
  using Problem = StirlingProblem<Int, Index>;

  struct Part {
    size_t begin;
    size_t end;
    Estimate estimate;
  };

  /// The time to price a part and to start its method.
  static constexpr double part_ns = 400;

  static bool worth_splitting(size_t count, double ns) { return count > 1 && ns > 4 * part_ns * real(count); }

  Problem problem_of(size_t begin, size_t end) const {
    return {*component_, kind_, std::span(queries).subspan(begin, end - begin), weight_};
  }

  /// Adds the cheapest parts for a range of the sorted queries, and returns their time.
  double add_parts(size_t begin, size_t end) {
    const Estimate together = StirlingPlanner::cheapest(problem_of(begin, end), conditions_);
    if (worth_splitting(end - begin, together.ns)) {
      const size_t first = parts_.size();
      const size_t middle = middle_of(begin, end);
      const double lower_ns = add_parts(begin, middle);
      const double apart_ns = lower_ns + add_parts(middle, end) + part_ns;
      if (apart_ns < together.ns) return apart_ns;
      parts_.resize(first);
    }
    parts_.push_back({begin, end, together});
    return together.ns;
  }

  /// Where to halve a range. Queries with the same n stay together while the range has any other n.
  size_t middle_of(size_t begin, size_t end) const {
    const size_t middle = begin + (end - begin) / 2;
    size_t low = middle;
    size_t high = middle;
    while (low > begin && queries[low - 1].n == queries[middle].n) --low;
    while (high < end && queries[high].n == queries[middle].n) ++high;
    if (low == begin) return high == end ? middle : high;
    return high == end || middle - low <= high - middle ? low : high;
  }

  /// Chooses between the parts and a table.
  void choose(const Problem& all) {
    Estimate alone = parts_[0].estimate;
    Cost total;
    for (const Part& part : parts_) {
      total = {total.ns + part.estimate.ns, std::max(total.bytes, part.estimate.work_bytes)};
      if (part.estimate.ns > alone.ns) alone = part.estimate;
    }
    const double threads = conditions_.threads;
    side_by_side_ = real(parts_.size()) >= 4 * threads && total.bytes * threads <= conditions_.budget;
    alone.ns = total.ns >= impossible_ns ? total.ns : total.ns / all.count;
    alone.work_bytes = total.bytes * (side_by_side_ ? threads : 1);
    const Workload work{.top = top_, .count = all.count, .batch = all.count > 1};
    choice_ = StirlingPlanner::choose(all, alone, work, *tables_, conditions_);
  }

  Component<Int>* component_ = nullptr;
  KeptTables* tables_ = nullptr;
  StirlingKind kind_ = StirlingKind::first;
  Conditions conditions_;
  double weight_ = 1;
  u64 top_ = 0;
  std::vector<Part> parts_;
  bool side_by_side_ = false;  ///< Whether threads take whole parts.
  Choice choice_;
};

}  // namespace modcomb::detail
