// Part of qbinom's methods: the terms of q-factorials, as a sequence for FactorialTable and for direct products.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/table/table_sequences.hpp"

namespace modcomb::detail {

/// Term i is q^i - 1. A q-binomial has as many terms above as below, so the usual divisors q - 1 cancel.
template <class Ring>
class QNumbers {
 public:
  using Value = typename Ring::Value;

  /// `multiply` serves runs that start at or before `last`.
  QNumbers(const Ring& ring, const Value& q, u64 last)
      : q_(q), bits_(bit_length(last) / 2), low_(size_t{1} << bits_), high_((last >> bits_) + 1) {
    fill_powers(ring, low_.data(), low_.size(), q);
    fill_powers(ring, high_.data(), high_.size(), ring.mul(low_[low_.size() - 1], q));
  }

  /// The product of the terms from + 1 .. from + count.
  Value product(const Ring& ring, u64 from, u64 count) const {
    const bool kept = (from >> bits_) < high_.size();
    return run(ring, kept ? ring.mul(low_[from % low_.size()], high_[from >> bits_]) : power(ring, q_, from), count);
  }

  /// The product of start q^i - 1 over 1 <= i <= count.
  Value run(const Ring& ring, Value start, u64 count) const {
    constexpr size_t chains = 64;
    if (!std::is_integral_v<Value> || count < 4 * chains) {
      Value product = ring.one();
      for (; count > 0; --count) {
        start = ring.mul(start, q_);
        product = ring.mul(product, ring.sub(start, ring.one()));
      }
      return product;
    }
    const u64 steps = (count + chains - 1) / chains;
    const Value leap = power(ring, q_, steps);
    RunGroup<Ring> runs;
    for (size_t c = 0; c < chains; ++c) {
      runs.term[c] = start;
      runs.length[c] = static_cast<IndexWord<Ring>>(std::min(steps, count - std::min(count, c * steps)));
      start = ring.mul(start, leap);
    }
    advance(ring, runs, steps, chains);
    return array_product(ring, runs.product, chains);
  }

  /// Fills in the products of `count` runs of at most `longest` terms.
  void multiply(const Ring& ring, RunGroup<Ring>& group, u64 longest, size_t count) const {
    const Value* low = low_.data();
    const Value* high = high_.data();
    for_packs(ring, count, [=, runs = &group, bits = bits_](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<IndexWord<Ring>, decltype(lanes)>;
      const typename I::Index from = I::load(runs->from + i);
      const typename I::Index upper = from >> bits;
      const typename I::Index lower = from & I::broadcast((u64{1} << bits) - 1);
      lanes.store(runs->term + i, lanes.mul(gather(low, lower), gather(high, upper)));
    });
    advance(ring, group, longest, count);
  }

 private:
  /// Multiplies out `count` runs of at most `steps` terms, side by side. On entry each run's `term` is q^from.
  void advance(const Ring& ring, RunGroup<Ring>& group, u64 steps, size_t count) const {
    for_packs(ring, count, [runs = &group, q = q_, one = ring.one()](const auto& lanes, size_t i) MODCOMB_INLINE {
      const auto first = lanes.mul(lanes.load(runs->term + i), lanes.broadcast(q));
      lanes.store(runs->term + i, lanes.sub(first, lanes.broadcast(one)));
      lanes.store(runs->product + i, lanes.broadcast(one));
    });
    group.take_steps(ring, count, steps, ring.sub(q_, ring.one()), Value{},
                     [q = q_](const auto& lanes, auto& term, const auto& rise)
                         MODCOMB_INLINE { term = lanes.add(lanes.mul(term, lanes.broadcast(q)), rise); });
  }

  Value q_;
  unsigned bits_;
  Buffer<Value> low_;   ///< q^i.
  Buffer<Value> high_;  ///< q^(i 2^bits).
};

}  // namespace modcomb::detail
