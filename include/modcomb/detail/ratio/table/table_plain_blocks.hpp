// Part of `table`: the blocks of a factorial table, term by term.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/table/factorial_table.hpp"

namespace modcomb::detail {

/// The BlockSource that multiplies every term.
template <class Ring, class Sequence>
struct PlainBlocks {
  const Ring& ring;
  const Sequence& sequence;
  u64 stride;

  void operator()(typename Ring::Value* blocks, u64 count, const Task& task) const {
    using Word = IndexWord<Ring>;
    constexpr size_t width = RunGroup<Ring>::max_count;
    const u64 terms_per_slice = std::is_integral_v<typename Ring::Value> ? 1 << 20 : 1 << 12;
    for_slices(task, count, std::max<u64>(terms_per_slice / stride, 64), [&](u64 begin, size_t length) {
      RunGroup<Ring> group;
      for (u64 first = begin; first < begin + length; first += width) {
        const size_t taken = std::min<u64>(width, begin + length - first);
        const auto step = static_cast<Word>(stride);
        for (Word i = 0; i < width; ++i) {
          group.from[i] = (static_cast<Word>(first) + i) * step;
          group.length[i] = step;
        }
        sequence.multiply(ring, group, stride, taken);
        std::copy_n(group.product, taken, blocks + first);
      }
    });
  }
};

}  // namespace modcomb::detail
