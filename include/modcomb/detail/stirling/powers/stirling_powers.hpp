// The method that takes each Stirling number of the second kind with k < p, or each Bell number with n < p, as a sum of
// powers, in O(k) or O(n). power_sum.hpp has the formulas.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/powers/power_sum.hpp"
#include "modcomb/detail/stirling/row/by_factorials.hpp"

namespace modcomb::detail {

struct StirlingPowers : Tableless {
  static constexpr Method name = Method::direct;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::first ? "the first kind is no sum of powers" : powers_obstacle(problem);
  }

  template <class Int, class Index>
  static Estimate estimate(const StirlingProblem<Int, Index>& problem, const Conditions& conditions) {
    const Shape shape = shape_for(problem, conditions);
    if (!conditions.forced() && (shape.cost.bytes > conditions.budget || row_is_due(problem, conditions))) return {};
    const double ns = top_base(problem) >= longest_sum ? impossible_ns : problem.count * shape.cost.ns;
    return {name, "a sum of powers, from a sieve", ns, 0, shape.cost.bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions& conditions,
                                const Task& task) {
    const Shape shape = shape_for(problem, conditions);
    const bool bell = problem.kind == StirlingKind::bell;
    std::vector<Int> residues(problem.queries.size());
    const Task each = (shape.side_by_side ? task.alone() : task).part(1, residues.size());
    Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      parallel_for(shape.side_by_side ? task : task.alone(), residues.size(), [&](u64 i) {
        const StirlingQuery<Index>& query = problem.queries[i];
        residues[i] = ring.to(PowerSum<Ring>::compute(ring, bell ? PowerSumKind::triangle : PowerSumKind::diagonal,
                                                      unit_exponent(problem.factor, query.n),
                                                      saturate(bell ? query.n : query.k), shape.kept, each));
      });
    });
    if (bell || problem.one_n)
      stirling_state(problem.component, problem.kind).spend(row_key(problem), problem.count * shape.cost.ns);
    return residues;
  }

 private:
  /// The sieve's arithmetic on indices is safe below this, which is centuries of work.
  static constexpr u64 longest_sum = u64{1} << 60;
  /// A table of more powers than this saves too little to be worth its memory.
  static constexpr u64 most_kept = u64{1} << 26;
  /// Sums up to this length are too short to share among threads.
  static constexpr u64 short_sum = u64{1} << 18;

  struct Shape {
    u64 kept;           ///< The size of the sieve's table.
    bool side_by_side;  ///< Whether threads take whole queries.
    Cost cost;          ///< The time of one query, and the memory of all that run at once.
  };

  /// Whether the sums along this row have by now taken as long as the row would, so that a stream of single queries
  /// should turn to it.
  template <class Problem>
  static bool row_is_due(const Problem& problem, const Conditions& conditions) {
    if (problem.kind != StirlingKind::bell && !problem.one_n) return false;
    const double spent_ns = stirling_state(problem.component, problem.kind).spent_ns(row_key(problem));
    if (spent_ns == 0) return false;
    const Estimate row = StirlingByFactorials::estimate(problem, conditions);
    return row.ns <= std::min(spent_ns, spare_ns(problem)) && row.work_bytes <= conditions.budget;
  }

  /// The largest table that fits the memory.
  template <class Problem>
  static Shape shape_for(const Problem& problem, const Conditions& conditions) {
    const u64 top = top_base(problem);
    const bool side_by_side = problem.queries.size() > 1 && top <= short_sum;
    for (u64 kept = std::min(top / 2 + 1, most_kept);; kept /= 2) {
      Cost cost = power_sum_cost(problem.costs, real(top), real(kept), exponent_bits(problem),
                                 side_by_side ? 1 : conditions.threads);
      if (side_by_side) cost.bytes *= conditions.threads;
      if (cost.bytes <= conditions.budget || kept <= 2) return {kept, side_by_side, cost};
    }
  }
};

}  // namespace modcomb::detail
