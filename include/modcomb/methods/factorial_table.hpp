// Factorials and their inverses modulo a prime.
//
// The table keeps every 2^shift-th of them and multiplies its way to the rest. Across a batch those products are
// vectorised, and cheaper than the page faults and cache misses of a full table. A batch goes from the nearest kept
// factorial, up or down, and inverts all its divisors together: that halves both the way and the memory that it reads.
#pragma once

#include "modcomb/methods/ratio.hpp"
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

template <class Ring, class Sequence = Naturals<Ring>>
class FactorialTable {
 public:
  using Value = typename Ring::Value;
  using Word = IndexWord<Ring>;
  /// Writes the product of each whole block of `stride` terms.
  using BlockSource = Callback<void(Value* blocks, u64 count, const Task&)>;
  static_assert(Columns::max_count <= RunGroup<Ring>::max_count);

  /// Products in the making, one for each query of a chunk.
  struct Fractions {
    size_t count;
    alignas(64) Value above[Columns::max_count];
    alignas(64) Value below[Columns::max_count + 1];

    /// `above` starts as a plain 1, so that the results come out plain.
    Fractions(const Ring& ring, size_t given) : count(given) {
      std::fill_n(above, count, 1), std::fill_n(below, count, ring.one());
    }
  };

  FactorialTable(const Ring& ring, Sequence sequence, TableShape shape, const Task& task,
                 const BlockSource* source = nullptr)
      : ring_(ring), sequence_(std::move(sequence)), shape_(shape), values_(2 * (shape.blocks() + 1)) {
    Value *up = values_.data(), *down = up + shape.blocks() + 1;
    const u64 whole = shape.reach >> shape.shift, weight = std::min<u64>(shape.stride(), 64);
    const Task blocks = task.part(weight, weight + 4);
    source ? (*source)(down, whole, blocks) : multiply_blocks(down, whole, blocks);
    down[whole] = sequence_.product(ring, whole << shape.shift, shape.reach - (whole << shape.shift));
    products_and_inverses(ring, up, down, shape.blocks(), task.part(4, weight + 4));
  }

  const Ring& ring() const { return ring_; }

  /// The kept factorials, or their inverses.
  const Value* kept(bool invert) const { return values_.data() + (invert ? values_.size() / 2 : 0); }

  /// Whether kept(invert)[x] is what get(x, invert) gives.
  bool keeps(u64 x) const { return shape_.shift == 0 && x <= shape_.reach; }

  /// x!, or its inverse. The first goes up from the entry below x, and the second from x to the entry above.
  Value get(u64 wanted, bool invert) const {
    const auto [x, inverse, negative] = fold<ScalarIndices<u64>>(shape_, wanted, invert);
    const u64 entry = (x + (inverse != 0 ? shape_.stride() - 1 : 0)) >> shape_.shift;
    const u64 at = std::min(entry << shape_.shift, shape_.reach), from = std::min(x, at);
    Value value = kept(inverse != 0)[entry];
    if (at != x) value = ring_.mul(value, sequence_.product(ring_, from, std::max(x, at) - from));
    return negative != 0 ? ring_.sub({}, value) : value;
  }

  /// Multiplies fraction i by xs[i]!, or divides it.
  void multiply(const u64* xs, bool invert, Fractions& fractions) const {
    const size_t count = fractions.count;
    if (!divides(count)) return multiply_whole(xs, invert, fractions);
    RunGroup<Ring> group;
    alignas(64) Word sides[Columns::max_count];  // 1 where the run divides.
    for_packs(ring_, count,
              [xs, invert, runs = &group, to = &fractions, side = &sides[0], values = kept(false), shape = shape_](
                  const auto& lanes, size_t i) MODCOMB_INLINE {
                using I = Indices<Word, decltype(lanes)>;
                using Index = typename I::Index;
                const auto place = fold<I>(shape, I::low(I::load_longs(xs + i)), invert);
                const Index rounded = place.x + I::broadcast(shape.stride() / 2), one = I::broadcast(1);
                const Index at =
                    I::min(rounded - (rounded & I::broadcast(shape.stride() - 1)), I::broadcast(shape.reach));
                const Index from = I::min(place.x, at);
                I::store(runs->from + i, from), I::store(runs->length + i, place.x + at - from - from);
                I::store(side + i, select_less(place.x, at, one - place.inverse, place.inverse));
                put<I>(lanes, *to, i, place.inverse,
                       signed_value<I>(lanes, gather(values, Index(rounded >> shape.shift)), place.negative));
              });
    if (shape_.stride() <= TableShape::abreast_stride) {
      sequence_.multiply(ring_, group, shape_.stride() / 2, count);
    } else {
      for (size_t i = 0; i < count; ++i)
        group.product[i] = sequence_.product(ring_, u64{group.from[i]}, group.length[i]);
    }
    for_packs(ring_, count,
              [runs = &group, to = &fractions, side = &sides[0]](const auto& lanes, size_t i) MODCOMB_INLINE {
                using I = Indices<Word, decltype(lanes)>;
                put<I>(lanes, *to, i, I::load(side + i), lanes.load(runs->product + i));
              });
  }

  /// The fractions as plain residues.
  void finish(Fractions& fractions, typename Ring::Int* out) const {
    if (divides(fractions.count)) {
      alignas(64) Value before[Columns::max_count + 1];
      products_and_inverses(ring_, before, fractions.below, fractions.count);
      multiply_arrays(ring_, before, before, fractions.below + 1, fractions.count);
      multiply_arrays(ring_, fractions.above, fractions.above, before, fractions.count);
    }
    std::copy_n(fractions.above, fractions.count, out);
  }

  /// The ratios, as plain residues, where the table holds every number in them.
  void ratios(const Columns& columns, typename Ring::Int* out) const {
    Fractions fractions(ring_, columns.count);
    for (size_t row = 0; row < columns.height; ++row) multiply(columns.rows[row], row != 0, fractions);
    finish(fractions, out);
  }

 private:
  /// A factorial to the power 1 or -1 is x!, or its inverse where `inverse` is 1, negated where `negative` is 1.
  template <class Index>
  struct Folded {
    Index x, inverse, negative;
  };

  template <class I, class Index>
  MODCOMB_INLINE static Folded<Index> fold(const TableShape& shape, const Index& x, bool invert) {
    const Index zero = I::broadcast(0), one = I::broadcast(1), inverse = invert ? one : zero;
    if (shape.mirror == 0) return {x, inverse, zero};
    const Index mirrored = select_less(I::broadcast(shape.reach), x, one, zero);
    return {I::min(x, I::broadcast(shape.mirror - 1) - x), (inverse + mirrored) & one, mirrored & (x + one)};
  }

  template <class I, class AnyLanes, class Pack>
  MODCOMB_INLINE static Pack signed_value(const AnyLanes& lanes, const Pack& value, const typename I::Index& negative) {
    return select_less(I::broadcast(0), negative, lanes.sub(lanes.broadcast(0), value), value);
  }

  /// Multiplies the side of each fraction that `side` names: 0 above, 1 below.
  template <class I, class AnyLanes, class Pack>
  MODCOMB_INLINE static void put(const AnyLanes& lanes, Fractions& to, size_t i, const typename I::Index& side,
                                 const Pack& value) {
    const Pack above = lanes.load(to.above + i), below = lanes.load(to.below + i);
    const auto zero = I::broadcast(0);
    const Pack product = lanes.mul(select_less(zero, side, below, above), value);
    lanes.store(to.above + i, select_less(zero, side, above, product));
    lanes.store(to.below + i, select_less(zero, side, product, below));
  }

  /// Whether a chunk uses `below`. A full table has every inverse, and a few queries do not pay for an inversion.
  bool divides(size_t count) const { return shape_.shift != 0 && count >= 16; }

  void multiply_whole(const u64* xs, bool invert, Fractions& fractions) const {
    Value* above = fractions.above;
    if (shape_.shift != 0) {
      for (size_t i = 0; i < fractions.count; ++i) above[i] = ring_.mul(above[i], get(xs[i], invert));
      return;
    }
    for_packs(
        ring_, fractions.count, [=, values = kept(false), shape = shape_](const auto& lanes, size_t i) MODCOMB_INLINE {
          using I = Indices<Word, decltype(lanes)>;
          const auto place = fold<I>(shape, I::low(I::load_longs(xs + i)), invert);
          const typename I::Index entry = place.x + (I::broadcast(shape.reach + 1) & (I::broadcast(0) - place.inverse));
          lanes.store(above + i,
                      lanes.mul(lanes.load(above + i), signed_value<I>(lanes, gather(values, entry), place.negative)));
        });
  }

  void multiply_blocks(Value* blocks, u64 count, const Task& task) const {
    constexpr size_t width = RunGroup<Ring>::max_count;
    const u64 stride = shape_.stride();
    const u64 slice = std::max<u64>((std::is_integral_v<Value> ? 1 << 20 : 1 << 12) >> shape_.shift, 64);
    for_slices(task, count, slice, [&](u64 begin, size_t length) {
      RunGroup<Ring> group;
      for (u64 first = begin; first < begin + length; first += width) {
        const size_t taken = std::min<u64>(width, begin + length - first);
        for (Word i = 0, from = static_cast<Word>(first * stride); i < width; ++i, from += static_cast<Word>(stride)) {
          group.from[i] = from, group.length[i] = static_cast<Word>(stride);
        }
        sequence_.multiply(ring_, group, stride, taken);
        std::copy_n(group.product, taken, blocks + first);
      }
    });
  }

  Ring ring_;
  Sequence sequence_;
  TableShape shape_;
  Buffer<Value> values_;  ///< The kept factorials, and then their inverses.
};

}  // namespace modcomb::detail
