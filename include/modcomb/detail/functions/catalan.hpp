// The Catalan number (2n)! / (n! (n + 1)!), which is 0 for negative n.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Catalan : RatioFunction<Catalan> {
  static constexpr Signature signature{.function = Function::catalan,
                                       .name = "catalan",
                                       .operands = {"n"},
                                       .summary = "C(2N,N) / (N+1)",
                                       .example = "10^6 --mod 10^9+7",
                                       .columns = 1};
  static constexpr size_t height = 3;
  static constexpr bool binomial = false;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    const Index& n = x[0];
    if (n <= 0) return binom_count(n, n);
    return {1, {2 * n, {n, n + 1}}};
  }

  static WordFit word_ratio(u64 n, u64, WordRatio& ratio) {
    return fit_if(n >> 63 == 0, {2 * n, n, n + (n != 0)}, WordFit::too_wide, ratio);
  }
};

}  // namespace modcomb::detail
