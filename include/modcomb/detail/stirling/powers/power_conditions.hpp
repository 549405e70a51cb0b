// Where the formulas with powers j^n and inverse factorials apply, and what their exponents are.
#pragma once

#include <algorithm>

#include "modcomb/detail/stirling/powers/power_sieve.hpp"
#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

/// The factorials of the integers below this are known to be units in an odd ring.
template <class Int>
u64 factorial_bound(const Factor<Int>& factor) {
  return factor.prime && factor.p != 2 ? saturate(factor.p) : 0;
}

/// The exponent n, reduced by Euler's theorem.
template <class Int, class Index>
UnitExponent unit_exponent(const Factor<Int>& factor, const Index& n) {
  const Int units = factor.q - factor.q / factor.p;
  return {Index(n % convert<Index>(units)), n == 0};
}

/// The most bits that the problem's exponents have, once reduced.
template <class Int, class Index>
double exponent_bits(const StirlingProblem<Int, Index>& problem) {
  return std::min(problem.n_bits, Rings<Int>::bits(problem.factor.q));
}

/// The largest j in the problem's sums of powers.
template <class Problem>
u64 top_base(const Problem& problem) {
  return problem.kind == StirlingKind::bell ? problem.top_n : problem.top_k;
}

/// Why the second kind or the Bell numbers cannot be had from powers, or null.
template <class Problem>
const char* powers_obstacle(const Problem& problem) {
  if (top_base(problem) < factorial_bound(problem.factor)) return nullptr;
  return problem.kind == StirlingKind::bell ? "it needs an odd prime above n" : "it needs an odd prime above k";
}

}  // namespace modcomb::detail
