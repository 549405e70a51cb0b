// What the ways to sum a series modulo a power of p share: its polynomials in a ring, the multiples of p among their
// values, and the p-adic form of a stretch.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "modcomb/detail/formula/modular/p_adic.hpp"
#include "modcomb/detail/formula/series/series.hpp"

namespace modcomb::detail {

using ExactPolynomial = StepPolynomial<AnyInteger>;

template <class Ring>
typename Ring::Value to_ring(const Ring& ring, const AnyInteger& x) {
  return x.small() ? to_ring(ring, x.word()) : to_ring(ring, x.big());
}

/// The polynomial with each coefficient x replaced by change(x).
template <class Change>
auto changed(const ExactPolynomial& exact, const Change& change) {
  StepPolynomial<decltype(change(exact.constant))> polynomial{change(exact.constant)};
  polynomial.linear.reserve(exact.linear.size());
  for (const auto& [start, step, times] : exact.linear)
    polynomial.linear.push_back({change(start), change(step), times});
  for (const AnyInteger& x : exact.rest) polynomial.rest.push_back(change(x));
  return polynomial;
}

template <class Change>
auto changed(const Recurrence<AnyInteger>& exact, const Change& change) {
  return Recurrence<decltype(change(exact.above.constant))>{changed(exact.above, change), changed(exact.below, change),
                                                            changed(exact.weight, change), exact.sums};
}

inline Recurrence<mpz_class> on_gmp(const Recurrence<AnyInteger>& exact) {
  return changed(exact, [](const AnyInteger& x) { return x.big(); });
}

/// About the most bits that a value of the polynomial has, up to j = steps.
inline double value_bits(const ExactPolynomial& polynomial, double steps) {
  const double step_bits = std::log2(steps + 2);
  double bits = polynomial.constant.bits() - 1;
  for (const auto& [start, step, times] : polynomial.linear)
    bits += times * (std::max(start.bits(), step.bits() + step_bits) + 1);
  double rest_bits = 0;
  for (size_t i = 0; i < polynomial.rest.size(); ++i)
    rest_bits = std::max(rest_bits, polynomial.rest[i].bits() + static_cast<double>(i) * (step_bits + 1));
  return bits + rest_bits;
}

/// The multiples of a prime p among start + step j, where start and step are coprime.
class Multiples {
 public:
  Multiples(const AnyInteger& step, const AnyInteger& p) : step_(step), p_(p) {
    if (step == 1) return;
    mpz_class inverse;
    const bool exists = mpz_invert(inverse.get_mpz_t(), step.big().get_mpz_t(), p.big().get_mpz_t()) != 0;
    inverse_ = exists ? AnyInteger(std::move(inverse)) : 0;
  }

  /// The least j of a multiple, or max_u64 if that is less. Every p-th value from there on is one too.
  u64 first(const AnyInteger& start) const { return inverse_ == 0 ? max_u64 : (-start * inverse_ % p_).saturated(); }

  /// Calls visit(first, stride, quotient) for each power of p that divides some of the first `count` values, none of
  /// which may be 0. It divides those at j = first + i stride, which over that power are quotient + i step.
  template <class Visit>
  void each_power(AnyInteger start, u64 count, const Visit& visit) const {
    u128 offset = 0;
    for (u64 stride = 1;;) {
      const u64 skipped = first(start);
      offset += u128{skipped} * stride;
      if (offset >= count) return;
      start = (start + step_ * AnyInteger::of(skipped)) / p_;
      stride = static_cast<u64>(std::min<u128>(u128{stride} * p_.saturated(), count));
      visit(static_cast<u64>(offset), stride, start);
    }
  }

 private:
  AnyInteger step_;
  AnyInteger p_;
  AnyInteger inverse_ = 1;  ///< Of the step modulo p, or 0 if p divides the step, and so no value.
};

/// Consecutive steps of a series, as p-adic numbers.
template <class Int>
struct PAdicStretch {
  PAdic<Int> ratio;  ///< h after the steps, over h before them.
  PAdic<Int> sum{};  ///< The sum of the terms passed, over h before them.

  PAdicStretch followed_by(const PAdicRing<Int>& p_adics, const PAdicStretch& next) const {
    return {p_adics.mul(ratio, next.ratio), p_adics.add(sum, p_adics.mul(ratio, next.sum))};
  }

  /// From a stretch whose `below` is a unit. The ratio and the sum are scaled by those powers of p.
  template <class Ring>
  static PAdicStretch of(const PAdicRing<Int>& p_adics, const Ring& ring,
                         const SeriesStretch<typename Ring::Value>& stretch, i64 ratio_power = 0, i64 sum_power = 0) {
    const auto inverse = ring.inverse(stretch.below);
    const auto scaled = [&](const auto& x, i64 power) {
      return p_adics.of_residue(ring.to(ring.mul(x, inverse)), p_adics.width, p_adics.checked(i128{power}));
    };
    return {scaled(stretch.above, ratio_power), scaled(stretch.passed, sum_power)};
  }
};

template <class Int>
PAdic<Int> p_adic_of(const PAdicRing<Int>& p_adics, const AnyInteger& x) {
  return x.small() ? p_adics.of(x.word()) : p_adics.of(x.big());
}

template <class Int>
PAdic<Int> p_adic_at(const PAdicRing<Int>& p_adics, const ExactPolynomial& polynomial, u64 j) {
  return p_adic_of(p_adics, polynomial.at(AnyIntegers{}, AnyInteger::of(j)));
}

}  // namespace modcomb::detail
