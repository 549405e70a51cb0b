// Wilson's reflection. The integers from x + 1 to p - 1 are the negatives of those up to p - 1 - x, and (p - 1)! is -1,
// so x! (p - 1 - x)! = (-1)^(x + 1) modulo the prime p. No factorial therefore needs more than p / 2 factors.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// A factorial in terms of another: it is x!, or 1 / x! if `inverted`, and is negated if `negative`.
struct Reflection {
  u64 x;
  bool inverted;
  bool negative;
};

/// x! for x < p, in terms of the smaller of x! and (p - 1 - x)!.
inline Reflection reflect(u64 x, u64 p) {
  const bool upper = x > p / 2;
  return {upper ? p - 1 - x : x, upper, upper && x % 2 == 0};
}

}  // namespace modcomb::detail
