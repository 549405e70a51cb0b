// The methods `direct` and `sqrt` for a sum along a row, C(n, 0) + ... + C(n, k - 1), with n below a prime modulus.
//
// Both use C(n, i + 1) = C(n, i) (n - i) / (i + 1). `direct` takes the k steps one by one. The three products of a
// block of steps are polynomials in its start, so `sqrt` gets them by sample shifting, in O(sqrt(k) log k). The idea is
// that of Bostan, Gaudry and Schost. See docs/algorithms.md, "binom_sum" and "sqrt".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/ratio/ratio_problem.hpp"
#include "modcomb/detail/sum/sum_stretch.hpp"

namespace modcomb::detail {

template <class Int>
struct RowPoint {
  Int below = 0;  ///< The sum of C(n, i) over i < k.
  Int at = 1;     ///< C(n, k).
};

/// A tableless method returns the RowPoint of one n and k.
template <class Int>
struct RowPointProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  Int n = 0;
  u64 k = 0;
};

/// The steps along row n, in the form that sample_blocks takes: a column for each member of a Stretch.
template <class Ring>
struct RowRecurrence {
  using Value = typename Ring::Value;
  static constexpr size_t width = 3;

  const Ring& ring;
  Value n;
  Value start;  ///< The place of step 0.

  Stretch<Value> walk(u64 first, u64 length) const {
    return walk_stretch(ring, n, first == 0 ? start : ring.add(start, residue(ring, first)), length);
  }

  static Stretch<Value> get(const Buffer<Value>* columns, size_t at) {
    return {columns[0][at], columns[1][at], columns[2][at]};
  }

  static void put(Buffer<Value>* columns, size_t at, const Stretch<Value>& stretch) {
    columns[0][at] = stretch.falling;
    columns[1][at] = stretch.rising;
    columns[2][at] = stretch.passed;
  }

  void take(Buffer<Value>* columns, size_t at, u64 i, u64 length) const { put(columns, at, walk(i * length, length)); }

  void join(Buffer<Value>* columns, size_t i) const {
    put(columns, i, get(columns, 2 * i).followed_by(ring, get(columns, 2 * i + 1)));
  }
};

/// The Stretch of `steps` steps along row n from `place`, taken in blocks of `block`, or one by one if that is 0.
template <class Ring, class Value>
Stretch<Value> take_stretch(const Ring& ring, const Value& n, const Value& place, u64 steps, u64 block,
                            const Task& task) {
  const RowRecurrence<Ring> recurrence{ring, n, place};
  Stretch<Value> whole = recurrence.walk(0, 0);
  u64 done = 0;
  if constexpr (!std::is_same_v<Ring, Binary<u64>>) {
    if (block != 0) {
      const BlockShape shape{block, steps / block};
      std::vector<Stretch<Value>> partial(shape.slices());
      sample_blocks(ring, shape, recurrence, task, [&](u64 slice, u64, Buffer<Value>* columns, size_t count) {
        partial[slice] = recurrence.get(columns, 0);
        for (size_t i = 1; i < count; ++i)
          partial[slice] = partial[slice].followed_by(ring, recurrence.get(columns, i));
      });
      for (const Stretch<Value>& stretch : partial) whole = whole.followed_by(ring, stretch);
      done = shape.count * block;
    }
  }
  while (done < steps) {
    const u64 length = std::min<u64>(steps - done, 1 << 14);
    whole = whole.followed_by(ring, recurrence.walk(done, length));
    task.advance(length, steps);
    done += length;
  }
  return whole;
}

template <class Int>
RowPoint<Int> row_point(const RowPointProblem<Int>& problem, u64 block, const Task& task) {
  return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) {
    using Value = typename Ring::Value;
    const Stretch<Value> whole = take_stretch(ring, ring.from(problem.n), Value{}, problem.k, block, task);
    const Value inverse = ring.inverse(whole.rising);
    return RowPoint<Int>{ring.to(ring.mul(whole.passed, inverse)), ring.to(ring.mul(whole.falling, inverse))};
  });
}

/// The quickest block length that the conditions allow for a stretch of `steps` steps.
inline Blocking stretch_blocking(const RingCosts& costs, u64 steps, const Conditions& conditions) {
  return best_blocking(costs, steps, real(steps) * costs.chain_ns * 1.5, 3, conditions);
}

struct SumSteps : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int>
  static Estimate estimate(const RowPointProblem<Int>& problem, const Conditions&) {
    const double ns = problem.costs.inverse_ns + real(problem.k) * problem.costs.chain_ns * 1.5;
    return {name, "few terms for each digit", problem.k == max_u64 ? impossible_ns : ns};
  }

  template <class Int>
  static RowPoint<Int> solve(const RowPointProblem<Int>& problem, const Conditions&, const Task& task) {
    return row_point(problem, 0, task);
  }
};

struct SumBlocks : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int>
  static const char* obstacle(const RowPointProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }

  template <class Int>
  static Estimate estimate(const RowPointProblem<Int>& problem, const Conditions& conditions) {
    const Blocking blocking = stretch_blocking(problem.costs, problem.k, conditions);
    return {name, "many terms for a digit", problem.costs.inverse_ns + blocking.ns, 0, blocking.bytes};
  }

  template <class Int>
  static RowPoint<Int> solve(const RowPointProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    return row_point(problem, stretch_blocking(problem.costs, problem.k, conditions).block, task);
  }
};

}  // namespace modcomb::detail
