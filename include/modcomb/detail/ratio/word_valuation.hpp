// How often a prime divides a ratio of words.
#pragma once

#include <algorithm>
#include <bit>

#include "modcomb/detail/ratio/word_ratio.hpp"
#include "modcomb/detail/ring/barrett.hpp"

namespace modcomb::detail {

/// The exponent of the prime p in a ratio, by Legendre's formula, capped at `most`. p = max_u64 stands for a prime past
/// a word.
inline u64 word_valuation(WordRatio ratio, u64 p, u64 most = max_u64) {
  if (ratio.top < p || p == max_u64) return 0;
  if (p == 2) {
    const auto twos = [](u64 n) { return n - static_cast<u64>(std::popcount(n)); };
    return std::min(twos(ratio.top) - twos(ratio.first) - twos(ratio.second), most);
  }
  const Barrett base(p);
  u64 valuation = 0;
  while (ratio.top >= p && valuation < most) {
    ratio = {base.quotient(ratio.top), base.quotient(ratio.first), base.quotient(ratio.second)};
    valuation += ratio.top - ratio.first - ratio.second;
  }
  return std::min(valuation, most);
}

}  // namespace modcomb::detail
