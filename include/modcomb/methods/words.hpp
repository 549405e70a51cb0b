// Ratios of factorials whose numbers are all words.
#pragma once

#include "modcomb/base/integers.hpp"

namespace modcomb::detail {

/// top! / (first! second!). The quotient is an integer, no bottom exceeds the top, and one that is not in use is 0.
struct WordRatio {
  u64 top;
  u64 first;
  u64 second;

  bool binomial() const { return top - first == second; }
};

/// Many of them, by columns.
struct Columns {
  static constexpr size_t max_count = 512;

  const u64* rows[3];  ///< The tops, and then the bottoms.
  size_t height;       ///< How many of `rows` are in use.
  size_t count;
  u64 top;  ///< No top is above this.

  WordRatio at(size_t i) const { return {rows[0][i], height > 1 ? rows[1][i] : 0, height > 2 ? rows[2][i] : 0}; }
};

}  // namespace modcomb::detail
