// Part of `polynomial`: its tableless form, for a modulus past a word and too few queries to pay for a table. The
// product of any number of whole blocks comes from a polynomial in that number, which a few blocks determine.
// ratio/sqrt/sqrt_whole_blocks.hpp has the mathematics. See docs/algorithms.md, "polynomial".
#pragma once

#include "modcomb/detail/ratio/sqrt/sqrt_whole_blocks.hpp"

namespace modcomb::detail {

/// WholeBlocks with blocks of several digits, for a high power of a small prime. A q that fits a word has no need of
/// it, as the table of polynomial.hpp is then quick to build.
struct BlockPolynomials : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Int>
  static Estimate estimate(const RatioProblem<Int>& problem, const Conditions& conditions) {
    const unsigned digits = block_digits(problem.factor);
    if (digits < 2 || conditions.worth_ns < real(problem.runs->list.size()) * 20 * problem.costs.chain_ns) return {};
    const Cost cost = WholeBlocks<Int>(problem, conditions, digits).cost();
    return {name, "a high power of a small prime, and too few queries to pay for a table", cost.ns, 0, cost.bytes};
  }

  template <class Int>
  static Int solve(const RatioProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    return WholeBlocks<Int>(problem, conditions, block_digits(problem.factor)).solve(task);
  }

 private:
  /// The s of the block size b = p^s. Each end of a run takes about b / 6 products to reach a multiple of b, and 2
  /// e / s to evaluate the polynomial F.
  template <class Int>
  static unsigned block_digits(const Factor<Int>& factor) {
    return factor.prime ? digit_count(64 + u64{factor.e} / 4, saturate(factor.p)) - 1 : 0;
  }
};

}  // namespace modcomb::detail
