// A binomial modulo a prime, digit by digit, for the headers with no planner.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

/// C(n, k) by Lucas's theorem, where ratio(one) serves tops below p. All digits are checked for a carry before `ratio`
/// is called.
template <class Ratio>
u64 lucas_binom(u128 n, u128 k, u64 p, const Ratio& ratio) {
  if (k > n || p == 1) return 0;
  WordRatio digits[128];
  size_t count = 0;
  for (k = std::min(k, n - k); k != 0; k /= p) {
    const auto top = static_cast<u64>(n % p);
    const auto bottom = static_cast<u64>(k % p);
    if (bottom > top) return 0;
    if (bottom != 0 && bottom != top) digits[count++] = {top, bottom, top - bottom};
    n /= p;
  }
  u64 product = 1;
  while (count > 0) product = static_cast<u64>(u128{product} * ratio(digits[--count]) % p);
  return product;
}

}  // namespace modcomb::detail
