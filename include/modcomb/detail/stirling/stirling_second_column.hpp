// The first two columns of the second kind, for any n and any modulus: S(n, 1) = 1 and S(n, 2) = 2^(n - 1) - 1, in
// O(log n) products. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <vector>

#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

struct StirlingSecondColumns : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::second && problem.top_k <= 2 ? nullptr : "it is for stirling2 with k up to 2";
  }

  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions&) {
    const double power_ns = problem.top_k == 1 ? 0 : 2 * problem.n_bits * problem.costs.chain_ns;
    return {name, "k is 1 or 2", problem.count * (stirling_query_ns + power_ns)};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    const auto& ring = problem.component.ring;
    std::vector<Int> residues(problem.queries.size(), ring.one());
    for_slices(task, residues.size(), 1024, [&](u64 begin, size_t count) {
      for (size_t i = begin; i < begin + count; ++i) {
        const StirlingQuery<Index>& query = problem.queries[i];
        if (query.k == 2) residues[i] = ring.sub(power(ring, ring.from(u64{2}), Index(query.n - 1)), ring.one());
      }
    });
    return residues;
  }
};

}  // namespace modcomb::detail
