// Stirling numbers near the diagonal, for any n and any modulus. Setting aside the things that are alone in their cycle
// or set gives, for either kind,
//
//   value(n, n - d) = sum of A(d, j) C(n, d + j) over 1 <= j <= d,
//
// where the associated Stirling number A(d, j) counts the ways to put d + j things in j cycles or sets of two or more:
//
//   first kind    A(d, j) = (d + j - 1) (A(d - 1, j) + A(d - 1, j - 1))
//   second kind   A(d, j) = j A(d - 1, j) + (d + j - 1) A(d - 1, j - 1)
//
// A batch takes d^2 products for its largest d, and O(d) for each query. See docs/algorithms.md, "Stirling and Bell
// numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/stirling_recurrence.hpp"

namespace modcomb::detail {

template <class Ring>
class StirlingDiagonals {
 public:
  using Value = typename Ring::Value;

  /// The ring is modulo p^e, where p is saturated. Starts at d = 0.
  StirlingDiagonals(const Ring& ring, StirlingKind kind, u64 p, unsigned e, u64 top_gap)
      : ring_(ring),
        kind_(kind),
        p_(p),
        e_(e),
        integers_(first_integers(ring, 2 * top_gap + 1)),
        row_(top_gap + 1),
        next_(top_gap + 1),
        inverses_(integers_.size()),
        valuations_(integers_.size()) {
    row_[0] = ring.one();
    std::vector<Value> units = integers_;
    Value product = ring.one();
    for (u64 t = 1; t < units.size(); ++t) {
      valuations_[t] = valuations_[t - 1];
      for (u64 rest = t; rest >= p && rest % p == 0; ++valuations_[t]) units[t] = residue(ring, rest /= p);
      product = ring.mul(product, units[t]);
    }
    inverses_.back() = ring.inverse(product);
    for (u64 t = units.size() - 1; t > 0; --t) inverses_[t - 1] = ring.mul(inverses_[t], units[t]);
  }

  /// Goes on to the diagonal d. `each_entry` is the task for one A(d, j).
  void advance(u64 d, const Task& each_entry) {
    for (; d_ < d; row_.swap(next_)) {
      const Value* from = row_.data();
      const Value* left_weights = &integers_[++d_];
      const Value* weights = kind_ == StirlingKind::first ? left_weights : &integers_[1];
      Value* to = next_.data() + 1;
      next_[0] = Value{};
      for_packs(ring_, d_, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
        const auto left = lanes.mul(lanes.load(from + i), lanes.load(left_weights + i));
        lanes.store(to + i, lanes.add(left, lanes.mul(lanes.load(from + i + 1), lanes.load(weights + i))));
      });
      each_entry.advance(d_, 1);
    }
  }

  /// The value at (n, n - d). C(n, t) is n (n - 1) ... (n - t + 1) over t!, with the factors p of both kept apart.
  template <class Index>
  Value at(const Index& n) const {
    const u64 last = std::min(2 * d_, saturate(n));
    const bool strips = valuations_[last] != 0;
    const Index p = convert<Index>(p_);
    u64 next_multiple = strips ? saturate(Index(n % p)) + 1 : 0;
    Value factor = residue(ring_, n);
    Value falling = ring_.one();
    Value sum{};
    u64 valuation = 0;
    for (u64 t = 1; t <= last; ++t, factor = ring_.sub(factor, ring_.one())) {
      if (t == next_multiple) {
        Index rest = n - convert<Index>(t - 1);
        for (; rest % p == 0; rest /= p) {
          if (++valuation >= e_ + valuations_[last]) return sum;  // Every later term is 0.
        }
        falling = ring_.mul(falling, residue(ring_, rest));
        next_multiple += p_;
      } else {
        falling = ring_.mul(falling, factor);
      }
      const u64 exponent = valuation - valuations_[t];
      if (t <= d_ || exponent >= e_) continue;
      const Value term = ring_.mul(falling, ring_.mul(inverses_[t], row_[t - d_]));
      sum = ring_.add(sum, exponent == 0 ? term : ring_.mul(term, power(ring_, integers_[p_], exponent)));
    }
    return sum;
  }

 private:
  Ring ring_;
  StirlingKind kind_;
  u64 p_;
  unsigned e_;
  u64 d_ = 0;
  std::vector<Value> integers_;
  std::vector<Value> row_;  ///< A(d, j) at j.
  std::vector<Value> next_;
  std::vector<Value> inverses_;  ///< Of t! without its factors p.
  std::vector<u64> valuations_;  ///< Of t!.
};

struct StirlingByDiagonals : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.kind == StirlingKind::bell ? "it is not for Bell numbers" : nullptr;
  }

  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions&) {
    const Cost cost = cost_of(problem);
    return {name, "n - k is small", std::min(cost.ns, impossible_ns), 0, cost.bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    std::vector<Int> residues(problem.queries.size());
    std::vector<u64> gaps(residues.size());
    for (size_t i = 0; i < gaps.size(); ++i) gaps[i] = problem.queries[i].gap();
    const std::vector<size_t> order = order_by_keys(gaps);
    const double queries_share = problem.count * each_ns(problem) / cost_of(problem).ns;
    const Task each_entry = task.part(2 * (1 - queries_share), real(problem.top_gap) * real(problem.top_gap + 1));
    Rings<Int>::narrowest(problem.factor.q, [&](const auto& ring) {
      StirlingDiagonals diagonals(ring, problem.kind, saturate(problem.factor.p), problem.factor.e, problem.top_gap);
      for (size_t begin = 0, end = 0; begin < order.size(); begin = end) {
        while (end < order.size() && gaps[order[end]] == gaps[order[begin]]) ++end;
        diagonals.advance(gaps[order[begin]], each_entry);
        const Task part = task.part(queries_share * real(end - begin), order.size());
        for_slices(part, end - begin, 256, [&](u64 first, size_t count) {
          for (const size_t i : std::span(order).subspan(begin + first, count))
            residues[i] = ring.to(diagonals.at(problem.queries[i].n));
        });
      }
    });
    return residues;
  }

 private:
  /// The time of one query, once its diagonal is known.
  template <class Problem>
  static double each_ns(const Problem& problem) {
    const double gap = real(problem.top_gap);
    const double stripping = 1 + std::min(1.0, 2 * gap / real(saturate(problem.factor.p)));
    return stirling_query_ns + stripping * (gap * 4 * problem.costs.chain_ns + problem.n_bits / 16);
  }

  template <class Problem>
  static Cost cost_of(const Problem& problem) {
    const RingCosts& costs = problem.costs;
    const double gap = real(problem.top_gap);
    const double setup_ns = 200 + costs.inverse_ns + gap * 6 * costs.chain_ns + recurrence_ns(costs, gap, gap * gap);
    return {setup_ns + problem.count * each_ns(problem), gap * (16 + 8 * costs.value_bytes)};
  }
};

}  // namespace modcomb::detail
