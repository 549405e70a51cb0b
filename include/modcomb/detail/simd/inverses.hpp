// Many inverses for the price of one.
#pragma once

#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/sweep.hpp"

namespace modcomb::detail {

/// out[i] = 1 / in[i], for count >= 1 units. The two halves are multiplied together, and the products inverted in the
/// same way. That takes count + 64 values of scratch.
template <class Ring, class Value>
MODCOMB_ONCE void invert_array(const Ring& ring, const Value* in, Value* out, size_t count, Value* scratch) {
  if (count == 1) {
    *out = ring.inverse(*in);
    return;
  }
  const size_t pairs = count / 2;
  const size_t rest = count - pairs;
  scratch[rest - 1] = in[rest - 1];
  multiply_arrays(ring, scratch, in, in + rest, pairs);
  invert_array(ring, scratch, out, rest, scratch + rest);
  multiply_arrays(ring, out + rest, out, in, pairs);
  multiply_arrays(ring, out, out, in + rest, pairs);
}

/// On entry, down[0 .. count) holds units. On return up[i] is the product of the first i of them and down[i] is its
/// inverse, for i <= count. One inversion and a backward sweep give all the inverses of a slice.
template <class Ring, class Value>
MODCOMB_ONCE void products_and_inverses(const Ring& ring, Value* up, Value* down, size_t count, const Task& task = {}) {
  constexpr size_t slice = size_t{1} << 14;
  up[0] = ring.one();
  down[count] = ring.one();
  // For threads to share the slices, each must first be given the product before it.
  const bool shared = task.threads > 1 && count > 2 * slice;
  if (shared) {
    parallel_for(task, (count - 1) / slice, [&](u64 i) {
      Value* const spare = up + i * slice + 1;
      multiply_arrays(ring, spare, down + i * slice, down + i * slice + slice / 2, slice / 2);
      up[(i + 1) * slice] = array_product(ring, spare, slice / 2);
      task.advance(0, 1);
    });
    for (size_t at = slice; at < count; at += slice) up[at] = ring.mul(up[at], up[at - slice]);
  }
  for_slices(shared ? task : task.alone(), count, slice, [&](u64 at, size_t length) {
    const bool last = at + length == count;
    sweep(ring, Direction::up, down + at, up + at + 1, length - 1, up[at]);
    const Value whole = ring.mul(up[at + length - 1], down[at + length - 1]);
    const Value inverse = ring.inverse(whole);
    if (last || !shared) up[at + length] = whole;
    if (last) down[count] = inverse;
    sweep(ring, Direction::down, down + at, down + at, length, inverse);
  });
}

}  // namespace modcomb::detail
