// Part of Table: a factorial table that can grow. New entries continue from the last, so no factorial is made twice.
#pragma once

#include <algorithm>
#include <cstring>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/ratio/table/table_octets.hpp"
#include "modcomb/detail/ratio/table/table_shape.hpp"

namespace modcomb::detail {

/// Makes room for entry `last`, and keeps the first `used`. Pages that are never touched cost nothing, but a move
/// touches as many new ones as it keeps. So with `ample`, a large buffer jumps to one of two sizes: 250000, just too
/// small for huge pages, and then at least 2^21, whose address space every judge allows.
template <class Word>
void make_room(Buffer<Word>& values, size_t used, size_t last, bool ample) {
  if (last < values.size()) return;
  size_t room = size_t{1} << bit_length(last);
  if (ample && last >= 4096) room = last < 250000 ? 250000 : std::max<size_t>(room, 1 << 21);
  Buffer<Word> larger(room);
  if (used != 0) std::memcpy(larger.data(), values.data(), used * sizeof(Word));
  values = std::move(larger);
}

/// Factorials and their inverses, with a stride of 1 or a multiple of eight. A full table holds its factorials as plain
/// residues, so that a factorial times inverses is plain too. All other entries are in the ring's form.
template <class Word>
class GrowingTable {
 public:
  using Ring = Montgomery<Word>;

  Ring ring;
  TableShape shape;
  u64 size = 0;  ///< The table serves every x below this.

  GrowingTable(const Ring& given, unsigned shift) : ring(given), shape{0, shift} {}

  const Word* kept(bool invert) const { return values_[invert].data(); }

  /// Grows to the last entry that is at most `reach`, which is below the prime.
  MODCOMB_NOINLINE void grow(u64 reach) {
    const bool full = shape.shift == 0;
    const size_t old = shape.blocks();
    const size_t last = reach >> shape.shift;
    for (Buffer<Word>& values : values_) make_room(values, size == 0 ? 0 : old + 1, last, full);
    Word* up = values_[0].data();
    Word* down = values_[1].data();
    *up = full ? 1 : ring.one();
    if (full) {
      fill_progression(ring, down + old, last - old, ring.from(old + 1), ring.one());
    } else {
      octet_blocks(ring, shape.stride(), old, last - old, down + old);
    }
    sweep(ring, Direction::up, down + old, up + old + 1, last - old, up[old]);
    down[last] = ring.inverse(full ? ring.from(up[last]) : up[last]);
    sweep(ring, Direction::down, down + old, down + old, last - old, down[last]);
    shape.reach = u64{last} << shape.shift;
    size = shape.reach + 1;
  }

 private:
  Buffer<Word> values_[2];  ///< The factorials, and their inverses.
};

}  // namespace modcomb::detail
