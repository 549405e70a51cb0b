// Part of `direct`: a small ratio as a product of a few words. That gives it modulo any m, or exactly, with no set-up
// and no inverse.
//
// By Kummer's theorem, C(n, k) has one factor p for each power q of p modulo which k is larger than n.
#pragma once

#include <algorithm>

#include "modcomb/detail/base/word_packer.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

/// The prime powers below `limit`, ascending.
struct SmallPrimePowers {
  static constexpr u32 limit = 2048;
  static constexpr size_t in_a_word = 5;  ///< A product of this many of the primes is below 2^64.

  /// x * reciprocal modulo 2^32 is the fractional part of x / q in units of 2^-32, and at most x too large. Distinct
  /// fractional parts are 2^21 or more apart, so for k <= n the products compare as k and n do modulo q.
  struct Entry {
    u32 reciprocal = 0;  ///< floor(2^32 / q) + 1, or 0 in the padding after the last prime power.
    std::uint16_t q = limit;
    std::uint16_t p = 1;
  };

  Entry entries[limit / 5];

  constexpr SmallPrimePowers() {
    std::uint16_t bases[limit] = {};  // A prime power's prime, or 1 for another number that a prime so far divides.
    size_t count = 0;
    for (u32 q = 2; q < limit; ++q) {
      if (bases[q] == 0) {
        for (u32 multiple = q * q; multiple < limit; multiple += q) bases[multiple] = 1;
        for (u32 power = q; power < limit; power *= q) bases[power] = std::uint16_t(q);
      }
      if (bases[q] != 1) entries[count++] = {u32((u64{1} << 32) / q + 1), std::uint16_t(q), bases[q]};
    }
  }
};

/// Calls take(word) for words whose product is the ratio, if that is a binomial with a small top or a short falling
/// product. Returns false for any other ratio.
template <class Take>
bool small_factors(const WordRatio& ratio, const Take& take) {
  constexpr u64 max_length = 256;
  const u64 length = ratio.top - std::max(ratio.first, ratio.second);
  if (std::min(ratio.first, ratio.second) <= 1) {
    if (length > max_length) return false;
    WordPacker packer(take);
    u64 i = 0;
    for (; ratio.top >> 16 == 0 && i + 4 <= length; i += 4) {
      const u64 outer = (ratio.top - i) * (ratio.top - i - 3);
      packer.add(outer * (outer + 2));
    }
    for (; i < length; ++i) packer.add(ratio.top - i);
    packer.finish();
    return true;
  }
  if (!ratio.binomial() || ratio.top >= SmallPrimePowers::limit) return false;
  static constexpr SmallPrimePowers powers;
  const auto n = static_cast<u32>(ratio.top);
  const auto k = static_cast<u32>(ratio.first);
  for (const SmallPrimePowers::Entry* entry = powers.entries; entry->q <= n;) {
    u64 word = 1;
#pragma GCC unroll 5
    for (size_t i = 0; i < powers.in_a_word; ++i) {
      const u32 carry = n * entry->reciprocal < k * entry->reciprocal;
      word *= 1 + ((entry->p - 1U) & (0 - carry));
      ++entry;
    }
    take(word);
  }
  return true;
}

}  // namespace modcomb::detail
