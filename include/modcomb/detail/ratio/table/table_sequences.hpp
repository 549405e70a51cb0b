// Part of `table`: the terms whose running products a factorial table holds, and the products of many short runs of
// them at once.
#pragma once

#include <algorithm>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/simd/indices.hpp"
#include "modcomb/detail/simd/products.hpp"

namespace modcomb::detail {

/// Runs of terms that are multiplied side by side.
template <class Ring>
struct RunGroup {
  using Value = typename Ring::Value;
  using Word = IndexWord<Ring>;
  static constexpr size_t max_count = 512;
  /// Up to this many steps, every pack takes them all: finding its longest run would take as long as it saves.
  static constexpr u64 few_steps = 32;

  /// Run i is the terms from[i] + 1 .. from[i] + length[i].
  alignas(64) Word from[max_count];
  alignas(64) Word length[max_count];
  alignas(64) Value product[max_count];
  alignas(64) Value term[max_count];
  /// If `table` is set, take_steps prefetches table[entry[i]] between its products, so that the caller need not wait
  /// for those entries.
  const Value* table = nullptr;
  alignas(64) Word entry[max_count];

  /// Calls sequence.multiply for runs whose lengths differ. Neighbouring runs take as many steps as the longest of
  /// them, so long runs are first sorted by length. The products come back in the original order.
  template <class Sequence>
  void multiply_by_length(const Ring& ring, const Sequence& sequence, u64 longest, size_t count) {
    if constexpr (std::is_integral_v<Value>) {
      if (longest > 2 * few_steps) {
        const unsigned shift = bit_length(longest) - 5;
        Word starts[33] = {};
        Word places[max_count];
        for (size_t i = 0; i < count; ++i) places[i] = starts[(length[i] >> shift) + 1]++;
        for (size_t size = 1; size < 32; ++size) starts[size] += starts[size - 1];
        for (size_t i = 0; i < count; ++i) {
          places[i] += starts[length[i] >> shift];
          term[places[i]] = from[i];
          product[places[i]] = length[i];
        }
        std::copy_n(term, count, from);
        std::copy_n(product, count, length);
        sequence.multiply(ring, *this, longest, count);
        std::copy_n(product, count, term);
        for (size_t i = 0; i < count; ++i) product[i] = term[places[i]];
        return;
      }
    }
    sequence.multiply(ring, *this, longest, count);
  }

  /// Multiplies product[i] by length[i] <= steps terms. The first is term[i], and next(lanes, term, rise) gives each of
  /// the others, where the rise gains `bend` at each step. Several packs take each step together, so that none waits
  /// for its last product.
  template <class Next>
  void take_steps(const Ring& ring, size_t count, u64 steps, const Value& first_rise, const Value& bend,
                  const Next& next) {
    if (steps == 0) return;
    // Runs of no terms fill up the last packs.
    for (size_t i = count; std::is_integral_v<Value> && i % 64 != 0; ++i) {
      length[i] = 0;
      product[i] = Value{};
      term[i] = Value{};
      entry[i] = 0;
    }
    with_lanes(ring, [this, count, steps, first_rise, bend, next](const auto& lanes) MODCOMB_INLINE {
      constexpr size_t chains = std::is_integral_v<Value> ? 4 : 1;
      using I = Indices<Word, decltype(lanes)>;
      using AnyLanes = std::decay_t<decltype(lanes)>;
      using Pack = typename AnyLanes::Pack;
      for (size_t at = 0; at < count; at += chains * lanes.width) {
        Pack products[chains];
        Pack terms[chains];
        Pack rise = lanes.broadcast(first_rise);
#pragma GCC unroll 4
        for (size_t c = 0; c < chains; ++c) {
          products[c] = lanes.load(product + at + c * lanes.width);
          terms[c] = lanes.load(term + at + c * lanes.width);
        }
        u64 most = steps <= few_steps ? steps : 0;
        for (size_t i = 0; steps > few_steps && i < chains * lanes.width; ++i)
          most = std::max<u64>(most, length[at + i]);
        for (u64 step = 0; step < most; ++step) {
          if (table && step < chains) fetch<AnyLanes::width>(at + step * lanes.width);
#pragma GCC unroll 4
          for (size_t c = 0; c < chains; ++c) {
            const auto left = I::load(length + at + c * lanes.width);
            products[c] = select_less(I::broadcast(step), left, lanes.mul(products[c], terms[c]), products[c]);
            next(lanes, terms[c], rise);
          }
          rise = lanes.add(rise, lanes.broadcast(bend));
        }
#pragma GCC unroll 4
        for (size_t c = 0; c < chains; ++c) lanes.store(product + at + c * lanes.width, products[c]);
      }
    });
  }

 private:
  template <size_t Count>
  __attribute__((always_inline)) void fetch(size_t first) const {
#pragma GCC unroll 16
    for (size_t i = 0; i < Count; ++i) __builtin_prefetch(table + entry[first + i], 0, 2);
  }
};

/// The sequence 1, 2, 3, ..., whose running products are the factorials.
template <class Ring>
class Naturals {
 public:
  using Value = typename Ring::Value;
  /// Whether the sequence multiplies several terms together as plain words before it reduces them.
  static constexpr bool packs_terms = false;

  explicit Naturals(const Ring& ring) : one_(ring.one()), two_(ring.add(one_, one_)), radix_(ring.from(one_)) {}

  /// The product of the terms from + 1 .. from + count.
  Value product(const Ring& ring, u64 from, u64 count) const {
    return progression_product(ring, residue(ring, from + 1), one_, count);
  }

  /// Fills in the products of `count` runs of at most `longest` terms. From the middle x of a run, pair j is
  /// (x - j) (x + 1 + j) = x (x + 1) - j (j + 1), so each pair costs one difference and one product.
  void multiply(const Ring& ring, RunGroup<Ring>& group, u64 longest, size_t count) const {
    RunGroup<Ring>* runs = &group;
    for_packs(ring, count, [runs, self = *this](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<IndexWord<Ring>, decltype(lanes)>;
      const typename I::Index length = I::load(runs->length + i);
      const typename I::Index pairs = length >> 1;
      const typename I::Index from = I::load(runs->from + i);
      const auto one = lanes.broadcast(self.one_);
      const auto middle = self.at(lanes, typename I::Index(from + pairs));
      const auto last = self.at(lanes, typename I::Index(from + length));
      lanes.store(runs->product + i, select_less(pairs + pairs, length, last, one));
      lanes.store(runs->term + i, lanes.mul(middle, lanes.add(middle, one)));
      I::store(runs->length + i, pairs);
    });
    group.take_steps(ring, count, longest / 2, two_, two_,
                     [](const auto& lanes, auto& term, const auto& fall)
                         MODCOMB_INLINE { term = lanes.sub(term, fall); });
  }

 private:
  template <class AnyLanes, class Index>
  MODCOMB_INLINE auto at(const AnyLanes& lanes, const Index& i) const {
    if constexpr (std::is_integral_v<Value>) {
      return lanes.mul(i, lanes.broadcast(radix_));
    } else {
      return lanes.from(u64{i});
    }
  }

  Value one_;
  Value two_;
  Value radix_;  ///< Turns a plain word into the ring's form, by one product.
};

}  // namespace modcomb::detail
