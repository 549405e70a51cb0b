// Part of `table`: the table itself, of factorials and their inverses modulo a prime.
//
// The table keeps every 2^shift-th of them and multiplies its way to the rest. Across a batch those products are
// vectorised, and cheaper than the page faults and cache misses of a full table.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/table/table_sequences.hpp"
#include "modcomb/detail/ratio/table/table_shape.hpp"
#include "modcomb/detail/simd/inverses.hpp"

namespace modcomb::detail {

/// Writes the product of each whole block of `stride` terms.
template <class Value>
using BlockSource = Callback<void(Value* blocks, u64 count, const Task&)>;

template <class AnyRing, class Sequence = Naturals<AnyRing>, bool MayBeFull = true>
class FactorialTable {
 public:
  using Ring = AnyRing;
  using Value = typename Ring::Value;

  static constexpr bool may_be_full = MayBeFull;  ///< Whether its stride may be 1.

  const Ring ring;
  const Sequence sequence;
  const TableShape shape;

  FactorialTable(Ring given_ring, Sequence terms, TableShape given_shape, const Task& task, BlockSource<Value> blocks)
      : ring(std::move(given_ring)), sequence(std::move(terms)), shape(given_shape), values_(2 * (shape.blocks() + 1)) {
    Value* up = values_.data();
    Value* down = up + shape.blocks() + 1;
    const u64 whole = shape.reach >> shape.shift;
    const u64 weight = std::min<u64>(shape.stride(), 64);
    blocks(down, whole, task.part(weight, weight + 4));
    down[whole] = sequence.product(ring, whole << shape.shift, shape.reach - (whole << shape.shift));
    products_and_inverses(ring, up, down, shape.blocks(), task.part(4, weight + 4));
  }

  /// The kept factorials, or their inverses.
  const Value* kept(bool invert) const { return values_.data() + (invert ? values_.size() / 2 : 0); }

  Value get(u64 x, bool invert) const { return nearest_factorial(*this, x, invert); }

 private:
  Buffer<Value> values_;  ///< The kept factorials, and then their inverses.
};

}  // namespace modcomb::detail
