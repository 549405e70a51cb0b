// The square-root product: a run of L consecutive integers in O(sqrt(L) log L), for a large prime, its square or cube.
#pragma once

#include "modcomb/methods/block_costs.hpp"
#include "modcomb/methods/ratio_problem.hpp"
#include "modcomb/simd/slices.hpp"

namespace modcomb::detail {

/// The same product as runs that hold no multiple of p. For p >= 5 each whole block of p - 1 units is (p - 1)! modulo
/// p^3 (by Wolstenholme's theorem), which leaves the way from each end to the nearest multiple of p.
template <class Int>
MODCOMB_ONCE Runs<Int> within_blocks(const Runs<Int>& whole, const Factor<Int>& factor) {
  const Int& p = factor.p;
  Runs<Int> runs{{}, whole.negative};
  Signed<Int> blocks = 0;
  for (const Run<Int>& run : whole.list) {
    if (factor.e == 1 || run.start % p + run.length < p) {
      runs.list.push(run);
      continue;
    }
    for (const bool upper : {true, false}) {
      const Int x = upper ? Int(run.start + run.length) : run.start;
      const Signed<Int> exponent = upper ? run.exponent : Signed<Int>(-run.exponent);
      const Int offset = x % p;
      const bool forward = offset > p / 2;
      blocks += exponent * Signed<Int>(x / p + (forward ? 1 : 0));
      const Run<Int> way = forward ? Run<Int>{x, p - 1 - offset, -exponent} : Run<Int>{x - offset, offset, exponent};
      if (runs.list.size() != 0 && runs.list.last().start == way.start && runs.list.last().length == way.length) {
        runs.list.last().exponent += way.exponent;
      } else {
        runs.list.push(way);
      }
    }
  }
  runs.list.push({0, p - 1, blocks});
  runs.tidy();
  return runs;
}

/// In blocks of `block` factors, or one by one if that is 0.
template <class Ring, class Value>
Value sqrt_product(const Ring& ring, const Value& start, u64 length, u64 block, const Task& task) {
  if (block != 0) return shifted_product(ring, start, length, block, task);
  return long_progression(ring, ring.add(start, ring.one()), ring.one(), length, task);
}

struct Sqrt : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    const bool applies = problem.factor.e == 1 || (problem.factor.e <= 3 && problem.factor.p >= 5);
    return applies ? nullptr : "it serves primes, and squares and cubes of primes from 5 up";
  }

  template <class Int>
  MODCOMB_ONCE static Estimate estimate(const RatioProblem<Int>& problem, const Conditions& conditions) {
    if (conditions.worth_ns < min_shifted_length * problem.costs.lane_ns / 2) return {};
    Estimate estimate{name, "long products, and too few queries to pay for a table", problem.costs.inverse_ns};
    const Runs<Int> runs = within_blocks(*problem.runs, problem.factor);
    for (const Run<Int>& run : runs.list) {
      const Stride stride = stride_for(problem, run, conditions);
      estimate.ns += stride.ns;
      estimate.work_bytes = greater(estimate.work_bytes, stride.bytes);
    }
    const bool just_direct = problem.factor.e == 1 && estimate.work_bytes == 0 && !conditions.forced();
    return just_direct ? Estimate{} : estimate;
  }

  template <class Int>
  MODCOMB_ONCE static Int solve(const RatioProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    const double ns = estimate(problem, conditions).ns;
    const Runs<Int> runs = within_blocks(*problem.runs, problem.factor);
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      Fraction<Ring> fraction(ring);
      for (const Run<Int>& run : runs.list) {
        const Stride stride = stride_for(problem, run, conditions);
        const Task part = task.part(stride.ns, ns);
        fraction.multiply(sqrt_product(ring, ring.from(run.start), saturate(run.length), stride.block, part),
                          run.exponent);
      }
      return fraction.result(runs.negative);
    });
  }

 private:
  template <class Int>
  MODCOMB_ONCE static Stride stride_for(const RatioProblem<Int>& problem, const Run<Int>& run,
                                        const Conditions& conditions) {
    const u64 length = saturate(run.length);
    return best_stride(problem.costs, length, problem.costs.product_ns(real(length)), 1, conditions);
  }
};

}  // namespace modcomb::detail
