// The exact number of derangements, by binary splitting of the series in derangements/derangement_walk.hpp.
#pragma once

#include "modcomb/detail/big/evaluate.hpp"
#include "modcomb/detail/big/exact_limits.hpp"
#include "modcomb/detail/series/split_steps.hpp"

namespace modcomb::detail {

inline mpz_class exact_value(Derangements, BigOperands x, const Options& options) {
  const mpz_class& n = x[0];
  if (n < 0) return 0;
  const double bits = factorial_bits(n);
  const Cost tree = product_tree_cost(2 * bits);
  check_exact(bits, {tree.ns, tree.bytes / 2}, options);
  mpz_class count;
  with_stack_for(tree.bytes, [&] {
    const Recurrence<mpz_class> series{{1, {{-n, 1}}}, {1}, {1}};
    count = abs(split_steps(series, 0, checked_long(n + 1), {}).passed);
  });
  return count;
}

}  // namespace modcomb::detail
