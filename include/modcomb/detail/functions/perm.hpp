// n! / (n - k)!, which is 0 unless 0 <= k <= n.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Perm : RatioFunction<Perm> {
  static constexpr Signature signature{.function = Function::perm,
                                       .name = "perm",
                                       .operands = {"n", "k"},
                                       .summary = "N! / (N-K)!",
                                       .example = "52 5",
                                       .columns = 2,
                                       .zero_past_n = true};
  static constexpr size_t height = 2;
  static constexpr bool binomial = false;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    if (x[1] < 0 || x[1] > x[0]) return {};
    return {1, {x[0], {x[0] - x[1]}}};
  }

  static WordFit word_ratio(u64 n, u64 k, WordRatio& ratio) {
    return fit_if(k <= n, {n, n - k, 0}, WordFit::zero, ratio);
  }
};

}  // namespace modcomb::detail
