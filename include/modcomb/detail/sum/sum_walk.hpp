// The methods `direct` and `sqrt` for a sum along a row modulo a prime power, for any n: a walk along the row.
//
// The steps at which p divides n - i or i + 1 go one by one, with the powers of p kept apart. Between them lie
// stretches of units, which go as in sum/sum_below_p.hpp. `direct` takes a stretch of L steps in O(L), and `sqrt` in
// O(sqrt(L) log L). See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/ring/valuation.hpp"
#include "modcomb/detail/sum/sum_below_p.hpp"

namespace modcomb::detail {

/// A method returns the sum of C(n, i) over first <= i < first + terms, where first + terms <= n.
template <class Int, class Index>
struct SumProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  Index n = 0;
  Index terms = 0;
  Index first = 0;
  Int unit = 1;  ///< C(n, first) is this times p^valuation.
  u64 valuation = 0;
};

/// How the stretches of a walk are taken.
struct Pace {
  const RingCosts& costs;
  const Conditions* shifting;  ///< Null for step by step.

  Blocking blocking(u64 steps) const {
    return shifting ? row_blocking(costs, steps, *shifting) : Blocking{{row_steps_ns(costs, steps), 0}, 0};
  }

  /// The cost of a walk that is interrupted, by a stop or by a multiple of p, `breaks` times in every p steps.
  Cost cost(double steps, u64 p, double breaks) const {
    const double pieces = 1 + steps * breaks / real(p);
    const Blocking each = blocking(static_cast<u64>(std::min(steps / pieces, 1e19)));
    return {steps >= 1e19 ? impossible_ns : pieces * (each.ns + 60 + 8 * costs.chain_ns), each.bytes};
  }
};

/// A place on row n. Its entry, and the sum of the entries passed, are fractions with one denominator.
template <class Ring, class Index>
class RowCursor {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  RowCursor(const Ring& ring, const SumProblem<Int, Index>& problem, Pace pace)
      : ring_(ring),
        problem_(problem),
        pace_(pace),
        p_(convert<Index>(problem.factor.p)),
        n_(residue(ring, problem.n)),
        place_(residue(ring, problem.first)),
        whole_{ring.from(problem.unit), ring.one(), Value{}},
        valuation_(problem.valuation),
        powers_(problem.factor.e + size_t{1}) {
    fill_powers(ring, powers_.data(), problem.factor.e, ring.from(problem.factor.p));
    if (!problem.factor.prime) return;
    to_top_ = saturate(Index((problem.n - problem.first) % p_));
    to_bottom_ = saturate(Index(p_ - 1 - problem.first % p_));
  }

  /// The sum of the entries passed is numerator() / denominator().
  const Value& numerator() const { return whole_.passed; }
  const Value& denominator() const { return whole_.below; }

  /// Walks on until `end` steps have been taken in all. `each_step` is the task for one step.
  void walk_to(u64 end, const Task& each_step) {
    while (steps_ < end) {
      const u64 clear = std::min(end - steps_, std::min(to_top_, to_bottom_));
      if (clear == 0) {
        step_over_p();
        if (steps_ % 4096 < 2) each_step.advance(0, 1);
      } else if (clear < 16) {
        take(walk_stretch(ring_, n_, place_, clear), clear);
      } else {
        take(row_stretch(ring_, n_, place_, clear, pace_.blocking(clear).block, each_step.part(clear, 1)), clear);
      }
    }
  }

 private:
  void take(SeriesStretch<Value> stretch, u64 steps) {
    stretch.passed = ring_.mul(stretch.passed, powers_[std::min<u64>(valuation_, powers_.size() - 1)]);
    whole_ = whole_.followed_by(ring_, stretch);
    place_ = ring_.add(place_, steps == 1 ? ring_.one() : residue(ring_, steps));
    steps_ += steps;
    to_top_ -= steps;
    to_bottom_ -= steps;
  }

  void step_over_p() {
    const u64 period = saturate(problem_.factor.p);
    const Index place = problem_.first + convert<Index>(steps_);
    Index top = problem_.n - place;
    Index bottom = place + 1;
    u64 valuation = valuation_;
    if (to_top_ == 0) {
      valuation += take_powers(top, p_);
      to_top_ = period;
    }
    if (to_bottom_ == 0) {
      valuation -= take_powers(bottom, p_);
      to_bottom_ = period;
    }
    const Value below = residue(ring_, bottom);
    take({residue(ring_, top), below, below}, 1);
    valuation_ = valuation;
  }

  const Ring& ring_;
  const SumProblem<Int, Index>& problem_;
  Pace pace_;
  Index p_;
  Value n_;
  Value place_;
  SeriesStretch<Value> whole_;  ///< All the steps so far. The unit of the present entry is above / below.
  u64 valuation_;
  std::vector<Value> powers_;  ///< The powers of p, up to p^e = 0.
  u64 steps_ = 0;
  /// The steps left before p divides n - i, and i + 1. For a cofactor they start at max_u64, which no walk uses up.
  u64 to_top_ = max_u64;
  u64 to_bottom_ = max_u64;
};

template <class Int, class Index>
Int walk_sum(const SumProblem<Int, Index>& problem, Pace pace, const Task& task) {
  return Rings<Int>::wide(problem.factor.q, [&]<class Ring>(const Ring& ring) -> Int {
    RowCursor<Ring, Index> cursor(ring, problem, pace);
    const u64 steps = saturate(problem.terms);
    cursor.walk_to(steps, task.part(1, steps));
    return ring.to(ring.mul(cursor.numerator(), ring.inverse(cursor.denominator())));
  });
}

struct SumWalk : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int, class Index>
  static Estimate estimate(const SumProblem<Int, Index>& problem, const Conditions&) {
    const Cost cost = Pace{problem.costs, nullptr}.cost(real(saturate(problem.terms)), saturate(problem.factor.p), 2);
    return {name, "few terms", problem.costs.inverse_ns + cost.ns};
  }

  template <class Int, class Index>
  static Int solve(const SumProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    return walk_sum(problem, {problem.costs, nullptr}, task);
  }
};

struct SumShifted : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int, class Index>
  static Estimate estimate(const SumProblem<Int, Index>& problem, const Conditions& conditions) {
    const Pace pace{problem.costs, &conditions};
    const Cost cost = pace.cost(real(saturate(problem.terms)), saturate(problem.factor.p), 2);
    return {name, "many terms between the multiples of the prime", problem.costs.inverse_ns + cost.ns, 0, cost.bytes};
  }

  template <class Int, class Index>
  static Int solve(const SumProblem<Int, Index>& problem, const Conditions& conditions, const Task& task) {
    return walk_sum(problem, {problem.costs, &conditions}, task);
  }
};

}  // namespace modcomb::detail
