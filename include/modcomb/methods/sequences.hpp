// The terms whose running products a factorial table holds.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/simd/indices.hpp"
#include "modcomb/simd/products.hpp"

namespace modcomb::detail {

/// Term i is i.
template <class Ring>
class Naturals {
 public:
  using Value = typename Ring::Value;

  /// What a kernel captures.
  struct View {
    Value one, radix;  ///< `radix` turns a plain word into the ring's form, by one product.

    template <class AnyLanes, class Index>
    MODCOMB_INLINE auto at(const AnyLanes& lanes, const Index& i) const {
      if constexpr (std::is_integral_v<Value>) {
        return lanes.mul(i, lanes.broadcast(radix));
      } else {
        return lanes.from(convert<Value>(i));
      }
    }

    template <class AnyLanes, class Pack>
    MODCOMB_INLINE Pack next(const AnyLanes& lanes, const Pack& term) const {
      return lanes.add(term, lanes.broadcast(one));
    }
  };

  explicit Naturals(const Ring& ring) : view_{ring.one(), ring.from(ring.one())} {}

  View view() const { return view_; }

  /// Terms from + 1 .. from + count.
  Value product(const Ring& ring, u64 from, u64 count) const {
    return progression_product(ring, residue(ring, from + 1), ring.one(), count);
  }

 private:
  View view_;
};

/// Multiplies products[i] by lengths[i] <= steps consecutive terms, the first of which is terms[i].
template <class Ring, class View, class Value, class Word>
void multiply_by_runs(const Ring& ring, const View& view, Value* products, Value* terms, const Word* lengths, u64 steps,
                      size_t count) {
  for (u64 step = 0; step < steps; ++step) {
    for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<Word, decltype(lanes)>;
      const auto product = lanes.load(products + i), term = lanes.load(terms + i);
      lanes.store(products + i,
                  select_less(I::broadcast(step), I::load(lengths + i), lanes.mul(product, term), product));
      lanes.store(terms + i, view.next(lanes, term));
    });
  }
}

/// Term i is q^i - 1. A q-binomial has as many terms above as below, so the usual divisors q - 1 cancel.
template <class Ring>
class QNumbers {
 public:
  using Value = typename Ring::Value;

  struct View {
    Value one, q, q_less_one;
    const Value *low, *high;  ///< The powers q^i and q^(i 2^bits).
    unsigned bits;

    template <class AnyLanes, class Index>
    MODCOMB_INLINE auto at(const AnyLanes& lanes, const Index& i) const {
      const Index upper = i >> bits, mask = Indices<IndexWord<Ring>, AnyLanes>::broadcast((u64{1} << bits) - 1);
      return lanes.sub(lanes.mul(gather(low, Index(i & mask)), gather(high, upper)), lanes.broadcast(one));
    }

    template <class AnyLanes, class Pack>
    MODCOMB_INLINE Pack next(const AnyLanes& lanes, const Pack& term) const {
      return lanes.add(lanes.mul(term, lanes.broadcast(q)), lanes.broadcast(q_less_one));
    }
  };

  /// View::at serves i <= last.
  QNumbers(const Ring& ring, const Value& q, u64 last)
      : one_(ring.one()),
        q_(q),
        q_less_one_(ring.sub(q, one_)),
        bits_(bit_length(last) / 2),
        low_(size_t{1} << bits_),
        high_((last >> bits_) + 1) {
    fill_powers(ring, low_.data(), low_.size(), q);
    fill_powers(ring, high_.data(), high_.size(), ring.mul(low_.back(), q));
  }

  View view() const { return {one_, q_, q_less_one_, low_.data(), high_.data(), bits_}; }

  /// Terms from + 1 .. from + count, for any `from`.
  template <class Index>
  Value product(const Ring& ring, const Index& from, u64 count) const {
    constexpr size_t most_chains = 64;
    const size_t chains = std::is_integral_v<Value> && count >= 8 * most_chains ? most_chains : 1;
    const u64 steps = (count + chains - 1) / chains;
    Value products[most_chains], terms[most_chains];
    IndexWord<Ring> lengths[most_chains];
    const Value leap = power(ring, q_, steps);
    Value first = ring.mul(power(ring, q_, from), q_);
    for (size_t c = 0; c < chains; ++c, first = ring.mul(first, leap)) {
      products[c] = one_, terms[c] = ring.sub(first, one_);
      lengths[c] = static_cast<IndexWord<Ring>>(std::min(steps, count - std::min(count, c * steps)));
    }
    multiply_by_runs(ring, view(), products, terms, lengths, steps, chains);
    return array_product(ring, products, chains);
  }

 private:
  Value one_, q_, q_less_one_;
  unsigned bits_;
  Buffer<Value> low_, high_;
};

}  // namespace modcomb::detail
