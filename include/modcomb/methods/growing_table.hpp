// A factorial table that grows where it stands: new entries go on from the last.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/methods/octets.hpp"
#include "modcomb/methods/table_shape.hpp"

namespace modcomb::detail {

/// It keeps every factorial, or one in each stride of whole octets, and their inverses. The factorials of a full table
/// are plain, so that one of them times inverses is plain too.
template <class Word>
class GrowingTable {
 public:
  using Ring = Montgomery<Word>;

  Ring ring;
  TableShape shape;
  u64 size = 0;  ///< It serves every x below this.

  GrowingTable(const Ring& given, unsigned shift) : ring(given), shape{0, shift} {}

  const Word* kept(bool invert) const { return values_.data() + (invert ? capacity_ : 0); }

  /// Grows to the last entry that is at most `reach`, which is below the prime.
  MODCOMB_ONCE void grow(u64 reach) {
    const bool full = shape.shift == 0;
    const size_t old = shape.blocks();
    const size_t last = reach >> shape.shift;
    if (last >= capacity_) make_room(last + 1);
    Word* up = values_.data();
    Word* down = up + capacity_;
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
  /// Pages that are never touched cost nothing.
  void make_room(size_t entries) {
    const size_t capacity = size_t{1} << bit_length(entries - 1);
    Buffer<Word> larger(2 * capacity);
    if (size != 0) {
      copy_array(kept(false), shape.blocks() + 1, larger.data());
      copy_array(kept(true), shape.blocks() + 1, larger.data() + capacity);
    }
    values_ = static_cast<Buffer<Word>&&>(larger);
    capacity_ = capacity;
  }

  Buffer<Word> values_;
  size_t capacity_ = 0;
};

}  // namespace modcomb::detail
