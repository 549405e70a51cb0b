// Arithmetic progressions and their running products, from which tables are built. In a Montgomery ring a sweep is
// Brent and Kung's scan: about two products for each term, which vectors can share.
//
// See docs/algorithms.md, "table".
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/lanes.hpp"

namespace modcomb::detail {

/// Whether a chain of the ring's operations is much slower than as many independent ones.
template <class Ring>
inline constexpr bool has_slow_chains =
    std::is_base_of_v<Montgomery<u32>, Ring> || std::is_base_of_v<Montgomery<u64>, Ring>;

/// out[i] = first + i step.
template <class Ring, class Value>
MODCOMB_NOINLINE void fill_progression(const Ring& ring, Value* out, size_t count, const Value& first, Value step) {
  if (count != 0) *out = first;
  if constexpr (has_slow_chains<Ring>) {
    // Each round copies the last `lag` values and adds lag steps to each. The lag stops doubling at cached_lag, so that
    // the values it reads are still in cache.
    constexpr size_t cached_lag = 1024;
    size_t lag = 1;
    for (size_t done = 1; done < count;) {
      Value* to = out + done;
      for_packs(ring, std::min(count - done, lag), [=](const auto& lanes, size_t i) MODCOMB_INLINE {
        lanes.store(to + i, lanes.add(lanes.load(to - lag + i), lanes.broadcast(step)));
      });
      done += lag;
      if (lag == cached_lag) continue;
      lag *= 2;
      step = ring.add(step, step);
    }
  } else {
    Value term = first;
    for (size_t i = 1; i < count; ++i) {
      term = ring.add(term, step);
      out[i] = term;
    }
  }
}

enum class Direction { up, down };

/// `sweep`, one product after another. It leaves the last product in `seed`.
template <class Ring, class Value>
void sweep_chain(const Ring& given, Direction direction, const Value* in, Value* out, size_t count, Value& seed) {
  const Ring ring = given;  // A copy stays in registers.
  for (size_t j = 0; j < count; ++j) {
    const size_t i = direction == Direction::up ? j : count - 1 - j;
    seed = ring.mul(seed, in[i]);
    out[i] = seed;
  }
}

/// One block of `sweep`. A running product is one long dependency chain, so neighbours are multiplied in pairs, the
/// array of pairs is swept, and the gaps are filled (Brent and Kung's scan): twice the products, all independent.
template <class Ring, class Value>
MODCOMB_NOINLINE void sweep_pairs(const Ring& ring, Direction direction, const Value* in, Value* out, size_t count,
                                  Value seed, Value* scratch) {
  const bool up = direction == Direction::up;
  const size_t half = count >= 32 ? count / 2 : 0;
  const size_t rest = count - 2 * half;
  sweep_chain(ring, direction, up ? in : in + 2 * half, up ? out : out + 2 * half, rest, seed);
  if (half == 0) return;
  if (up) {
    in += rest;
    out += rest;
  }
  Value* pairs = scratch + 16;
  for_packs(ring, half, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    auto even = lanes.load(in + 2 * i);
    auto odd = lanes.load(in + 2 * i + lanes.width);
    lanes.unzip(even, odd);
    lanes.store(pairs + i, lanes.mul(even, odd));
  });
  sweep_pairs(ring, direction, pairs, pairs, half, seed, pairs + half);
  *(up ? pairs - 1 : pairs + half) = seed;
  const Value* before = up ? pairs - 1 : pairs + 1;
  for_packs(ring, half, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    auto even = lanes.load(in + 2 * i);
    auto odd = lanes.load(in + 2 * i + lanes.width);
    lanes.unzip(even, odd);
    if (!up) even = odd;
    even = lanes.mul(lanes.load(before + i), even);
    odd = lanes.load(pairs + i);
    if (!up) {
      odd = even;
      even = lanes.load(pairs + i);
    }
    lanes.zip(even, odd);
    lanes.store(out + 2 * i, even);
    lanes.store(out + 2 * i + lanes.width, odd);
  });
}

/// out[i] = seed times the product of in[j] over j <= i going up, and over j >= i going down. `out` may be `in`.
template <class Ring, class Value>
MODCOMB_NOINLINE void sweep(const Ring& ring, Direction direction, const Value* in, Value* out, size_t count,
                            Value seed) {
  if constexpr (has_slow_chains<Ring>) {
    constexpr size_t block = 16384 / sizeof(Value);
    alignas(64) Value scratch[block + 256];
    for (size_t done = 0; done < count; done += block) {
      const size_t length = std::min(count - done, block);
      const size_t at = direction == Direction::up ? done : count - done - length;
      sweep_pairs(ring, direction, in + at, out + at, length, seed, scratch);
      seed = out[direction == Direction::up ? at + length - 1 : at];
    }
  } else {
    sweep_chain(ring, direction, in, out, count, seed);
  }
}

}  // namespace modcomb::detail
