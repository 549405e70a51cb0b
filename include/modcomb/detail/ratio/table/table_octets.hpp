// Part of `table`: the blocks of a factorial table whose stride is a multiple of eight, taken eight terms at a time.
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/sweep.hpp"

namespace modcomb::detail {

inline constexpr u64 octet = 8;

/// out[i] is the product of the `stride` integers after stride * (first + i). The stride is a multiple of eight.
///
/// From y, with t = y (y + 7), the pairs from the two ends of eight terms are t, t + 6, t + 10 and t + 12. With
/// u = t (t + 12), the middle two make u + 4t + 60. So eight terms take three products.
template <class Ring, class Value>
void octet_blocks(const Ring& ring, u64 stride, u64 first, size_t count, Value* out) {
  constexpr size_t cached_values = 4096;
  const Value seven = ring.from(7);
  const Value eight = ring.from(8);
  const Value twelve = ring.from(12);
  const Value sixty = ring.from(60);
  for (size_t done = 0; done < count; done += cached_values) {
    Value* const at = out + done;
    const size_t length = std::min(count - done, cached_values);
    fill_progression(ring, at, length, ring.from(stride * (first + done) + 1), ring.from(stride));
    for_packs(ring, length, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
      auto y = lanes.load(at + i);
      auto product = y;
      for (u64 terms = 0; terms < stride; terms += octet) {
        const auto t = lanes.mul(y, lanes.add(y, lanes.broadcast(seven)));
        const auto u = lanes.mul(t, lanes.add(t, lanes.broadcast(twelve)));
        const auto twice = lanes.add(t, t);
        const auto all = lanes.mul(u, lanes.add(u, lanes.add(lanes.add(twice, twice), lanes.broadcast(sixty))));
        product = terms == 0 ? all : lanes.mul(product, all);
        y = lanes.add(y, lanes.broadcast(eight));
      }
      lanes.store(at + i, product);
    });
  }
}

}  // namespace modcomb::detail
