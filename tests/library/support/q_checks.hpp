// The check that several methods for Gaussian binomials must pass.
#pragma once

#include "support/cases.hpp"

namespace modcomb::test {

/// Every q up to 13 and n up to 30, modulo small and large primes, against exact integers.
inline void check_every_small_q(Method method) {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (u64 q = 0; q <= 13; ++q) {
      std::vector<std::tuple<u64, u64, Big>> values;
      for (u64 n = 0; n <= 30; ++n) {
        for (u64 k = n % 2; k <= n + 1; k += 2) values.emplace_back(n, k, exact_qbinom(wide(n), wide(k), wide(q)));
      }
      for (const u64 p : Words{2, 3, 7, 13, ntt_prime, last_prime}) {
        Queries queries;
        for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, p));
        all.push_back({p, queries, Function::qbinom, q});
      }
    }
    return all;
  }();
  for (const Case& each : cases) {
    if (applies(method, each.m, 30)) each.check({.method = method});
  }
}

}  // namespace modcomb::test
