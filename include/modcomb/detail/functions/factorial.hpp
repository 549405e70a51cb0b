// n!, for n >= 0.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Factorial : RatioFunction<Factorial> {
  static constexpr Signature signature{.function = Function::factorial,
                                       .name = "factorial",
                                       .operands = {"n"},
                                       .summary = "N!",
                                       .example = "499122176 --mod 998244353",
                                       .columns = 1};
  static constexpr size_t height = 1;
  static constexpr bool binomial = false;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    if (x[0] < 0) fail_domain("n! is not defined for negative n");
    return {1, {x[0], {}}};
  }

  static WordFit word_ratio(u64 n, u64, WordRatio& ratio) { return fit_if(true, {n, 0, 0}, WordFit::zero, ratio); }
};

}  // namespace modcomb::detail
