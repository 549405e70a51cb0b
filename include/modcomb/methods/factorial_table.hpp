// Factorials and their inverses modulo a prime.
//
// The table keeps every 2^shift-th of them and multiplies its way to the rest. Across a batch those products are
// vectorised, and cheaper than the page faults and cache misses of a full table.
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
  static constexpr u64 abreast_stride = 2048;

  u64 stride() const { return u64{1} << shift; }
  u64 blocks() const { return (reach + stride() - 1) >> shift; }
};

template <class Ring, class Sequence = Naturals<Ring>>
class FactorialTable {
 public:
  using Value = typename Ring::Value;
  using Word = IndexWord<Ring>;
  /// Writes the product of each whole block of `stride` terms.
  using BlockSource = std::function<void(Value* blocks, u64 count, const Task&)>;

  FactorialTable(const Ring& ring, Sequence sequence, TableShape shape, const Task& task,
                 const BlockSource& source = {})
      : ring_(ring), sequence_(std::move(sequence)), shape_(shape), values_(2 * (shape.blocks() + 1)) {
    Value *up = values_.data(), *down = up + shape.blocks() + 1;
    const u64 whole = shape.reach >> shape.shift;
    const u64 weight = std::min<u64>(shape.stride(), 64);
    source ? source(down, whole, task.part(weight, weight + 4))
           : multiply_blocks(down, whole, task.part(weight, weight + 4));
    down[whole] = sequence_.product(ring, whole << shape.shift, shape.reach - (whole << shape.shift));
    products_and_inverses(ring, up, down, shape.blocks(), task.part(4, weight + 4));
  }

  const Ring& ring() const { return ring_; }

  /// x!, or its inverse.
  Value get(u64 x, bool invert) const {
    if (shape_.shift == 0 && x <= shape_.reach) return values_[invert ? shape_.reach + 1 + x : x];
    const auto place = locate<ScalarIndices<Word>>(shape_, static_cast<Word>(x), invert);
    Value value = ring_.mul(values_[place.entry], sequence_.product(ring_, u64{place.from}, place.length));
    return place.negative != 0 ? ring_.sub({}, value) : value;
  }

  /// Multiplies products[i] by xs[i]!, or by its inverse, for i < count <= Columns::max_count.
  void multiply(const u64* xs, bool invert, Value* products, size_t count) const {
    if (count < 8 || shape_.stride() > TableShape::abreast_stride) {
      for (size_t i = 0; i < count; ++i) products[i] = ring_.mul(products[i], get(xs[i], invert));
      return;
    }
    Workspace space;
    Value *entries = space.entries, *terms = space.terms;
    Word* lengths = space.lengths;
    const Value* values = values_.data();
    for_packs(ring_, count, [=, shape = shape_, view = sequence_.view()](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<Word, decltype(lanes)>;
      const auto place = locate<I>(shape, I::low(I::load_longs(xs + i)), invert);
      lanes.store(entries + i, gather(values, place.entry));
      if (shape.mirror != 0) {
        const auto product = lanes.load(products + i);
        lanes.store(products + i,
                    select_less(I::broadcast(0), place.negative, lanes.sub(lanes.broadcast(0), product), product));
      }
      if (shape.shift == 0) return;
      lanes.store(terms + i, view.at(lanes, place.from + I::broadcast(1)));
      I::store(lengths + i, place.length);
    });
    multiply_by_runs(ring_, sequence_.view(), products, terms, lengths, shape_.stride() - 1, count);
    multiply_arrays(ring_, products, products, entries, count);
  }

  /// The ratios, as plain residues, where the table holds every number in them.
  void ratios(const Columns& columns, typename Ring::Int* out) const {
    alignas(64) Value products[Columns::max_count];
    std::fill_n(products, columns.count, 1);  // A plain 1, so that the products come out plain.
    for (size_t row = 0; row < columns.height; ++row) multiply(columns.rows[row], row != 0, products, columns.count);
    std::copy_n(products, columns.count, out);
  }

 private:
  struct Workspace {
    alignas(64) Value entries[Columns::max_count];
    alignas(64) Value terms[Columns::max_count];
    alignas(64) Word lengths[Columns::max_count];
  };

  /// The answer is values_[entry] times terms from + 1 .. from + length, negated if `negative` is 1.
  template <class Index>
  struct Place {
    Index entry, from, length, negative;
  };

  /// A factorial goes up from the entry below it. An inverse goes up from x to the entry above it.
  template <class I, class Index>
  MODCOMB_INLINE static Place<Index> locate(const TableShape& shape, const Index& wanted, bool invert) {
    const Index zero = I::broadcast(0), one = I::broadcast(1), reach = I::broadcast(shape.reach);
    Index x = wanted, inverse = invert ? one : zero, negative = zero;
    if (shape.mirror != 0) {
      const Index mirrored = select_less(reach, x, one, zero);
      negative = mirrored & (x + one);
      inverse = (inverse + mirrored) & one;
      x = I::min(x, I::broadcast(shape.mirror - 1) - x);
    }
    const Index last = I::broadcast(shape.stride() - 1);
    const Index target = x + (last & (zero - inverse)), entry = target >> shape.shift;
    const Index kept = I::min(target - (target & last), reach);
    const Index from = I::min(x, kept);
    return {entry + (I::broadcast(shape.blocks() + 1) & (zero - inverse)), from, x + kept - from - from, negative};
  }

  void multiply_blocks(Value* blocks, u64 count, const Task& task) const {
    const u64 stride = shape_.stride();
    const auto view = sequence_.view();
    const u64 slice = std::max<u64>((std::is_integral_v<Value> ? 1 << 19 : 1 << 12) >> shape_.shift, 64);
    for_slices(task, count, slice, [&](u64 begin, size_t length) {
      Workspace space;
      Value* terms = space.terms;
      Word* lengths = space.lengths;
      for (u64 first = begin; first < begin + length; first += Columns::max_count) {
        const size_t group = std::min<u64>(Columns::max_count, begin + length - first);
        Value* products = blocks + first;
        for (size_t i = 0; i < Columns::max_count; ++i) lengths[i] = static_cast<Word>((first + i) * stride + 1);
        for_packs(ring_, group, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
          using I = Indices<Word, decltype(lanes)>;
          const auto term = view.at(lanes, I::load(lengths + i));
          lanes.store(products + i, term);
          lanes.store(terms + i, view.next(lanes, term));
          I::store(lengths + i, I::broadcast(stride));
        });
        multiply_by_runs(ring_, view, products, terms, lengths, stride - 1, group);
      }
    });
  }

  Ring ring_;
  Sequence sequence_;
  TableShape shape_;
  Buffer<Value> values_;  ///< The kept factorials, and then their inverses.
};

}  // namespace modcomb::detail
