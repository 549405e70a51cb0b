// C(n, k), which is 0 unless 0 <= k <= n.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Binom : RatioFunction<Binom> {
  static constexpr Signature signature{.function = Function::binom,
                                       .name = "binom",
                                       .operands = {"n", "k"},
                                       .summary = "the binomial coefficient C(N,K)",
                                       .example = "10^18 10^9 --mod 1e9+7",
                                       .columns = 2,
                                       .zero_past_n = true};
  static constexpr size_t height = 3;
  static constexpr bool binomial = true;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    return binom_count(x[0], x[1]);
  }

  static WordFit word_ratio(u64 n, u64 k, WordRatio& ratio) {
    return fit_if(k <= n, {n, k, n - k}, WordFit::zero, ratio);
  }
};

}  // namespace modcomb::detail
