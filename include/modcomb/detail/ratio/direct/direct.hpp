// The method `direct`: multiply out, factor by factor, the runs that are left of a ratio after cancelling (see
// ratio/ratio_runs.hpp). It needs no set-up, and C(n, k) takes O(min(k, n - k)) products, digit by digit.
// See docs/algorithms.md, "direct".
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/ratio_problem.hpp"
#include "modcomb/detail/simd/slices.hpp"

namespace modcomb::detail {

/// The product of a run's units.
template <class Ring, class Int>
typename Ring::Value direct_product(const Ring& ring, const Factor<Int>& factor, const Run<Int>& run,
                                    const Task& task) {
  const u64 length = saturate(run.length);
  const u64 p = saturate(factor.p);
  // How many units come before the first multiple of p.
  const u64 head = factor.e == 1 ? length : saturate(Int(factor.p - 1 - run.start % factor.p));
  // The units are taken as one progression for each residue class modulo p, or, where those would be short, as one
  // between each two multiples of p.
  const bool by_class = factor.e > 1 && p <= length / p;
  const auto step = by_class ? ring.from(factor.p) : ring.one();
  auto product = ring.one();
  for (u64 offset = 0; offset < (by_class ? p : length); ++offset) {
    const u64 in_class = offset == head ? 0 : (length - offset - 1) / p + 1;
    const u64 count = by_class ? in_class : std::min(offset == 0 ? head : p - 1, length - offset);
    const auto first = ring.from(run.start + convert<Int>(offset) + 1);
    product = ring.mul(product, long_progression(ring, first, step, count, task.part(count, length)));
    if (!by_class) offset += count;
  }
  return product;
}

struct Direct : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int>
  static Estimate estimate(const RatioProblem<Int>& problem, const Conditions&) {
    return {name, "few factors are left after cancelling", problem.costs.inverse_ns + runs_ns(problem)};
  }

  template <class Int>
  static Int solve(const RatioProblem<Int>& problem, const Conditions&, const Task& task) {
    const double ns = task.watcher ? runs_ns(problem) : 0;
    return Rings<Int>::for_products(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      Fraction<Ring> fraction(ring);
      for (const Run<Int>& run : problem.runs->list) {
        const Task part = task.part(run_ns(problem, run), ns);
        fraction.multiply(direct_product(ring, problem.factor, run, part), run.exponent);
      }
      return fraction.result(problem.runs->negative);
    });
  }

  template <class Int>
  static double run_ns(const RatioProblem<Int>& problem, const Run<Int>& run) {
    if (saturate(run.length) == max_u64) return impossible_ns;
    const double length = real(saturate(run.length));
    if (problem.factor.e == 1) return problem.costs.product_ns(length);
    const double p = real(saturate(problem.factor.p));
    const double pieces = std::min(p - 1, 1 + length / p);
    return pieces * (15 + problem.costs.product_ns((length - length / p) / pieces));
  }

 private:
  template <class Int>
  static double runs_ns(const RatioProblem<Int>& problem) {
    double ns = 0;
    for (const Run<Int>& run : problem.runs->list) ns += run_ns(problem, run);
    return ns;
  }
};

}  // namespace modcomb::detail
