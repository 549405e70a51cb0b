// The method `sqrt` for a series: N steps of degree d in O(sqrt(N d) log N).
//
// Let d be the larger degree of above and below, and c that of the weight. The three members of the stretch of block i,
// of L steps, are polynomials in i of degree at most d L + c. So poly/blocks.hpp finds all the blocks from a few of
// them (Bostan, Gaudry and Schost). Nothing is divided by a value of the recurrence. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/poly/blocks.hpp"
#include "modcomb/detail/series/lane_steps.hpp"

namespace modcomb::detail {

/// The whole blocks of `block` steps among `steps`.
inline BlockShape series_blocks(const RecurrenceShape& shape, u64 steps, u64 block) {
  return {block, steps / block, std::max(shape.above, shape.below), shape.sums ? shape.weight : 0};
}

/// Bit c says that member c of a stretch depends only on its length. An unwanted sum is held as 0.
inline unsigned constant_members(const RecurrenceShape& shape) {
  return (shape.above == 0 ? 1U : 0U) | (shape.below == 0 ? 2U : 0U) | (shape.sums ? 0U : 4U);
}

/// A recurrence in the form that sample_blocks takes: a column for each member of a stretch.
template <class Ring>
struct StretchColumns {
  using Value = typename Ring::Value;
  static constexpr size_t width = 3;

  const Ring& ring;
  const Recurrence<Value>& recurrence;
  u64 start;  ///< The number of the first step of block 0.
  unsigned constants = constant_members(recurrence.shape());

  static SeriesStretch<Value> get(const Buffer<Value>* columns, size_t at) {
    return {columns[0][at], columns[1][at], columns[2][at]};
  }

  static void put(Buffer<Value>* columns, size_t at, const SeriesStretch<Value>& stretch) {
    columns[0][at] = stretch.above;
    columns[1][at] = stretch.below;
    columns[2][at] = stretch.passed;
  }

  /// One block is spread over the lanes, and many take a lane each.
  void take(Buffer<Value>* columns, size_t first, size_t count, u64 length) const {
    if (count == 1) return put(columns, first, lane_steps(ring, recurrence, start + first * length, length));
    LaneStretches<Ring> stretches(ring, recurrence);
    const size_t lanes = stretches.width();
    for (size_t i = 0; i < count; ++i) {
      if (i % lanes == 0) stretches.take(start + (first + i) * length, length, 0);
      put(columns, first + i, stretches[i % lanes]);
    }
  }

  MODCOMB_NOINLINE void join(Buffer<Value>* columns, size_t count) const {
    Value* const above = columns[0].data();
    Value* const below = columns[1].data();
    Value* const passed = columns[2].data();
    for_packs(ring, count, [=, sums = recurrence.sums](const auto& lanes, size_t i) MODCOMB_INLINE {
      auto early_above = lanes.load(above + 2 * i);
      auto late_above = lanes.load(above + 2 * i + lanes.width);
      lanes.unzip(early_above, late_above);
      lanes.store(above + i, lanes.mul(early_above, late_above));
      auto early_below = lanes.load(below + 2 * i);
      auto late_below = lanes.load(below + 2 * i + lanes.width);
      lanes.unzip(early_below, late_below);
      lanes.store(below + i, lanes.mul(early_below, late_below));
      if (!sums) return;
      auto early = lanes.load(passed + 2 * i);
      auto late = lanes.load(passed + 2 * i + lanes.width);
      lanes.unzip(early, late);
      lanes.store(passed + i, lanes.add(lanes.mul(early, late_below), lanes.mul(early_above, late)));
    });
  }

  /// All of count >= 1 blocks as one stretch. It overwrites them.
  SeriesStretch<Value> join_all(Buffer<Value>* columns, size_t count) const {
    for (; count > 1; count -= count / 2) {
      join(columns, count / 2);
      if (count % 2 != 0) put(columns, count / 2, get(columns, count - 1));
    }
    return get(columns, 0);
  }
};

/// The steps from number `first` on, in blocks of `block`. Above or below has a positive degree, there is at least one
/// whole block, and series_blocks meets the conditions of a BlockShape.
template <class Ring, class Value>
SeriesStretch<Value> block_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps, u64 block,
                                 const Task& task) {
  const BlockShape shape = series_blocks(recurrence.shape(), steps, block);
  const StretchColumns<Ring> blocks{ring, recurrence, first};
  std::vector<SeriesStretch<Value>> slices(shape.slices());
  sample_blocks(ring, shape, blocks, task, [&](u64 slice, u64, Buffer<Value>* columns, size_t count) {
    slices[slice] = blocks.join_all(columns, count);
  });
  SeriesStretch<Value> all =
      long_lane_steps(ring, recurrence, first + shape.count * block, steps % block, task.part(0, 1));
  for (size_t i = slices.size(); i-- > 0;) all = slices[i].followed_by(ring, all);
  return all;
}

}  // namespace modcomb::detail
