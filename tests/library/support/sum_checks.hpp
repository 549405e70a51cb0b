// The check that every method for sums along a row must pass.
#pragma once

#include "support/cases.hpp"

namespace modcomb::test {

/// Sums with n below 2048, modulo every kind of modulus that suits the method, against exact integers.
inline void check_short_sums(Method method) {
  static const std::vector<Case> cases = [] {
    Random random(11);
    std::vector<std::tuple<u64, u64, Big>> values;
    for (int i = 0; i < 60; ++i) {
      const u64 n = random.of_any_size(11), k = i % 10 == 0 ? max_word : random.up_to(n + 1);
      values.emplace_back(n, k, exact(Function::binom_sum, wide(n), wide(k)));
    }
    std::vector<Case> all;
    for (const u64 m : varied_moduli()) {
      Queries queries;
      for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, m));
      all.push_back({m, queries, Function::binom_sum});
    }
    return all;
  }();
  for (const Case& each : cases) {
    if (method == Method::polynomial && !is_practical(method, each.m, 0)) continue;
    if (method != Method::table || applies(Method::lucas, each.m, 0)) each.check({.method = method});
  }
}

}  // namespace modcomb::test
