// Factorials and their inverses modulo a prime.
//
// The table keeps every 2^shift-th of them and multiplies its way to the rest. Across a batch those products are
// vectorised, and cheaper than the page faults and cache misses of a full table.
#pragma once

#include "modcomb/base/task.hpp"
#include "modcomb/methods/sequences.hpp"

namespace modcomb::detail {

struct TableShape {
  u64 reach = 0;       ///< The last factorial.
  unsigned shift = 0;  ///< The stride is 2^shift.
  /// If not 0, the prime, and the reach is (p - 1) / 2: the rest come from x! (p - 1 - x)! = (-1)^(x + 1).
  u64 mirror = 0;

  /// Up to this stride a batch finishes its products side by side; past it, each is long enough to fill the lanes.
  static constexpr u64 abreast_stride = 4096;

  u64 stride() const { return u64{1} << shift; }
  u64 blocks() const { return (reach + stride() - 1) >> shift; }
};

/// Writes the product of each whole block of `stride` terms.
template <class Value>
using BlockSource = Callback<void(Value* blocks, u64 count, const Task&)>;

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
    for_slices(task, count, greater<u64>(terms_per_slice / stride, 64), [&](u64 begin, size_t length) {
      RunGroup<Ring> group;
      for (u64 first = begin; first < begin + length; first += width) {
        const size_t taken = lesser<u64>(width, begin + length - first);
        const auto step = static_cast<Word>(stride);
        for (Word i = 0; i < width; ++i) {
          group.from[i] = (static_cast<Word>(first) + i) * step;
          group.length[i] = step;
        }
        sequence.multiply(ring, group, stride, taken);
        copy_array(group.product, taken, blocks + first);
      }
    });
  }
};

template <class Ring, class Sequence = Naturals<Ring>>
class FactorialTable {
 public:
  using Value = typename Ring::Value;

  const Ring ring;
  const Sequence sequence;
  const TableShape shape;

  /// With no source, it multiplies every term.
  MODCOMB_ONCE FactorialTable(Ring given_ring, Sequence terms, TableShape given_shape, const Task& task,
                              const BlockSource<Value>* source = nullptr)
      : ring(std::move(given_ring)), sequence(std::move(terms)), shape(given_shape), values_(2 * (shape.blocks() + 1)) {
    Value* up = values_.data();
    Value* down = up + shape.blocks() + 1;
    const u64 whole = shape.reach >> shape.shift;
    const u64 weight = lesser<u64>(shape.stride(), 64);
    const PlainBlocks<Ring, Sequence> plain{ring, sequence, shape.stride()};
    const BlockSource<Value> blocks = source ? *source : BlockSource<Value>(plain);
    blocks(down, whole, task.part(weight, weight + 4));
    down[whole] = sequence.product(ring, whole << shape.shift, shape.reach - (whole << shape.shift));
    products_and_inverses(ring, up, down, shape.blocks(), task.part(4, weight + 4));
  }

  /// The kept factorials, or their inverses.
  const Value* kept(bool invert) const { return values_.data() + (invert ? values_.size() / 2 : 0); }

  /// x!, or its inverse. The first goes up from the entry below x, and the second from x to the entry above.
  MODCOMB_HOT Value get(u64 x, bool invert) const {
    const bool mirrored = x > shape.reach;
    const bool negative = mirrored && x % 2 == 0;
    if (mirrored) x = shape.mirror - 1 - x;
    const bool inverse = invert != mirrored;
    const u64 entry = (x + (inverse ? shape.stride() - 1 : 0)) >> shape.shift;
    const u64 at = lesser(entry << shape.shift, shape.reach);
    Value value = kept(inverse)[entry];
    if (at != x) value = ring.mul(value, sequence.product(ring, lesser(x, at), inverse ? at - x : x - at));
    return negative ? ring.sub({}, value) : value;
  }

 private:
  Buffer<Value> values_;  ///< The kept factorials, and then their inverses.
};

}  // namespace modcomb::detail
