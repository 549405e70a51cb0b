// Arithmetic progressions and running products: the two halves of every table.
#pragma once

#include "modcomb/simd/lanes.hpp"

namespace modcomb::detail {

/// out[i] = first + i step.
template <class Ring, class Value>
void fill_progression(const Ring& ring, Value* out, size_t count, const Value& first, Value step) {
  if (count != 0) *out = first;
  // Each round copies the last `lag` values with lag steps added. The lag stops doubling while they are still in cache.
  for (size_t done = 1, lag = 1; done < count;) {
    Value* to = out + done;
    for_packs(ring, count - done < lag ? count - done : lag, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
      lanes.store(to + i, lanes.add(lanes.load(to - lag + i), lanes.broadcast(step)));
    });
    done += lag;
    if (lag < 1024) lag *= 2, step = ring.add(step, step);
  }
}

inline constexpr size_t sweep_block = 4096;

/// One block of `sweep`. A running product is one long dependency chain, so neighbours are multiplied in pairs, the
/// half as long array is swept, and the gaps are filled (Brent and Kung's scan): twice the products, all independent.
template <bool Up, class Ring, class Value>
void sweep_pairs(const Ring& ring, const Value* in, Value* out, size_t count, Value seed, Value* scratch) {
  const size_t half = scratch && count >= 32 ? count / 2 : 0;
  const size_t rest = count - 2 * half;
  for (size_t j = 0; j < rest; ++j) {
    const size_t i = Up ? j : count - 1 - j;
    out[i] = seed = ring.mul(seed, in[i]);
  }
  if (half == 0) return;
  if (Up) in += rest, out += rest;
  Value* pairs = scratch + 16;
  for_packs(ring, half, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    auto even = lanes.load(in + 2 * i), odd = lanes.load(in + 2 * i + lanes.width);
    lanes.unzip(even, odd);
    lanes.store(pairs + i, lanes.mul(even, odd));
  });
  sweep_pairs<Up>(ring, pairs, pairs, half, seed, pairs + half);
  *(Up ? pairs - 1 : pairs + half) = seed;
  for_packs(ring, half, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    auto even = lanes.load(in + 2 * i), odd = lanes.load(in + 2 * i + lanes.width);
    lanes.unzip(even, odd);
    auto &early = Up ? even : odd, &late = Up ? odd : even;
    early = lanes.mul(lanes.load(Up ? pairs + i - 1 : pairs + i + 1), early);
    late = lanes.load(pairs + i);
    lanes.zip(even, odd);
    lanes.store(out + 2 * i, even), lanes.store(out + 2 * i + lanes.width, odd);
  });
}

/// out[i] = seed times the product of in[j] over j <= i if Up, and over j >= i if not. `out` may be `in`.
template <bool Up, class Ring, class Value>
void sweep(const Ring& ring, const Value* in, Value* out, size_t count, Value seed) {
  constexpr bool words = std::is_integral_v<Value>;
  alignas(64) Value scratch[words ? sweep_block + 256 : 1];
  for (size_t done = 0; done < count; done += sweep_block) {
    const size_t length = count - done < sweep_block ? count - done : sweep_block;
    const size_t at = Up ? done : count - done - length;
    sweep_pairs<Up>(ring, in + at, out + at, length, seed, words ? scratch : nullptr);
    seed = out[Up ? at + length - 1 : at];
  }
}

}  // namespace modcomb::detail
