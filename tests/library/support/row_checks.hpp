// The check that every method for rows must pass.
#pragma once

#include "support/cases.hpp"

namespace modcomb::test {

/// The first 40 rows, as a triangle and one by one, against exact integers.
inline void check_first_rows(Method method) {
  using Triangle = std::vector<Words>;
  static const auto cases = [] {
    std::vector<std::pair<u64, Triangle>> all;
    for (const u64 m : varied_moduli()) {
      Triangle rows(40);
      for (u64 i = 0; i < rows.size(); ++i) {
        for (u64 k = 0; k <= i; ++k) rows[i].push_back(exact_binom(i, k, m));
      }
      all.emplace_back(m, rows);
    }
    return all;
  }();
  for (const auto& [m, rows] : cases) {
    const Engine engine(m, {.method = method});
    EXPECT_TRUE(engine.triangle(rows.size()) == rows) << describe(method, m);
    for (u64 i = 0; i < rows.size(); ++i) ASSERT_EQ(engine.row(i), rows[i]) << describe(method, m);
  }
}

}  // namespace modcomb::test
