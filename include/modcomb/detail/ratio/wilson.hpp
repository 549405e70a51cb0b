// Wilson's reflection. The integers from x + 1 to p - 1 are the negatives of those up to p - 1 - x, and (p - 1)! is -1,
// so x! (p - 1 - x)! = (-1)^(x + 1) modulo the prime p. No factorial therefore needs more than p / 2 factors.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// A factorial as another: x!, or its inverse, and perhaps negated.
struct Reflection {
  u64 x;
  bool inverted;
  bool negative;
};

/// The shorter of the two ways to x!, for x < p.
inline Reflection reflect(u64 x, u64 p) {
  const bool upper = x > p / 2;
  return {upper ? p - 1 - x : x, upper, upper && x % 2 == 0};
}

}  // namespace modcomb::detail
