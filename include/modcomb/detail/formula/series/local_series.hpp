// One series modulo one prime power: the choice between its two ways, and its p-adic value.
#pragma once

#include <algorithm>
#include <cmath>

#include "modcomb/detail/formula/series/series_between.hpp"
#include "modcomb/detail/formula/series/series_sieve.hpp"

namespace modcomb::detail {

/// The steps that a series of so many terms takes. A sum's last term needs no step after it, where `below` may be 0.
inline u64 steps_of(const Series& series, u64 terms) { return series.recurrence.sums ? terms - 1 : terms; }

/// The value of the series, from the stretch of all its steps.
template <class Int>
PAdic<Int> series_value(const Series& series, u64 steps, const PAdicRing<Int>& p_adics, const PAdicStretch<Int>& all) {
  if (!series.recurrence.sums) return all.ratio;
  const PAdic<Int> sum =
      p_adics.add(all.sum, p_adics.mul(all.ratio, p_adic_at(p_adics, series.recurrence.weight, steps)));
  return series.divisor == 1 ? sum : p_adics.divide(sum, p_adic_of(p_adics, series.divisor));
}

template <class Int>
class LocalSeries {
 public:
  Estimate estimate;

  /// The series must outlive this. `terms` is saturated, so `term_bits` gives their number's length.
  LocalSeries(const Series& series, u64 terms, double term_bits, Factor<Int> factor, const Conditions& conditions)
      : series_(series),
        factor_(std::move(factor)),
        costs_(Rings<Int>::costs(factor_)),
        conditions_(conditions),
        drift_(drift()),
        steps_(steps_of(series, terms_that_count(terms, term_bits))),
        between_(series.recurrence, steps_, factor_, drift_, costs_, conditions_) {
    estimate = between_.estimate();
    // One stretch with no multiple of p does less than the sieve would.
    const Estimate sieved =
        between_.is_one_stretch() ? Estimate{} : SeriesSieve<Int>::estimate(series.recurrence, steps_, factor_, costs_);
    sieves_ =
        estimate.absent() || (sieved.ns < estimate.ns && !(conditions.forced() && estimate.method == Method::sqrt));
    if (sieves_) estimate = sieved;
    if (steps_ >> 62 != 0) estimate.ns = impossible_ns;
  }

  LocalSeries(const LocalSeries&) = delete;
  LocalSeries& operator=(const LocalSeries&) = delete;

  /// The value over that of the leading parts at the first k. It has e digits from the least valuation of any term.
  PAdic<Int> run(const Task& task) {
    const PAdicRing<Int> p_adics{PlainRing<Int>(factor_.q), factor_.p, factor_.e};
    PAdicStretch<Int> all = sieves_ ? SeriesSieve<Int>::run(series_.recurrence, steps_, factor_, p_adics, task)
                                    : between_.run(p_adics, task);
    if (cut_short_) all.sum = p_adics.add(all.sum, p_adics.of_residue(0, factor_.e));
    return series_value(series_, steps_, p_adics, all);
  }

 private:
  i64 drift() const {
    AnyInteger above = series_.recurrence.above.constant;
    AnyInteger below = series_.recurrence.below.constant;
    const AnyInteger p = AnyInteger::of(factor_.p);
    return strip_prime(above, p) - strip_prime(below, p);
  }

  /// Where the powers of p in the terms grow, as in a sum of k!, all but the first terms are 0 modulo p^e.
  ///
  /// Among j values of a linear factor whose step p does not divide, the exponent of p is at least j / (p - 1) -
  /// log_p(j) - 2, and at most j / (p - 1) plus the log_p of the largest value. A factor of degree d has at most d
  /// times that.
  u64 terms_that_count(u64 terms, double term_bits) {
    const Recurrence<AnyInteger>& recurrence = series_.recurrence;
    if (!recurrence.sums || (drift_ <= 0 && saturate(factor_.p) >= terms)) return terms;
    const AnyInteger p = AnyInteger::of(factor_.p);
    const auto degree_hit = [&](const ExactPolynomial& polynomial) {
      double degree = 0;
      for (const auto& [start, step, times] : polynomial.linear) degree += step % p != 0 ? times : 0;
      return degree;
    };
    const double rest_degree = real(std::max<size_t>(recurrence.below.rest.size(), 1) - 1);
    const double gain = degree_hit(recurrence.above);
    // The rate is taken from its numerator, an exact integer, so that rounding cannot make a rate of 0 positive.
    const double period = real(saturate(factor_.p) - 1);
    const double excess = real(drift_) * period + gain - degree_hit(recurrence.below) - rest_degree;
    if (excess < 1 || (drift_ <= 0 && saturate(factor_.p) == max_u64)) return terms;
    const double rate = saturate(factor_.p) == max_u64 ? real(drift_) - 0.5 : excess / period;
    const double digit_bits = p.bits() - 1;
    const double below_bits = value_bits(recurrence.below, 1) + recurrence.below.degree() * term_bits;
    const double slack = gain * (term_bits / digit_bits + 2) + (1 + rest_degree) * below_bits / digit_bits;
    const double enough = 1.001 * (factor_.e + slack) / rate + 2;
    cut_short_ = enough < real(terms) && enough < 0x1p62;
    return cut_short_ ? static_cast<u64>(enough) : terms;
  }

  const Series& series_;
  const Factor<Int> factor_;
  const RingCosts costs_;
  const Conditions& conditions_;
  const i64 drift_;
  bool cut_short_ = false;
  const u64 steps_;
  SeriesBetween<Int> between_;
  bool sieves_ = false;
};

}  // namespace modcomb::detail
