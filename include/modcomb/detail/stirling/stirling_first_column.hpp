// The first two columns of the first kind: c(n, 1) = (n - 1)! and c(n, 2) = (n - 1)! (1 + 1/2 + ... + 1/(n - 1)). Both
// come from n - 2 steps of the harmonic series, with no division, in about sqrt(n) log n products. See
// docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <vector>

#include "modcomb/detail/series/take_steps.hpp"
#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

struct StirlingFirstColumns : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::first && problem.top_k <= 2 ? nullptr : "it is for stirling1 with k up to 2";
  }

  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions& conditions) {
    if (problem.top_n == max_u64) return {name, "k is 1 or 2"};
    const Blocking blocking = blocking_for(problem, problem.top_n, problem.top_k, conditions);
    return {name, "k is 1 or 2", problem.count * (planning_ns + blocking.ns), 0, blocking.bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions& conditions,
                                const Task& task) {
    std::vector<Int> residues;
    Rings<Int>::for_products(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      const typename Ring::Value one = ring.one();
      for (const StirlingQuery<Index>& query : problem.queries) {
        const u64 n = saturate(query.n);
        const u64 k = saturate(query.k);
        // Term j is 1 / (j + 1). So `below` is (n - 1)!, and `above` is (n - 1)! times the term that comes next.
        const Recurrence<typename Ring::Value> harmonic{
            {one, {{one, one}}}, {one, {{ring.add(one, one), one}}}, {one}, k == 2};
        const auto all = take_steps(ring, harmonic, 0, n - 2, blocking_for(problem, n, k, conditions).block,
                                    task.part(1, problem.queries.size()));
        residues.push_back(ring.to(k == 1 ? all.below : ring.add(all.passed, all.above)));
      }
    });
    return residues;
  }

 private:
  template <class Problem>
  static Blocking blocking_for(const Problem& problem, u64 n, u64 k, const Conditions& conditions) {
    return steps_blocking(problem.costs, {.sums = k == 2}, n - 2, saturate(problem.factor.p), conditions);
  }
};

}  // namespace modcomb::detail
