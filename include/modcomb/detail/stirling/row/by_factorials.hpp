// Answers queries that share a row, modulo a power of a prime that is large enough to divide by factorials. A
// row of either kind, or the list of Bell numbers, takes O(n log n): see rising_doubling.hpp, partition_row.hpp and
// bell_series.hpp.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include "modcomb/detail/stirling/powers/power_conditions.hpp"
#include "modcomb/detail/stirling/row/bell_series.hpp"
#include "modcomb/detail/stirling/row/last_row.hpp"
#include "modcomb/detail/stirling/row/partition_row.hpp"
#include "modcomb/detail/stirling/row/rising_doubling.hpp"

namespace modcomb::detail {

struct StirlingByFactorials : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    if (problem.kind != StirlingKind::first) return powers_obstacle(problem);
    return problem.top_n / 2 < factorial_bound(problem.factor) ? nullptr : "it needs an odd prime above n / 2";
  }

  template <class Int, class Index>
  static Estimate estimate(const StirlingProblem<Int, Index>& problem, const Conditions& conditions) {
    if (problem.kind == StirlingKind::bell)
      return source(problem, conditions).estimate(name, "all the Bell numbers from their series");
    if (!problem.one_n) return {};
    return source(problem, conditions).estimate(name, "a whole row by products of polynomials");
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions& conditions,
                                const Task& task) {
    return read_row(problem, *row(problem, conditions, task));
  }

  template <class Int, class Index>
  static std::shared_ptr<const StirlingRow<Int>> row(const StirlingProblem<Int, Index>& problem,
                                                     const Conditions& conditions, const Task& task) {
    return source(problem, conditions).row([&](u64 top) {
      return Rings<Int>::odd(problem.factor.q, [&](const auto& ring) {
        if (problem.kind == StirlingKind::first) return make_stirling_row(ring, rising_by_doubling(ring, top, task));
        if (problem.kind == StirlingKind::bell) return make_stirling_row(ring, bell_by_series(ring, top, task));
        const UnitExponent n = unit_exponent(problem.factor, problem.queries[0].n);
        return make_stirling_row(ring, partition_row(ring, n, top, task));
      });
    });
  }

 private:
  template <class Int, class Index>
  static RowSource<Int, Index> source(const StirlingProblem<Int, Index>& problem, const Conditions& conditions) {
    const auto costs = [&](double terms) { return product_ring_costs(problem.factor, problem.costs, terms); };
    const auto cost = [&](double top) {
      if (problem.kind == StirlingKind::first) return rising_doubling_cost(costs(top + 1), top);
      if (problem.kind == StirlingKind::bell) return bell_series_cost(costs(1.5 * top + 2), top);
      return partition_row_cost(costs(2 * top + 1), top, exponent_bits(problem), conditions.threads);
    };
    if (problem.kind == StirlingKind::first) return {problem, conditions, problem.top_n, problem.top_n, cost};
    const u64 last = factorial_bound(problem.factor) - 1;
    return {problem, conditions, 0, problem.kind == StirlingKind::bell ? last : std::min(last, problem.top_n), cost};
  }
};

}  // namespace modcomb::detail
