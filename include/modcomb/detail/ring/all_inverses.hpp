// The inverses of 1 .. n, for one inversion and three products each.
#pragma once

#include "modcomb/detail/base/numbers.hpp"

namespace modcomb::detail {

/// Sets out[i] = 1 / i for 1 <= i <= n, on a ring of plain residues in which all of them are units. Calls tick() for
/// each entry of its two passes.
template <class PlainRing, class Int, class Tick>
void fill_inverses(const PlainRing& ring, u64 n, Int* out, const Tick& tick) {
  Int factorial = ring.one();
  for (u64 i = 1; i <= n; ++i) {
    out[i] = factorial;
    factorial = ring.mul(factorial, ring.from(convert<Int>(i)));
    tick();
  }
  Int inverse = ring.inverse(factorial);
  for (u64 i = n; i > 0; --i) {
    out[i] = ring.mul(out[i], inverse);
    inverse = ring.mul(inverse, ring.from(convert<Int>(i)));
    tick();
  }
}

}  // namespace modcomb::detail
