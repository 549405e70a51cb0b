// Part of `table`: many ratios at once from a factorial table. A batch goes from the nearest kept factorial, up or
// down, and inverts all its divisors together. That halves both the terms to multiply and the memory that is read.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/table/table_sequences.hpp"
#include "modcomb/detail/ratio/table/table_shape.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"
#include "modcomb/detail/simd/inverses.hpp"

namespace modcomb::detail {

/// A running product of factorials for each query of a chunk. Factorials is any type with FactorialTable's members.
template <class Factorials>
class FactorialBatch {
 public:
  using Ring = typename Factorials::Ring;
  using Value = typename Ring::Value;
  using Word = IndexWord<Ring>;
  static_assert(Columns::max_count <= RunGroup<Ring>::max_count);

  /// The numerators start as a plain 1, so that the results come out plain.
  FactorialBatch(const Factorials& table, size_t count) : table_(table), count_(count) {
    const size_t filled = std::is_integral_v<Value> ? (count + 15) / 16 * 16 : count;  // The loops then vectorise.
    std::fill_n(above_, filled, Value(1));
    std::fill_n(below_, filled, Value(table.ring.one()));
  }

  /// Multiplies product i by xs[i]!, or with `invert` divides it by xs[i]!.
  void multiply(const u64* xs, bool invert) {
    if (divides()) return multiply_nearest(xs, invert);
    if constexpr (Factorials::may_be_full) {
      if (table_.shape.shift == 0) return multiply_kept(xs, invert);
    }
    for (size_t i = 0; i < count_; ++i) above_[i] = table_.ring.mul(above_[i], table_.get(xs[i], invert));
  }

  void make_zero_if(size_t i, bool zero) { above_[i] = zero ? Value{} : above_[i]; }

  /// The products as plain residues.
  void finish(typename Ring::Int* out) {
    if (divides()) {
      alignas(64) Value inverses[Columns::max_count];
      alignas(64) Value scratch[Columns::max_count + 64];
      invert_array(table_.ring, below_, inverses, count_, scratch);
      multiply_arrays(table_.ring, above_, above_, inverses, count_);
    }
    convert_array(above_, count_, out);
  }

  /// The ratios, as plain residues, where the table holds every number in them.
  static void ratios(const Factorials& table, const Columns& columns, typename Ring::Int* out) {
    FactorialBatch batch(table, columns.count);
    for (size_t row = 0; row < columns.height; ++row) batch.multiply(columns.rows[row], row != 0);
    batch.finish(out);
  }

 private:
  /// A factorial or its inverse after Wilson's reflection: x!, inverted where `inverse` is 1, and negated where
  /// `negative` is 1.
  template <class Index>
  struct Folded {
    Index x;
    Index inverse;
    Index negative;
  };

  template <class I, class Index = typename I::Index>
  MODCOMB_INLINE static Folded<Index> fold(const TableShape& shape, const u64* xs, bool invert) {
    const Index x = I::low(I::load_longs(xs));
    const Index zero = I::broadcast(0);
    const Index one = I::broadcast(1);
    const Index inverse = invert ? one : zero;
    if (shape.mirror == 0) return {x, inverse, zero};
    const Index mirrored = select_less(I::broadcast(shape.reach), x, one, zero);
    return {I::min(x, I::broadcast(shape.mirror - 1) - x), (inverse + mirrored) & one, mirrored & (x + one)};
  }

  template <class I, class AnyLanes, class Pack>
  MODCOMB_INLINE static Pack signed_value(const AnyLanes& lanes, const Pack& value, const typename I::Index& negative) {
    return select_less(I::broadcast(0), negative, lanes.sub(lanes.broadcast(0), value), value);
  }

  /// Multiplies `value` into the pack of fractions at i: into the numerator where `side` is 0, and into the denominator
  /// where it is 1.
  template <class I, class AnyLanes, class Pack>
  MODCOMB_INLINE void put(const AnyLanes& lanes, size_t i, const typename I::Index& side, const Pack& value) {
    const Pack above = lanes.load(above_ + i);
    const Pack below = lanes.load(below_ + i);
    const auto zero = I::broadcast(0);
    const Pack product = lanes.mul(select_less(zero, side, below, above), value);
    lanes.store(above_ + i, select_less(zero, side, above, product));
    lanes.store(below_ + i, select_less(zero, side, product, below));
  }

  /// Whether the denominators are in use. A full table has every inverse, and a few queries do not pay for an
  /// inversion.
  bool divides() const { return table_.shape.shift != 0 && count_ >= 16; }

  void multiply_kept(const u64* xs, bool invert) {
    const Value* values = table_.kept(false);
    for_packs(
        table_.ring, count_, [=, to = &above_[0], shape = table_.shape](const auto& lanes, size_t i) MODCOMB_INLINE {
          using I = Indices<Word, decltype(lanes)>;
          const auto place = fold<I>(shape, xs + i, invert);
          const typename I::Index entry = place.x + (I::broadcast(shape.reach + 1) & (I::broadcast(0) - place.inverse));
          lanes.store(to + i,
                      lanes.mul(lanes.load(to + i), signed_value<I>(lanes, gather(values, entry), place.negative)));
        });
  }

  void multiply_nearest(const u64* xs, bool invert) {
    const Ring& ring = table_.ring;
    const TableShape shape = table_.shape;
    const Value* values = table_.kept(false);
    RunGroup<Ring> group;
    RunGroup<Ring>* runs = &group;
    alignas(64) Word sides[Columns::max_count];  // 1 where the run divides.
    Word* side = sides;
    for_packs(ring, count_, [xs, invert, shape, runs, side](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<Word, decltype(lanes)>;
      using Index = typename I::Index;
      const auto place = fold<I>(shape, xs + i, invert);
      const Index rounded = place.x + I::broadcast(shape.stride() / 2);
      const Index at = I::min(rounded - (rounded & I::broadcast(shape.stride() - 1)), I::broadcast(shape.reach));
      const Index from = I::min(place.x, at);
      I::store(runs->from + i, from);
      I::store(runs->length + i, place.x + at - from - from);
      I::store(side + i, select_less(place.x, at, Index(I::broadcast(1) - place.inverse), place.inverse));
      I::store(runs->entry + i, rounded >> shape.shift);
    });
    group.table = values;
    if (shape.stride() <= TableShape::abreast_stride) {
      group.multiply_by_length(ring, table_.sequence, shape.stride() / 2, count_);
    } else {
      for (size_t i = 0; i < count_; ++i) {
        group.product[i] = table_.sequence.product(ring, u64{group.from[i]}, group.length[i]);
      }
    }
    Value* const kept = group.term;
#pragma GCC unroll 8
    for (size_t i = 0; i < count_; ++i) kept[i] = values[group.entry[i]];
    for_packs(ring, count_, [this, xs, invert, shape, kept, runs, side](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<Word, decltype(lanes)>;
      const auto place = fold<I>(shape, xs + i, invert);
      this->template put<I>(lanes, i, place.inverse, signed_value<I>(lanes, lanes.load(kept + i), place.negative));
      this->template put<I>(lanes, i, I::load(side + i), lanes.load(runs->product + i));
    });
  }

  const Factorials& table_;
  size_t count_;
  alignas(64) Value above_[Columns::max_count];
  alignas(64) Value below_[Columns::max_count];
};

}  // namespace modcomb::detail
