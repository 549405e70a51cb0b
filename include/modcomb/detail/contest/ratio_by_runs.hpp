// Part of Table and PrimeEngine: a ratio of factorials below an odd prime, with no table. Either the larger bottom
// cancels against the top, or each factorial goes by Wilson's reflection: whichever leaves fewer factors.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/wilson.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

/// How many factors the top and the larger bottom take if they are not cancelled, each after Wilson's reflection.
inline u64 uncancelled_factors(const WordRatio& one, u64 p) {
  return reflect(one.top, p).x + reflect(std::max(one.first, one.second), p).x;
}

/// The ratio as a plain residue. run(start, length) gives (start + 1) ... (start + length) in the ring's form.
template <class Ring, class Run>
u64 ratio_by_runs(const Ring& ring, const WordRatio& one, const Run& run) {
  const u64 larger = std::max(one.first, one.second);
  typename Ring::Value sides[2] = {ring.one(), ring.one()};  // The numerator and the denominator.
  const auto take = [&](u64 x, bool below) {
    const Reflection shorter = reflect(x, ring.m);
    auto& side = sides[below != shorter.inverted];
    side = ring.mul(shorter.negative ? ring.sub(0, side) : side, run(0, shorter.x));
  };
  if (one.top - larger <= uncancelled_factors(one, ring.m)) {
    sides[0] = run(larger, one.top - larger);
  } else {
    take(one.top, false);
    take(larger, true);
  }
  take(std::min(one.first, one.second), true);
  return ring.to(ring.mul(sides[0], ring.inverse(sides[1])));
}

}  // namespace modcomb::detail
