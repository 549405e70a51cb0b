// Products of many values, in independent chains.
#pragma once

#include <algorithm>

#include "modcomb/base/numbers.hpp"
#include "modcomb/base/task.hpp"
#include "modcomb/simd/inverses.hpp"
#include "modcomb/simd/word_lanes.hpp"

namespace modcomb::detail {

/// An integer of any size and sign, as a residue.
template <class Ring, class Index>
typename Ring::Value residue(const Ring& ring, const Index& x) {
  using Int = typename Ring::Int;
  if constexpr (std::is_same_v<Index, Int> && std::is_unsigned_v<Int>) {
    return ring.from(x);
  } else if constexpr (std::is_same_v<Index, u64>) {
    return ring.from(convert<Int>(x));
  } else {
    if (x < 0) return ring.sub({}, residue(ring, Index(-x)));
    const u64 word = saturate(x);
    return word != max_u64 ? residue(ring, word) : ring.from(convert<Int>(Index(x % convert<Index>(ring.modulus()))));
  }
}

/// out[i] = a[i] b[i].
template <class Ring, class Value>
void multiply_arrays(const Ring& ring, Value* out, const Value* a, const Value* b, size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(out + i, lanes.mul(lanes.load(a + i), lanes.load(b + i)));
  });
}

/// out[i] = a[i] factor.
template <class Ring, class Value>
void scale_array(const Ring& ring, Value* out, const Value* a, const Value& factor, size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(out + i, lanes.mul(lanes.load(a + i), lanes.broadcast(factor)));
  });
}

/// out[i] = base^i.
template <class Ring, class Value>
void fill_powers(const Ring& ring, Value* out, size_t count, Value base) {
  *out = ring.one();
  for (size_t done = 1; done < count; done *= 2, base = ring.mul(base, base)) {
    scale_array(ring, out + done, out, base, std::min(done, count - done));
  }
}

/// The product of count >= 1 values, which it overwrites.
template <class Ring, class Value>
Value array_product(const Ring& ring, Value* values, size_t count) {
  for (; count > 1; count -= count / 2) multiply_arrays(ring, values, values, values + count - count / 2, count / 2);
  return *values;
}

/// first (first + step) ... (first + (count - 1) step).
///
/// The i-th factors from the two ends multiply to a quadratic in i. Its second difference is constant, so each pair of
/// factors costs two sums and one product.
template <class Ring, class Value>
Value progression_product(const Ring& ring, Value first, const Value& step, u64 count) {
  constexpr size_t chains = 4;
  Value product = ring.one();
  const auto take_ends = [&](const auto& lanes) MODCOMB_INLINE {
    constexpr size_t width = std::decay_t<decltype(lanes)>::width, group = chains * width;
    const u64 rounds = count / (2 * group);
    if (rounds < 2) return;
    Value pairs[2 * group];
    const Value square = ring.mul(step, step), bend = ring.add(square, square);
    const Value span = ring.mul(step, residue(ring, count - 1));
    Value pair = ring.mul(first, ring.add(first, span)), rise = ring.sub(ring.mul(step, span), square);
    for (Value& slot : pairs) slot = pair, pair = ring.add(pair, rise), rise = ring.sub(rise, bend);

    const auto group_bend = lanes.broadcast(ring.mul(bend, residue(ring, u64{group * group})));
    typename std::decay_t<decltype(lanes)>::Pack products[chains], terms[chains], rises[chains];
    for (size_t c = 0; c < chains; ++c) {
      products[c] = terms[c] = lanes.load(pairs + c * width);
      rises[c] = lanes.sub(lanes.load(pairs + group + c * width), terms[c]);
    }
    for (u64 round = 1; round < rounds; ++round) {
#pragma GCC unroll 4
      for (size_t c = 0; c < chains; ++c) {
        terms[c] = lanes.add(terms[c], rises[c]);
        rises[c] = lanes.sub(rises[c], group_bend);
        products[c] = lanes.mul(products[c], terms[c]);
      }
    }
    for (size_t c = 1; c < chains; ++c) products[0] = lanes.mul(products[0], products[c]);
    lanes.store(pairs, products[0]);
    for (size_t i = 0; i < width; ++i) product = ring.mul(product, pairs[i]);
    first = ring.add(first, ring.mul(step, residue(ring, rounds * group)));
    count -= 2 * rounds * group;
  };
  if (count >= 128) with_vectors(ring, [=](const auto& lanes) MODCOMB_INLINE { return take_ends(lanes), size_t{1}; });
  take_ends(ScalarLanes<Ring>{ring});
  for (; count > 0; --count, first = ring.add(first, step)) product = ring.mul(product, first);
  return product;
}

/// The product of slice_product(begin, length) over slices of [0, count), on the task's threads.
template <class Ring, class SliceProduct>
typename Ring::Value product_of_slices(const Ring& ring, u64 count, const Task& task, SliceProduct slice_product) {
  using Value = typename Ring::Value;
  constexpr u64 slice = std::is_integral_v<Value> ? u64{1} << 21 : u64{1} << 13;
  if (count <= slice) return task.advance(1, 1), slice_product(u64{0}, count);
  std::vector<Value> partial(task.threads, ring.one());
  std::atomic<u64> next{0};
  parallel_for(task, partial.size(), [&](size_t thread) {
    for (u64 i = next++; i <= (count - 1) / slice; i = next++) {
      const u64 length = std::min(slice, count - i * slice);
      partial[thread] = ring.mul(partial[thread], slice_product(i * slice, length));
      task.advance(length, count);
    }
  });
  return array_product(ring, partial.data(), partial.size());
}

}  // namespace modcomb::detail
