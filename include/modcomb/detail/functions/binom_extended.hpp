// C(n, k) for negative n too: (-1)^k C(k - n - 1, k) if k >= 0, and (-1)^(n - k) C(-k - 1, n - k) if k <= n.
#pragma once

#include "modcomb/detail/functions/binom.hpp"

namespace modcomb::detail {

struct BinomExtended : RatioFunction<BinomExtended> {
  static constexpr Signature signature{.function = Function::binom_extended,
                                       .name = "binom_extended",
                                       .operands = {"n", "k"},
                                       .summary = "C(N,K), for negative N too",
                                       .example = nullptr,
                                       .columns = 2,
                                       .zero_past_n = true};
  static constexpr size_t height = 3;
  static constexpr bool binomial = true;

  template <class Index>
  static Count<Index> reduce(std::span<const Index> x) {
    const Index& n = x[0];
    const Index& k = x[1];
    if (n >= 0) return binom_count(n, k);
    if (k >= 0) return binom_count(Index(k - n - 1), k, k % 2 != 0);
    return binom_count(Index(-k - 1), Index(n - k), (n - k) % 2 != 0);
  }

  static WordFit word_ratio(u64 n, u64 k, WordRatio& ratio) { return Binom::word_ratio(n, k, ratio); }
};

}  // namespace modcomb::detail
