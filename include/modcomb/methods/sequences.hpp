// The terms whose running products a factorial table holds, and the products of many short runs of them at once.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/simd/indices.hpp"
#include "modcomb/simd/products.hpp"

namespace modcomb::detail {

/// Runs of terms that are multiplied side by side, a step of each in turn.
template <class Ring>
struct RunGroup {
  using Value = typename Ring::Value;
  using Word = IndexWord<Ring>;
  static constexpr size_t max_count = 512;

  /// Run i is the terms from[i] + 1 .. from[i] + length[i].
  alignas(64) Word from[max_count];
  alignas(64) Word length[max_count];
  alignas(64) Value product[max_count];
  alignas(64) Value term[max_count];
  alignas(64) Value rise[max_count];
};

/// Multiplies `term` into the pack of runs at i, in the lanes whose length is above `step`.
template <class AnyLanes, class Ring, class Pack>
MODCOMB_INLINE void take_term(const AnyLanes& lanes, RunGroup<Ring>& runs, size_t i, u64 step, const Pack& term) {
  using I = Indices<IndexWord<Ring>, AnyLanes>;
  const Pack product = lanes.load(runs.product + i);
  lanes.store(runs.product + i,
              select_less(I::broadcast(step), I::load(runs.length + i), lanes.mul(product, term), product));
}

/// Term i is i.
template <class Ring>
class Naturals {
 public:
  using Value = typename Ring::Value;

  explicit Naturals(const Ring& ring) : one_(ring.one()), two_(ring.add(one_, one_)), radix_(ring.from(one_)) {}

  /// Terms from + 1 .. from + count.
  Value product(const Ring& ring, u64 from, u64 count) const {
    return progression_product(ring, residue(ring, from + 1), one_, count);
  }

  /// Fills in the products of `count` runs of at most `longest` terms. As in progression_product, a step takes a term
  /// from each end of a run.
  void multiply(const Ring& ring, RunGroup<Ring>& group, u64 longest, size_t count) const {
    RunGroup<Ring>* runs = &group;
    for_packs(ring, count, [runs, self = *this](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<IndexWord<Ring>, decltype(lanes)>;
      const typename I::Index length = I::load(runs->length + i), pairs = length >> 1;
      const auto one = lanes.broadcast(self.one_);
      const auto first = lanes.add(self.at(lanes, I::load(runs->from + i)), one), span = self.at(lanes, pairs + pairs);
      const auto beyond = lanes.add(first, span);
      lanes.store(runs->product + i, select_less(pairs + pairs, length, beyond, one));
      lanes.store(runs->term + i, lanes.mul(first, lanes.sub(beyond, one)));
      lanes.store(runs->rise + i, lanes.sub(span, lanes.broadcast(self.two_)));
      I::store(runs->length + i, pairs);
    });
    for (u64 step = 0; step < longest / 2; ++step) {
      for_packs(ring, count, [runs, step, two = two_](const auto& lanes, size_t i) MODCOMB_INLINE {
        const auto term = lanes.load(runs->term + i), rise = lanes.load(runs->rise + i);
        take_term(lanes, *runs, i, step, term);
        lanes.store(runs->term + i, lanes.add(term, rise));
        lanes.store(runs->rise + i, lanes.sub(rise, lanes.broadcast(two)));
      });
    }
  }

 private:
  template <class AnyLanes, class Index>
  MODCOMB_INLINE auto at(const AnyLanes& lanes, const Index& i) const {
    if constexpr (std::is_integral_v<Value>) {
      return lanes.mul(i, lanes.broadcast(radix_));
    } else {
      return lanes.from(convert<Value>(i));
    }
  }

  Value one_, two_;
  Value radix_;  ///< Turns a plain word into the ring's form, by one product.
};

/// Term i is q^i - 1. A q-binomial has as many terms above as below, so the usual divisors q - 1 cancel.
template <class Ring>
class QNumbers {
 public:
  using Value = typename Ring::Value;

  /// `multiply` serves runs that start at or before `last`.
  QNumbers(const Ring& ring, const Value& q, u64 last)
      : q_(q), bits_(bit_length(last) / 2), low_(size_t{1} << bits_), high_((last >> bits_) + 1) {
    fill_powers(ring, low_.data(), low_.size(), q);
    fill_powers(ring, high_.data(), high_.size(), ring.mul(low_.back(), q));
  }

  /// Terms from + 1 .. from + count, for any `from`.
  template <class Index>
  Value product(const Ring& ring, const Index& from, u64 count) const {
    constexpr size_t most_chains = 64;
    const size_t chains = std::is_integral_v<Value> && count >= 8 * most_chains ? most_chains : 1;
    const u64 steps = (count + chains - 1) / chains;
    RunGroup<Ring> runs;
    const Value leap = chains > 1 ? power(ring, q_, steps) : q_;
    const u64 word = saturate(from);
    Value start = (word >> bits_) < high_.size() ? ring.mul(low_[word % low_.size()], high_[word >> bits_])
                                                 : power(ring, q_, from);
    for (size_t c = 0; c < chains; ++c, start = ring.mul(start, leap)) {
      runs.term[c] = ring.sub(start, ring.one()), runs.product[c] = ring.one();
      runs.length[c] = static_cast<IndexWord<Ring>>(std::min(steps, count - std::min(count, c * steps)));
    }
    advance(ring, runs, steps, chains);
    return array_product(ring, runs.product, chains);
  }

  /// Fills in the products of `count` runs of at most `longest` terms.
  void multiply(const Ring& ring, RunGroup<Ring>& group, u64 longest, size_t count) const {
    const Value *low = low_.data(), *high = high_.data();
    for_packs(ring, count,
              [=, runs = &group, bits = bits_, one = ring.one()](const auto& lanes, size_t i) MODCOMB_INLINE {
                using I = Indices<IndexWord<Ring>, decltype(lanes)>;
                const typename I::Index from = I::load(runs->from + i), upper = from >> bits,
                                        lower = from & I::broadcast((u64{1} << bits) - 1);
                lanes.store(runs->term + i,
                            lanes.sub(lanes.mul(gather(low, lower), gather(high, upper)), lanes.broadcast(one)));
                lanes.store(runs->product + i, lanes.broadcast(one));
              });
    advance(ring, group, longest, count);
  }

 private:
  /// On entry each run's `term` is the one before its first.
  void advance(const Ring& ring, RunGroup<Ring>& group, u64 steps, size_t count) const {
    const Value q_less_one = ring.sub(q_, ring.one());
    for (u64 step = 0; step < steps; ++step) {
      for_packs(ring, count, [=, runs = &group, q = q_](const auto& lanes, size_t i) MODCOMB_INLINE {
        const auto term =
            lanes.add(lanes.mul(lanes.load(runs->term + i), lanes.broadcast(q)), lanes.broadcast(q_less_one));
        take_term(lanes, *runs, i, step, term);
        lanes.store(runs->term + i, term);
      });
    }
  }

  Value q_;
  unsigned bits_;
  Buffer<Value> low_, high_;  ///< The powers q^i and q^(i 2^bits).
};

}  // namespace modcomb::detail
