// The cost of taking a long product or recurrence in blocks, by the sample shifting of poly/blocks.hpp, and the choice
// of a block length.
#pragma once

#include <algorithm>

#include "modcomb/detail/plan/method.hpp"
#include "modcomb/detail/poly/blocks.hpp"

namespace modcomb::detail {

/// Below this length a run is never worth shifting samples for.
inline constexpr u64 min_shifted_length = 20000;

/// The time of one number-theoretic transform of `size` values, with its cache misses.
inline double transform_ns(const RingCosts& ring, double size) {
  const double miss = miss_ns(size * ring.transform_bytes) * ring.transform_bytes / 50;
  return size * (bit_length(static_cast<u64>(size)) * ring.transform_ns + miss);
}

/// The time of SampleShift::shift for one column, without the set-up that the columns share.
inline double shift_ns(const RingCosts& ring, double size) {
  return 2 * transform_ns(ring, size) + size * (2 * ring.lane_ns + 8 * ring.transform_ns) + 1500;
}

/// The cost of the intervals and buffers of sample_blocks, with `columns` values in a block, of which `shifted` are not
/// constant.
inline Cost blocks_space_cost(const RingCosts& ring, BlockShape shape, double columns, double shifted,
                              unsigned threads) {
  const double size = real(shape.size());
  const double degree = real(shape.degree());
  const double slices = real(shape.slices());
  const double intervals = std::max(1.0, slices - 1);
  Cost total{intervals * (size * 6 * ring.lane_ns + (1 + size / 4096) * ring.inverse_ns),
             slices * columns * ring.value_bytes};
  const double strands = real(shape.strands(threads));
  // Each strand is a thread that touches its own buffers, so more strands add memory but no time.
  const auto add_buffers = [&](double bytes, double shared, double for_each_strand) {
    const Cost one = memory_cost(bytes);
    total.ns += (shared + for_each_strand) * one.ns;
    total.bytes += (shared + strands * for_each_strand) * one.bytes;
  };
  add_buffers(size * ring.value_bytes, 0, 3);
  add_buffers(std::max(size, 2 * degree + 2) * ring.value_bytes, 0, columns);
  add_buffers(size * ring.transform_bytes, shifted, columns > 1 ? 2 : 1);
  add_buffers(size * 2, ring.transform_bytes / 4, 0);
  add_buffers((degree + 1) * ring.value_bytes, 1, 0);
  return total;
}

/// The cost of sample_blocks for products of consecutive integers.
inline Cost blocks_cost(const RingCosts& ring, BlockShape shape, unsigned threads) {
  const double size = real(shape.size());
  const double slices = real(shape.slices());
  const double seed = real(shape.seed());
  double ns = seed * ring.product_ns(seed) + 6000;
  for (double n = 2 * real(shape.length); n > 2 * seed; n /= 2)
    ns += transform_ns(ring, n) + shift_ns(ring, n) + n * ring.chain_ns / 3;
  if (slices > 1) ns += transform_ns(ring, size) + (slices - 1) * shift_ns(ring, size);
  const Cost space = blocks_space_cost(ring, shape, 1, 1, threads);
  return {ns + space.ns, space.bytes};
}

/// The block length chosen for a run of steps, with the cost of the whole run.
struct Blocking : Cost {
  u64 block = 0;  ///< 0 for step by step.
};

/// The cheapest way to take `length` steps within the memory budget. `plain_ns` is the time for all the steps one by
/// one. Where shifting is forced, any run of 16 or more takes blocks.
inline Blocking best_blocking(const RingCosts& ring, u64 length, double plain_ns, const Conditions& conditions) {
  if (length == max_u64) return {{impossible_ns, 0}, 0};
  const bool forced = conditions.forced();
  Blocking best{{plain_ns, 0}, 0};
  if (length < (forced ? 16 : min_shifted_length)) return best;
  int tries = 5;
  for (u64 block = std::min(ring.longest_block(), u64{1} << (bit_length(length) - 1) / 2); block >= 2 && tries > 0;
       block /= 2) {
    Cost cost = blocks_cost(ring, {block, length / block}, conditions.threads);
    if (cost.bytes > conditions.budget && !(forced && block == 2)) continue;
    cost.ns += plain_ns * real(length % block) / real(length);
    if (cost.ns < best.ns || (forced && best.block == 0)) best = {cost, block};
    --tries;
  }
  return best;
}

}  // namespace modcomb::detail
