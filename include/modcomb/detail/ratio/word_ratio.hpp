// Ratios of factorials whose numbers are all words.
#pragma once

#include <algorithm>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// top! / (first! second!). The quotient is an integer, no bottom exceeds the top, and one that is not in use is 0.
struct WordRatio {
  u64 top;
  u64 first;
  u64 second;

  bool binomial() const { return top - first == second; }
};

/// What a query on words reduces to: a WordRatio, 0, or a ratio past a word. In the last two cases its WordRatio is 0!.
enum class WordFit : unsigned char { ratio, zero, too_wide };

/// The fraction on top of all the binomials of a batch. It converts to false where the queries are plain ratios.
struct WordFraction {
  i64 above = 0;
  i64 below = 1;

  explicit operator bool() const { return below != 1; }
};

/// Many ratios, by columns.
struct Columns {
  static constexpr size_t max_count = 512;

  const u64* rows[3];  ///< The tops, and then the bottoms.
  size_t height;       ///< How many of `rows` are in use.
  size_t count;
  u64 top;                 ///< No top is above this.
  bool binomials = false;  ///< Whether all the ratios are known to be binomials.

  WordRatio at(size_t i) const { return {rows[0][i], height > 1 ? rows[1][i] : 0, height > 2 ? rows[2][i] : 0}; }
};

/// Up to Columns::max_count binomials. One that is outside the triangle stands as C(0, 0).
struct BinomialChunk {
  u64 rows[3][Columns::max_count];
  u64 inside[Columns::max_count];  ///< A mask for the answer: all ones where 0 <= k <= n, and otherwise 0.

  template <class N, class K>
  Columns take(const N* ns, const K* ks, size_t count) {
    u64 top = 0;
    for (size_t i = 0; i < count; ++i) {
      const Integer n = ns[i];
      const Integer k = ks[i];
      inside[i] = in_triangle(n, k) ? max_u64 : 0;
      rows[0][i] = n.bits & inside[i];
      rows[1][i] = k.bits & inside[i];
      rows[2][i] = rows[0][i] - rows[1][i];
      top = std::max(top, rows[0][i]);
    }
    return {{rows[0], rows[1], rows[2]}, 3, count, top, true};
  }
};

}  // namespace modcomb::detail
