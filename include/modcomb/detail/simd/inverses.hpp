// Many inverses for the price of one inversion and a few products each (Montgomery's trick), and running products with
// their inverses.
//
// See docs/algorithms.md, "table".
#pragma once

#include <vector>

#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/sweep.hpp"

namespace modcomb::detail {

/// out[i] = 1 / in[i], for count >= 1 units. The two halves are multiplied together, and the products inverted in the
/// same way. That takes count + 64 values of scratch.
template <class Ring, class Value>
MODCOMB_NOINLINE void invert_array(const Ring& ring, const Value* in, Value* out, size_t count, Value* scratch) {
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

/// Running products, a slice at a time. fill(at, length, seed) is given the product of all the terms before its slice,
/// and returns the product through it. For threads to share the slices, those seeds are first made from
/// slice_product(at), the product of one whole slice.
template <class Ring, class SliceProduct, class Fill>
void for_seeded_slices(const Ring& ring, const Task& task, u64 count, u64 slice, const SliceProduct& slice_product,
                       const Fill& fill) {
  const bool shared = task.threads > 1 && count > 2 * slice;
  std::vector<typename Ring::Value> seeds(shared ? (count - 1) / slice + 1 : 0, ring.one());
  if (shared) {
    parallel_for(task, seeds.size() - 1, [&](u64 i) {
      seeds[i + 1] = slice_product(i * slice);
      task.advance(0, 1);
    });
    for (size_t i = 1; i < seeds.size(); ++i) seeds[i] = ring.mul(seeds[i - 1], seeds[i]);
  }
  typename Ring::Value running = ring.one();
  for_slices(shared ? task : task.alone(), count, slice, [&](u64 at, size_t length) {
    const typename Ring::Value through = fill(at, length, shared ? seeds[at / slice] : running);
    if (!shared) running = through;
  });
}

/// For count >= 1 units in `terms`: sets up[i] to seed terms[0] ... terms[i], and replaces terms[i] by the inverse of
/// seed terms[0] ... terms[i - 1]. Returns 1 / up[count - 1], which is the only inversion.
template <class Ring, class Value>
Value sweep_both_ways(const Ring& ring, Value* terms, Value* up, size_t count, const Value& seed) {
  sweep(ring, Direction::up, terms, up, count, seed);
  Value inverse = ring.inverse(up[count - 1]);
  sweep(ring, Direction::down, terms, terms, count, inverse);
  return inverse;
}

/// On entry, down[0 .. count) holds units. On return up[i] is the product of the first i of them and down[i] is its
/// inverse, for i <= count.
template <class Ring, class Value>
MODCOMB_NOINLINE void products_and_inverses(const Ring& ring, Value* up, Value* down, size_t count,
                                            const Task& task = {}) {
  constexpr size_t slice = size_t{1} << 14;
  up[0] = ring.one();
  down[count] = ring.one();
  const auto slice_product = [&](u64 at) {
    Value* const spare = up + at + 1;
    multiply_arrays(ring, spare, down + at, down + at + slice / 2, slice / 2);
    return array_product(ring, spare, slice / 2);
  };
  for_seeded_slices(ring, task, count, slice, slice_product, [&](u64 at, size_t length, const Value& seed) {
    const Value inverse = sweep_both_ways(ring, down + at, up + at + 1, length, seed);
    if (at + length == count) down[count] = inverse;
    return up[at + length];
  });
}

}  // namespace modcomb::detail
