// Stirling numbers modulo any number, from a product tree of linear factors. The product is a row of the
// first kind, in rising_tree.hpp, or the denominator of a column of the second kind, in partition_column.hpp.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include "modcomb/detail/stirling/row/last_row.hpp"
#include "modcomb/detail/stirling/row/partition_column.hpp"

namespace modcomb::detail {

struct StirlingByTree : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::bell ? "it is not for Bell numbers" : nullptr;
  }

  template <class Int, class Index>
  static Estimate estimate(const StirlingProblem<Int, Index>& problem, const Conditions& conditions) {
    if (problem.kind == StirlingKind::first) {
      if (!problem.one_n || problem.top_n == max_u64) return {};
      return source(problem, conditions).estimate(name, "a row by a product tree");
    }
    const double gap_bits = problem.top_gap == max_u64 ? problem.n_bits : bit_length(problem.top_gap);
    const double k = real(problem.top_k);
    const RingCosts costs = product_ring_costs(problem.factor, problem.costs, 2 * k + 1);
    const Cost each = partition_column_cost(costs, k, gap_bits, conditions.threads);
    return {name, "a term of its column's series", problem.count * each.ns, 0, each.bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions& conditions,
                                const Task& task) {
    return with_product_ring(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      if (problem.kind == StirlingKind::first) {
        const u64 n = problem.top_n;
        const auto row = source(problem, conditions).row([&](u64 top) {
          return make_stirling_row(ring, RisingTree<Ring>(ring, n, top + 1).product(0, n, task));
        });
        return read_row(problem, *row);
      }
      std::vector<Int> residues;
      for (const StirlingQuery<Index>& query : problem.queries) {
        const Index gap = query.n - query.k;
        const Task own = task.part(1, problem.queries.size());
        residues.push_back(ring.to(partition_column_term(ring, saturate(query.k), gap, Rings<Index>::bits(gap), own)));
      }
      return residues;
    });
  }

 private:
  template <class Int, class Index>
  static RowSource<Int, Index> source(const StirlingProblem<Int, Index>& problem, const Conditions& conditions) {
    const auto cost = [&](double top) {
      const double n = real(problem.top_n);
      const RingCosts costs = product_ring_costs(problem.factor, problem.costs, std::min(n, 2 * top) + 1);
      return rising_tree_cost(costs, n, top + 1, conditions.threads);
    };
    return {problem, conditions, 0, problem.top_n, cost};
  }
};

}  // namespace modcomb::detail
