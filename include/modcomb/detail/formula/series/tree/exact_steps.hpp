// The steps of a recurrence one after another, in exact integers, for the leaves of the forest of series. A polynomial
// of degree d takes d additions a step, by its table of differences.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "modcomb/detail/formula/series/tree/series_point.hpp"

namespace modcomb::detail {

/// A bound on log2 |f(j)| for j up to `last`.
inline double value_bits(const StepPolynomial<mpz_class>& f, u64 last) {
  const mpz_class j = convert<mpz_class>(last);
  double bits = log2_of(f.constant);
  for (const auto& factor : f.linear) bits += factor.times * log2_of(abs(factor.start) + abs(factor.step) * j);
  mpz_class rest = 0;
  for (size_t i = f.rest.size(); i-- > 0;) rest = rest * j + abs(f.rest[i]);
  return bits + log2_of(rest);
}

/// The most bits that one of the first `steps` steps adds to an entry of a stretch. It is at least 1.
inline double step_bits(const Recurrence<mpz_class>& recurrence, u64 steps) {
  return std::max({1.0, value_bits(recurrence.above, steps), value_bits(recurrence.below, steps)});
}

class ExactSteps {
 public:
  ExactSteps(const Recurrence<mpz_class>& recurrence, u64 first)
      : above_(differences(recurrence.above, first)), below_(differences(recurrence.below, first)) {
    if (recurrence.sums) weight_ = differences(recurrence.weight, first);
  }

  /// Takes `stretch` on by the next step. For a product alone, `passed` is left as it is.
  void extend(SeriesStretch<mpz_class>& stretch) {
    if (!weight_.empty()) {
      mpz_addmul(stretch.passed.get_mpz_t(), stretch.above.get_mpz_t(), weight_[0].get_mpz_t());
      stretch.passed *= below_[0];
    }
    stretch.above *= above_[0];
    stretch.below *= below_[0];
    for (Differences* table : {&above_, &below_, &weight_}) {
      for (size_t i = 1; i < table->size(); ++i) (*table)[i - 1] += (*table)[i];
    }
  }

 private:
  /// Entry i is the i-th forward difference at the next step.
  using Differences = std::vector<mpz_class>;

  struct Integers {
    static mpz_class add(const mpz_class& a, const mpz_class& b) { return a + b; }
    static mpz_class mul(const mpz_class& a, const mpz_class& b) { return a * b; }
  };

  static Differences differences(const StepPolynomial<mpz_class>& f, u64 first) {
    Differences table(f.degree() + size_t{1});
    mpz_class j = convert<mpz_class>(first);
    for (mpz_class& entry : table) entry = f.at(Integers{}, j++);
    for (size_t order = 1; order < table.size(); ++order) {
      for (size_t i = table.size() - 1; i >= order; --i) table[i] -= table[i - 1];
    }
    return table;
  }

  Differences above_;
  Differences below_;
  Differences weight_;
};

}  // namespace modcomb::detail
