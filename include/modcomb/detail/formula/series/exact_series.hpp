// The exact value of a series, by binary splitting, and its cost.
#pragma once

#include <algorithm>

#include "modcomb/detail/big/exact_limits.hpp"
#include "modcomb/detail/formula/series/loop_parts.hpp"
#include "modcomb/detail/formula/series/series_in_ring.hpp"
#include "modcomb/detail/series/split_steps.hpp"

namespace modcomb::detail {

/// Whether binary splitting pays for the loop. Its numbers are not reduced on the way, so a sum of rational functions
/// alone, such as 1/k, is quicker as a sum of fractions by halves.
inline bool splits_well(const Node& loop, const Summand& summand) {
  bool grows = false;
  bool divides = false;
  for (const HypergeometricTerm& term : summand) {
    for (const HypergeometricTerm::Part& part : term.parts) {
      grows =
          grows || part.kind == HypergeometricTerm::Kind::factorials || part.kind == HypergeometricTerm::Kind::power;
      divides = divides || (part.kind == HypergeometricTerm::Kind::polynomial && part.times < 0);
    }
  }
  return loop.op == Op::prod || grows || !divides;
}

/// The bits of the largest number that the splitting forms, and its time.
inline Cost splitting_cost(const SeriesRange& range) {
  constexpr double step_ns = 150;
  const Recurrence<AnyInteger>& recurrence = range.series->recurrence;
  const double steps = range.count.bits() < 900 ? range.count.big().get_d() : 1e270;
  const double above = steps * value_bits(recurrence.above, steps);
  const double below = steps * value_bits(recurrence.below, steps);
  const double bits = std::max(above, below) + value_bits(recurrence.weight, steps);
  return {steps * step_ns + product_tree_cost(above + 2 * below + bits).ns, bits};
}

/// The value over that of the leading parts, times `leading`. It is reduced once, and an integer needs no gcd.
inline mpq_class exact_series(const SeriesRange& range, const mpq_class& leading, const Task& task) {
  const Recurrence<AnyInteger>& recurrence = range.series->recurrence;
  const u64 steps = range.count.saturated() - (recurrence.sums ? 1 : 0);
  SeriesStretch<mpz_class> all = split_steps(on_gmp(recurrence), 0, steps, task);
  if (recurrence.sums)
    all.above = all.passed + all.above * recurrence.weight.at(AnyIntegers{}, AnyInteger::of(steps)).big();
  mpq_class value(all.above * leading.get_num(), all.below * range.series->divisor.big() * leading.get_den());
  mpz_class quotient;
  mpz_class rest;
  mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  if (rest == 0) return quotient;
  value.canonicalize();
  return value;
}

}  // namespace modcomb::detail
