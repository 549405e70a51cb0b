// C(n + k - 1, k), the multisets of k items of n kinds. It is 1 for n = k = 0, and 0 if either is negative.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Multichoose : RatioFunction<Multichoose> {
  static constexpr Signature signature{.function = Function::multichoose,
                                       .name = "multichoose",
                                       .operands = {"n", "k"},
                                       .summary = "C(N+K-1,K): stars and bars",
                                       .example = "10 3",
                                       .columns = 2};
  static constexpr size_t height = 3;
  static constexpr bool binomial = true;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    const Index& n = x[0];
    const Index& k = x[1];
    return n == 0 && k == 0 ? binom_count(n, k) : binom_count(Index(n + k - 1), k);
  }

  static WordFit word_ratio(u64 n, u64 k, WordRatio& ratio) {
    if (n == 0) return fit_if(k == 0, {}, WordFit::zero, ratio);
    return fit_if(n - 1 + k >= k, {n - 1 + k, k, n - 1}, WordFit::too_wide, ratio);
  }
};

}  // namespace modcomb::detail
