// The method `sqrt`: a run of L consecutive integers in O(sqrt(L) log L), modulo a power of a large prime.
//
// The product of block i of a run, (a + i d + 1) ... (a + i d + d), is a polynomial of degree d in i. From its values
// at 0 .. d, one convolution gives its values at later integers, and so the other blocks. The idea is that of Bostan,
// Gaudry and Schost, and poly/blocks.hpp carries it out. See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/ratio/sqrt/sqrt_wheel.hpp"
#include "modcomb/detail/ratio/sqrt/sqrt_whole_blocks.hpp"

namespace modcomb::detail {

/// Rewrites runs, for e <= 3, as runs that hold no multiple of p and have the same product. For p >= 5 each whole block
/// of p - 1 units is (p - 1)! modulo p^3, by Wolstenholme's theorem.
template <class Int>
Runs<Int> within_blocks(const Runs<Int>& whole, const Factor<Int>& factor) {
  BlockRuns<Int> runs(whole, factor.e == 1 ? Int(0) : factor.p);
  if (runs.blocks != 0) runs.ways.list.push_back({0, factor.p - 1, runs.blocks});
  return std::move(runs.ways);
}

/// (start + 1) ... (start + length), in blocks of `block` factors, or factor by factor if `block` is 0.
template <class Ring, class Value>
Value sqrt_product(const Ring& ring, const Value& start, u64 length, u64 block, const Task& task) {
  if (block != 0) return shifted_product(ring, start, length, block, task);
  return long_progression(ring, ring.add(start, ring.one()), ring.one(), length, task);
}

struct Sqrt : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    const Factor<Int>& factor = problem.factor;
    const bool applies = factor.e == 1 || (factor.p >= 5 && (factor.e <= 3 || !std::is_integral_v<Int>));
    return applies ? nullptr : "it serves primes, and from 5 up their squares, their cubes and their powers past 2^64";
  }

  template <class Int>
  static Estimate estimate(const RatioProblem<Int>& problem, const Conditions& conditions) {
    if (conditions.worth_ns < min_shifted_length * problem.costs.lane_ns / 2) return {};
    Estimate estimate{name, "long products, and too few queries to pay for a table",
                      problem.costs.inverse_ns + planning_ns / 2};
    if constexpr (!std::is_integral_v<Int>) {
      if (problem.factor.e > 3) {
        const Cost cost = WholeBlocks<Int>(problem, conditions, 1).cost();
        return {name, estimate.reason, cost.ns, 0, cost.bytes};
      }
    }
    const Division division = divide(problem, within_blocks(*problem.runs, problem.factor), conditions);
    estimate.ns += division.ns;
    estimate.work_bytes = division.bytes;
    const bool just_direct = problem.factor.e == 1 && estimate.work_bytes == 0 && !conditions.forced();
    return just_direct ? Estimate{} : estimate;
  }

  template <class Int>
  static Int solve(const RatioProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    if constexpr (!std::is_integral_v<Int>) {
      if (problem.factor.e > 3) return WholeBlocks<Int>(problem, conditions, 1).solve(task);
    }
    const Runs<Int> runs = within_blocks(*problem.runs, problem.factor);
    const Division division = divide(problem, runs, conditions);
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      Fraction<Ring> fraction(ring);
      for (const Run<Int>& run : runs.list) {
        if (end_of(run) <= division.top) continue;
        const Blocking blocking = blocking_for(problem, run, conditions);
        const Task part = task.part(blocking.ns, division.ns);
        fraction.multiply(sqrt_product(ring, ring.from(run.start), saturate(run.length), blocking.block, part),
                          run.exponent);
      }
      if (division.top == 0) return fraction.result(runs.negative);
      const Wheel<Ring> wheel(ring, division.top, division.wheel.block, task.part(division.wheel.ns, division.ns));
      for (const Run<Int>& run : runs.list) {
        if (end_of(run) > division.top) continue;
        wheel.multiply(fraction, end_of(run), run.exponent, task);
        wheel.multiply(fraction, saturate(run.start), Signed<Int>(-run.exponent), task);
      }
      return fraction.result(runs.negative);
    });
  }

 private:
  /// How the runs are divided: those that end by `top` share a Wheel, and each of the others is multiplied alone.
  struct Division : Cost {
    u64 top = 0;
    Blocking wheel{};
  };

  /// The most runs whose ends are tried as the wheel's top.
  static constexpr size_t max_tries = 12;

  template <class Int>
  static u64 end_of(const Run<Int>& run) {
    return saturate(Int(run.start + run.length));
  }

  template <class Int>
  static Division divide(const RatioProblem<Int>& problem, const Runs<Int>& runs, const Conditions& conditions) {
    const size_t count = runs.list.size();
    std::vector<Cost> alone(count);
    for (size_t i = 0; i < count; ++i) alone[i] = blocking_for(problem, runs.list[i], conditions);
    Division best;
    for (size_t tried = 0; tried <= std::min(count, max_tries); ++tried) {
      Division each{{}, tried == 0 ? 0 : end_of(runs.list[tried - 1])};
      size_t factorials = 0;
      for (size_t i = 0; i < count; ++i) {
        if (end_of(runs.list[i]) <= each.top) {
          factorials += runs.list[i].start == 0 ? 1U : 2U;
        } else {
          each.ns += alone[i].ns;
          each.bytes = std::max(each.bytes, alone[i].bytes);
        }
      }
      if (tried != 0) {
        if (each.top >= std::min(saturate(problem.factor.p), u64{1} << 62) || best.bytes == 0) continue;
        each.wheel = wheel_blocking(problem.costs, each.top, factorials, conditions);
        each.ns += each.wheel.ns;
        each.bytes = std::max(each.bytes, each.wheel.bytes);
      }
      if (tried == 0 || (each.wheel.block != 0 && each.ns < best.ns)) best = each;
    }
    return best;
  }

  template <class Int>
  static Blocking blocking_for(const RatioProblem<Int>& problem, const Run<Int>& run, const Conditions& conditions) {
    const u64 length = saturate(run.length);
    return best_blocking(problem.costs, length, problem.costs.product_ns(real(length)), conditions);
  }
};

}  // namespace modcomb::detail
