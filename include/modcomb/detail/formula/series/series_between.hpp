// A series modulo a power of a large prime p. Between the multiples of p among its factors every step is by units, so
// those stretches go to series/take_steps.hpp: in lanes, or in O(sqrt(length) log length) by blocks. Each step at a
// multiple is taken by itself, exactly. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/big/rings.hpp"
#include "modcomb/detail/formula/series/series_in_ring.hpp"
#include "modcomb/detail/series/take_steps.hpp"

namespace modcomb::detail {

template <class Int>
class SeriesBetween {
 public:
  /// `drift` is the exponent of p in the constant above, less that in the constant below.
  SeriesBetween(const Recurrence<AnyInteger>& recurrence, u64 steps, const Factor<Int>& factor, i64 drift,
                const RingCosts& costs, const Conditions& conditions)
      : recurrence_(recurrence), steps_(steps), factor_(factor), costs_(costs), conditions_(conditions) {
    add_multiples(recurrence.below);
    // If nothing is divided by p, a sum needs no valuations, and p may divide what is above.
    needs_units_ = !recurrence.sums || drift < 0 || !multiples_.empty() || !recurrence.below.rest.empty();
    applies_ = !needs_units_ || drift == 0;
    if (needs_units_) add_multiples(recurrence.above);
  }

  bool is_one_stretch() const { return !needs_units_; }

  Estimate estimate() const {
    constexpr double stretch_ns = 150;
    if (!applies_) return {};
    const double p = real(saturate(factor_.p));
    double count = 0;
    for (const u64 first : multiples_) count += 1 + std::floor(real(steps_ - 1 - first) / p);
    // The multiples of a factor that is not linear are found by halving, which takes several times as long.
    const size_t rest_degree = needs_units_ ? recurrence_.above.rest.size() + recurrence_.below.rest.size() : 0;
    const double hidden = real(rest_degree) * real(steps_) / p / 2;
    const Blocking each = blocking(static_cast<u64>(real(steps_) / (count + hidden + 1)));
    const double multiple_ns =
        2 * costs_.inverse_ns + 40 * costs_.chain_ns * (2 + real(recurrence_.below.degree()) / 4);
    const double ns =
        (count + hidden + 1) * (each.ns + stretch_ns + costs_.inverse_ns) + (count + hidden) * multiple_ns;
    return {each.block != 0 ? Method::sqrt : Method::direct,
            each.block != 0 ? "a long series, by blocks of matrices" : "a series, step by step in lanes",
            ns * (1 + std::min(hidden, 1.0) * bit_length(steps_) / 2), 0, each.bytes};
  }

  PAdicStretch<Int> run(const PAdicRing<Int>& p_adics, const Task& task) {
    return Rings<Int>::for_products(factor_.q, [&]<class Ring>(const Ring& ring) {
      const auto in_ring = changed(recurrence_, [&](const AnyInteger& x) { return to_ring(ring, x); });
      if (multiples_.empty()) return stretch(p_adics, ring, in_ring, 0, steps_, task);
      PAdicStretch<Int> all{p_adics.of(1)};
      for (u64 done = 0; done < steps_;) {
        const u64 next = std::min(steps_, *std::min_element(multiples_.begin(), multiples_.end()));
        if (next > done)
          all = all.followed_by(p_adics,
                                stretch(p_adics, ring, in_ring, done, next - done, task.part(next - done, steps_)));
        if (next < steps_) all = all.followed_by(p_adics, one_step(p_adics, next));
        std::replace(multiples_.begin(), multiples_.end(), next, next + std::min(saturate(factor_.p), max_u64 - next));
        task.advance(0, 1);
        done = next + 1;
      }
      return all;
    });
  }

 private:
  void add_multiples(const ExactPolynomial& polynomial) {
    const AnyInteger p = AnyInteger::of(factor_.p);
    for (const auto& [start, step, times] : polynomial.linear) {
      if (abs(start) + step * AnyInteger::of(steps_) < p) continue;
      if (const u64 first = Multiples(step, p).first(start); first < steps_) multiples_.push_back(first);
    }
  }

  Blocking blocking(u64 steps) const {
    return steps_blocking(costs_, recurrence_.shape(), steps, saturate(factor_.p), conditions_);
  }

  PAdicStretch<Int> one_step(const PAdicRing<Int>& p_adics, u64 j) const {
    return {p_adics.divide(p_adic_at(p_adics, recurrence_.above, j), p_adic_at(p_adics, recurrence_.below, j)),
            p_adic_at(p_adics, recurrence_.weight, j)};
  }

  /// Steps at which p divides no linear factor. If it turns out to divide another, they are halved.
  template <class Ring>
  PAdicStretch<Int> stretch(const PAdicRing<Int>& p_adics, const Ring& ring,
                            const Recurrence<typename Ring::Value>& in_ring, u64 first, u64 steps,
                            const Task& task) const {
    const auto found = take_steps(ring, in_ring, first, steps, blocking(steps).block, task);
    if (!needs_units_ || ring.to(ring.mul(found.above, found.below)) % factor_.p != 0)
      return PAdicStretch<Int>::of(p_adics, ring, found);
    if (steps == 1) return one_step(p_adics, first);
    const Task unmeasured = task.part(0, 1);
    const PAdicStretch<Int> lower = stretch(p_adics, ring, in_ring, first, steps / 2, unmeasured);
    return lower.followed_by(p_adics,
                             stretch(p_adics, ring, in_ring, first + steps / 2, steps - steps / 2, unmeasured));
  }

  const Recurrence<AnyInteger>& recurrence_;
  u64 steps_;
  const Factor<Int>& factor_;
  const RingCosts& costs_;
  const Conditions& conditions_;
  std::vector<u64> multiples_;  ///< For each linear factor that p ever divides, the next step at which it does.
  bool needs_units_ = false;
  bool applies_ = false;
};

}  // namespace modcomb::detail
