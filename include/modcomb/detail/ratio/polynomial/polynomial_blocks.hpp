// The polynomial method for a modulus past a word, where its tables would be too large: the product of any number of
// whole blocks is a polynomial in that number, known from a few of them. ratio/sqrt/sqrt_whole_blocks.hpp has the
// mathematics, which the two methods share. See docs/algorithms.md, "polynomial".
#pragma once

#include "modcomb/detail/ratio/sqrt/sqrt_whole_blocks.hpp"

namespace modcomb::detail {

/// Blocks of several digits, for a high power of a small prime that is past a word. On words, the table of
/// polynomial.hpp is built in no time.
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
  /// An end takes about b / 6 products for its way, and 2 e / s for F.
  template <class Int>
  static unsigned block_digits(const Factor<Int>& factor) {
    return factor.prime ? digit_count(64 + u64{factor.e} / 4, saturate(factor.p)) - 1 : 0;
  }
};

}  // namespace modcomb::detail
