// The method for Stirling numbers near an edge of the triangle, whose time hardly depends on n. It takes the cheaper of
// stirling_diagonal.hpp and stirling_second_column.hpp. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/stirling_diagonal.hpp"
#include "modcomb/detail/stirling/stirling_second_column.hpp"

namespace modcomb::detail {

struct StirlingPolynomial : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::bell ? "it is not for Bell numbers" : nullptr;
  }

  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions&) {
    const bool columns = by_columns(problem);
    const Cost cost = columns ? second_columns_cost(problem) : diagonals_cost(problem);
    return {name, columns ? "k is small" : "n - k is small", std::min(cost.ns, impossible_ns), 0, cost.bytes};
  }

  template <class Problem>
  static auto solve(const Problem& problem, const Conditions&, const Task& task) {
    return by_columns(problem) ? stirling_by_second_columns(problem, task) : stirling_by_diagonals(problem, task);
  }

 private:
  template <class Problem>
  static bool by_columns(const Problem& problem) {
    return problem.kind == StirlingKind::second && second_columns_cost(problem).ns < diagonals_cost(problem).ns;
  }
};

}  // namespace modcomb::detail
