// A walk along a row of Pascal's triangle modulo a prime power, by C(n, k) = C(n, k - 1) (n - k + 1) / k. The powers of
// p are kept apart from the units, so that only units are inverted. An entry takes O(1) products, and a slice of
// entries one inversion. See docs/algorithms.md, "row".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/plan/method.hpp"
#include "modcomb/detail/ring/valuation.hpp"
#include "modcomb/detail/simd/inverses.hpp"

namespace modcomb::detail {

/// The factors of C(n, k) = (n / 1) ((n - 1) / 2) ..., one k at a time, each without its factors p.
template <class Ring, class Index>
class RowFactors {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  /// An unfactored modulus has no p to take out.
  RowFactors(const Ring& ring, const Factor<Int>& factor, const Index& n)
      : ring_(ring),
        n_(n),
        p_(convert<Index>(factor.p)),
        period_(saturate(factor.p)),
        above_(ring.add(residue(ring, n), ring.one())),
        next_above_(factor.prime ? saturate(Index(n % p_ + 1)) : max_u64),
        next_below_(factor.prime ? period_ : max_u64),
        powers_(factor.e + size_t{1}) {
    fill_powers(ring, powers_.data(), factor.e, ring.from(factor.p));
  }

  /// Moves to the next k <= n, and gives the units of n - k + 1 and of k.
  void step(Value& above, Value& below) {
    ++k_;
    above_ = ring_.sub(above_, ring_.one());
    below_ = ring_.add(below_, ring_.one());
    above = above_;
    below = below_;
    if (k_ == next_above_) {
      above = strip(n_ - convert<Index>(k_ - 1), 1);
      next_above_ += period_;
    }
    if (k_ == next_below_) {
      below = strip(convert<Index>(k_), -1);
      next_below_ += period_;
    }
  }

  /// The power of p in C(n, k), as a residue.
  const Value& scale() const { return powers_[std::min(static_cast<size_t>(valuation_), powers_.size() - 1)]; }

 private:
  Value strip(Index x, i64 sign) {
    valuation_ += sign * static_cast<i64>(take_powers(x, p_));
    return residue(ring_, x);
  }

  const Ring& ring_;
  Index n_;
  Index p_;
  u64 period_;
  Value above_;
  Value below_{};
  u64 k_ = 0;
  /// The next k at which p divides n - k + 1, and the next at which it divides k. A value that wraps is never reached.
  u64 next_above_;
  u64 next_below_;
  i64 valuation_ = 0;
  std::vector<Value> powers_;  ///< The powers of p, up to p^e = 0.
};

/// C(n, 1) .. C(n, last) modulo one prime power, where last <= n.
template <class Int, class Index>
struct RowProblem {
  /// Receives C(n, first + i) as entries[i], for i < count, in order.
  using Sink = Callback<void(u64 first, const Int* entries, size_t count)>;

  const Factor<Int>& factor;
  const RingCosts& costs;
  const Index& n;
  u64 last;
  const Sink* sink = nullptr;
};

/// Each entry from the one before, with one inversion for each slice.
struct RowWalk : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int, class Index>
  static Estimate estimate(const RowProblem<Int, Index>& problem, const Conditions&) {
    const double divisions_ns = 50 / real(std::min<u64>(saturate(problem.factor.p), 100));
    const double ns = planning_ns + real(problem.last) * (6 * problem.costs.chain_ns + divisions_ns);
    return {name, "each entry from the one before", problem.last == max_u64 ? impossible_ns : ns};
  }

  template <class Int, class Index>
  static void solve(const RowProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    Rings<Int>::wide(problem.factor.q, [&](const auto& ring) { walk(ring, problem, task); });
  }

 private:
  template <class Ring, class Int, class Index>
  static void walk(const Ring& ring, const RowProblem<Int, Index>& problem, const Task& task) {
    using Value = typename Ring::Value;
    const size_t slice = std::min<u64>(problem.last, 2048);
    RowFactors<Ring, Index> factors(ring, problem.factor, problem.n);
    std::vector<Value> space(4 * slice + 2);
    Value* const above = space.data();
    Value* const scales = above + slice;
    Value* const up = scales + slice;
    Value* const down = up + slice + 1;
    Value unit = 1;  // A plain 1, so that the entries are plain residues.
    for (u64 done = 0; done < problem.last; done += slice) {
      const size_t count = std::min<u64>(slice, problem.last - done);
      for (size_t i = 0; i < count; ++i) {
        factors.step(above[i], down[i]);
        scales[i] = factors.scale();
      }
      sweep(ring, Direction::up, above, above, count, unit);
      products_and_inverses(ring, up, down, count);
      multiply_arrays(ring, above, above, down + 1, count);
      unit = above[count - 1];
      multiply_arrays(ring, above, above, scales, count);
      if constexpr (std::is_same_v<Value, Int>) {
        (*problem.sink)(done + 1, above, count);
      } else {
        std::vector<Int> entries(count);
        convert_array(above, count, entries.data());
        (*problem.sink)(done + 1, entries.data(), count);
      }
      task.advance(count, problem.last);
    }
  }
};

/// C(n, 0) .. C(n, count - 1), for n >= 0.
template <class Int, class Index>
std::vector<Int> row_start(const Factor<Int>& factor, const RingCosts& costs, const Index& n, size_t count) {
  std::vector<Int> row(count);
  row[0] = 1;
  const auto keep = [&](u64 first, const Int* entries, size_t length) {
    std::copy_n(entries, length, row.data() + first);
  };
  const typename RowProblem<Int, Index>::Sink sink = keep;
  RowWalk::solve(RowProblem<Int, Index>{factor, costs, n, std::min<u64>(count - 1, saturate(n)), &sink}, {}, {});
  return row;
}

}  // namespace modcomb::detail
