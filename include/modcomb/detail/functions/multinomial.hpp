// (k1 + k2 + ...)! / (k1! k2! ...), which is 0 if any k is negative.
#pragma once

#include "modcomb/detail/functions/ratio_function.hpp"

namespace modcomb::detail {

struct Multinomial : RatioFunction<Multinomial> {
  static constexpr Signature signature{.function = Function::multinomial,
                                       .name = "multinomial",
                                       .operands = {"k"},
                                       .summary = "(K1+K2+...)! / (K1! K2! ...)",
                                       .example = "1 4 4 2",
                                       .variadic = true};

  template <class Index>
  static Count<Index> reduce(std::span<const Index> ks) {
    Count<Index> count{1};
    for (const Index& k : ks) {
      if (k < 0) return {};
      count.ratio.top += k;
      if (k > 1 || ks.size() == 2) count.ratio.bottoms.push_back(k);
    }
    return count;
  }
};

}  // namespace modcomb::detail
