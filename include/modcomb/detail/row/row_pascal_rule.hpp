// Whole rows by Pascal's rule, C(n, k) = C(n - 1, k - 1) + C(n - 1, k). Row n takes O(n^2) sums and no division, so it
// serves all of any modulus at once. See docs/algorithms.md, "pascal".
#pragma once

#include <vector>

#include "modcomb/detail/ratio/pascal.hpp"

namespace modcomb::detail {

/// Rows `first` to first + count - 1 modulo all of m.
template <class Whole>
struct RowsProblem : WholeProblem<Whole> {
  u64 first;
  u64 count;
};

/// Each row from the one above, by Pascal's rule.
struct PascalRule : Tableless {
  static constexpr Method name = Method::pascal;

  template <class Whole>
  static Estimate estimate(const RowsProblem<Whole>& problem, const Conditions&) {
    const double count = real(problem.count);
    const double height = real(problem.first) + count;
    const double bytes = count * (height - (count - 1) / 2) * problem.value_bytes + count * 40;
    const double ns = height * height * problem.value_bytes / 16 + bytes * small_page_ns;
    return {name, "each row from the one above", height > 0x1p30 ? impossible_ns : ns, bytes};
  }

  template <class Whole>
  static std::vector<std::vector<Whole>> solve(const RowsProblem<Whole>& problem, const Conditions&, const Task& task) {
    const auto ring = problem.ring;  // A copy stays in registers.
    const u64 height = problem.first + problem.count;
    std::vector<std::vector<Whole>> rows(problem.count);
    if (problem.count == 0) return rows;
    std::vector<Whole>& row = rows.back();
    row.assign(height, ring.one());
    for (u64 n = 0; n < height; ++n) {
      for (u64 k = n; k-- > 1;) row[k] = ring.add(row[k], row[k - 1]);
      if (n >= problem.first && n + 1 < height) rows[n - problem.first].assign(row.data(), row.data() + n + 1);
      task.advance(2 * (n + 1), height * (height + 1));
    }
    return rows;
  }
};

}  // namespace modcomb::detail
