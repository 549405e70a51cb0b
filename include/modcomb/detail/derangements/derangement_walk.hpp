// A walk along E(n) = (-1)^n D(n), where D(n) counts the permutations of n items that fix none.
//
// E(0) = 1 and E(n) = 1 - n E(n - 1), so E has period q modulo any q. Unrolled, E(n) is the sum over j of
// (-1)^j n (n - 1) ... (n - j + 1). That is a hypergeometric series, so series/take_steps.hpp passes a gap of L in
// O(sqrt(L) log L). See docs/algorithms.md, "Derangements".
#pragma once

#include <algorithm>

#include "modcomb/detail/series/take_steps.hpp"

namespace modcomb::detail {

/// How a walk modulo one prime power passes a gap, and at what cost.
template <class Int>
struct DerangementGaps {
  /// A shorter gap is passed one n at a time.
  static constexpr u64 min_series_gap = 64;

  const Factor<Int>& factor;
  const RingCosts& costs;
  Conditions conditions;

  double step_ns() const { return 1.3 * costs.chain_ns; }

  /// How many terms of the series take E(from) to E(to). The terms are 0 once they have e multiples of p as factors.
  u64 terms(const Int& from, const Int& to) const {
    return std::min(saturate(Int(to - from)), saturate(Int(to % factor.p + 1 + factor.p * (factor.e - 1))));
  }

  Blocking blocking(u64 count) const {
    return steps_blocking(costs, {1, 0, 0, true}, count, saturate(factor.p), conditions);
  }

  Blocking cost(const Int& from, const Int& to) const {
    const u64 gap = saturate(Int(to - from));
    return gap < min_series_gap ? Blocking{{real(gap) * step_ns(), 0}, 0} : blocking(terms(from, to));
  }
};

/// A place n, which starts at 0 and only rises, and E(n) there. n must stay below the modulus.
template <class Ring>
class DerangementWalk {
 public:
  using Int = typename Ring::Int;
  using Value = typename Ring::Value;

  DerangementWalk(const Ring& ring, const DerangementGaps<Int>& gaps)
      : ring_(ring), gaps_(gaps), one_(ring.one()), value_(one_) {}

  const Int& place() const { return place_; }
  Int value() const { return ring_.to(value_); }

  void move_to(const Int& n, const Task& task) {
    if (const u64 gap = saturate(Int(n - place_)); gap < gaps_.min_series_gap) {
      for (u64 i = 0; i < gap; ++i) step();
    } else {
      // The stretch's sum is the first terms of the series for E(n). The other terms are its product times E(place).
      n_ = ring_.from(n);
      const Recurrence<Value> series{{one_, {{ring_.sub({}, n_), one_}}}, {one_}, {one_}};
      const u64 terms = gaps_.terms(place_, n);
      const SeriesStretch<Value> stretch = take_steps(ring_, series, 0, terms, gaps_.blocking(terms).block, task);
      value_ = ring_.add(stretch.passed, ring_.mul(stretch.above, value_));
    }
    place_ = n;
  }

  /// Writes E at the next `count` places, starting with the present one, and stops at the last of them.
  void fill(Int* out, u64 count, const Task& task) {
    constexpr u64 slice = 1 << 14;
    out[0] = value();
    for (u64 begin = 1; begin < count; begin += slice) {
      const u64 end = std::min(count, begin + slice);
      for (u64 i = begin; i < end; ++i) {
        step();
        out[i] = value();
      }
      task.advance(end - begin, count - 1);
    }
    place_ += convert<Int>(count - 1);
  }

 private:
  void step() {
    n_ = ring_.add(n_, one_);
    value_ = ring_.sub(one_, ring_.mul(n_, value_));
  }

  const Ring ring_;
  const DerangementGaps<Int>& gaps_;
  const Value one_;
  Int place_ = 0;
  Value n_{};  ///< The place, in the ring's form.
  Value value_;
};

}  // namespace modcomb::detail
