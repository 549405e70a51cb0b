// Running products together with their inverses.
#pragma once

#include "modcomb/base/task.hpp"
#include "modcomb/simd/sweep.hpp"

namespace modcomb::detail {

/// On entry, down[0 .. count) holds units. On return up[i] is the product of the first i of them and down[i] is its
/// inverse, for i <= count. One inversion and a backward sweep give all the inverses.
template <class Ring, class Value>
MODCOMB_ONCE void products_and_inverses(const Ring& ring, Value* up, Value* down, size_t count, const Task& task = {}) {
  constexpr size_t slice = size_t{1} << 16;
  *up = ring.one();
  for (size_t at = 0; at < count; at += slice) {
    const size_t length = lesser(count - at, slice);
    sweep(ring, Direction::up, down + at, up + at + 1, length, up[at]);
    task.advance(length, 2 * count);
  }
  down[count] = ring.inverse(up[count]);
  for (size_t end = count; end > 0;) {
    const size_t length = lesser(end, slice);
    sweep(ring, Direction::down, down + end - length, down + end - length, length, down[end]);
    task.advance(length, 2 * count);
    end -= length;
  }
}

}  // namespace modcomb::detail
