// The method `polynomial` for a sum along a row modulo p^e: one base-p digit at a time.
//
// The sum up to k is the coefficient of x^k in S(x) (1 + x)^n / (1 - x), with S = 1. Let n = p a + d and y = x^p. The
// quotient r = (1 + x)^p / (1 + y) is 1 modulo p, so r^a is the sum of C(a, j) (r - 1)^j over j < e, or of c_i r^i:
//
//   (1 + x)^n = (1 + y)^(a - e + 1) * sum over i < e of c_i (1 + x)^(p i + d) (1 + y)^(e - 1 - i)
//
// With 1 / (1 - x) = (1 + x + ... + x^(p - 1)) / (1 - y), only the terms whose exponent is k modulo p count. They make
// a new S in y, for n = a - e + 1 and k = floor(k / p). Its degree stays near e p / (p - 1), so a digit needs the sums
// along the rows p i + d at only about e places in every p: O(e^2 sqrt(p)) for a large prime.
//
// See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/row/row_walk.hpp"
#include "modcomb/detail/sum/sum_walk.hpp"

namespace modcomb::detail {

/// One base-p digit of n and of k. In the formula above, this digit of n is d.
template <class Int>
struct SumDigit {
  u64 n = 0;
  u64 k = 0;
  std::vector<Int> binomials;  ///< C(a, j) for j < e.
};

/// The digits of a sum, lowest first, and the n and k that are left after them.
template <class Int>
struct SumDigits {
  std::vector<SumDigit<Int>> digits;
  u64 n = 0;
  u64 k = 0;
};

/// For p below this, Pascal's rule gives a row's running sums sooner than a walk along the row does.
inline constexpr u64 min_walked_prime = 16;

/// Holds the polynomial S. `take` replaces it for one digit, and `finish` gives the sum once no digit is left.
template <class Ring, class Int = typename Ring::Int>
class SumSections {
 public:
  using Value = typename Ring::Value;

  SumSections(const Ring& ring, const Factor<Int>& factor, Pace pace)
      : ring_(ring), factor_(factor), pace_(pace), p_(saturate(factor.p)), e_(factor.e), terms_(1) {
    terms_[0] = ring.one();
  }

  void take(const SumDigit<Int>& digit, const Task& task) {
    // Row t of the places holds the `width` exponents up to p t + k, ascending.
    const size_t width = std::min<u64>(p_, terms_.size());
    std::vector<i64> places((e_ + 2) * width);
    for (size_t at = 0; at < places.size(); ++at)
      places[at] = static_cast<i64>(p_ * (at / width) + digit.k + at % width) - static_cast<i64>(width - 1);

    std::vector<Value> series(places.size());
    std::vector<Value> sums(places.size());
    const std::vector<Value> weights = weights_of(digit);
    std::vector<Value> pascal(p_ < min_walked_prime ? p_ * (e_ + 2) : 0);
    std::fill_n(pascal.data(), pascal.size(), ring_.one());
    for (size_t i = 0; i < e_; ++i) {
      if (pascal.size() != 0) {
        next_rows(pascal, i == 0 ? digit.n : p_);
        for (size_t at = 0; at < places.size(); ++at)
          sums[at] = places[at] < 0 ? Value{} : pascal[static_cast<size_t>(places[at])];
        task.advance(1, e_);
      } else {
        walk_row(p_ * i + digit.n, places, sums, task.part(2 * i + 1, e_ * e_));
      }
      for (size_t at = series.size(); at-- > 0;) {
        if (at >= width) series[at] = ring_.add(series[at], series[at - width]);
        series[at] = ring_.add(series[at], ring_.mul(weights[i], sums[at]));
      }
    }
    for (size_t at = series.size(); at-- > width;) series[at] = ring_.sub(series[at], series[at - width]);
    take_section(series, width);
  }

  Int finish(u64 n, u64 k, const Task& task) const {
    const size_t count = terms_.size();
    std::vector<i64> places(count);
    for (size_t at = 0; at < count; ++at) places[at] = static_cast<i64>(k + at) - static_cast<i64>(count - 1);
    std::vector<Value> sums(count);
    walk_row(n, places, sums, task);
    Value sum{};
    for (size_t s = 0; s < count; ++s) sum = ring_.add(sum, ring_.mul(terms_[s], sums[count - 1 - s]));
    return ring_.to(sum);
  }

 private:
  /// The c_i: the coefficients in r of the sum of C(a, j) (r - 1)^j, by Horner's rule.
  std::vector<Value> weights_of(const SumDigit<Int>& digit) const {
    std::vector<Value> weights(e_);
    for (size_t j = 0; j < e_; ++j) weights[j] = ring_.from(digit.binomials[j]);
    for (size_t done = 0; done < e_; ++done) {
      for (size_t j = e_ - 1; j-- > done;) weights[j] = ring_.sub(weights[j], weights[j + 1]);
    }
    return weights;
  }

  /// Moves a row's running sums down by `rows` rows, by Pascal's rule.
  void next_rows(std::vector<Value>& sums, u64 rows) const {
    const Ring ring = ring_;  // A copy stays in registers.
    Value* const values = sums.data();
    for (; rows > 0; --rows) {
      for (size_t at = sums.size() - 1; at > 0; --at) values[at] = ring.add(values[at], values[at - 1]);
    }
  }

  /// The sums along row n up to each of the ascending places.
  void walk_row(u64 n, const std::vector<i64>& places, std::vector<Value>& sums, const Task& task) const {
    const SumProblem<Int, Signed<Int>> row{factor_, pace_.costs, convert<Signed<Int>>(n)};
    RowCursor<Ring, Signed<Int>> cursor(ring_, row, pace_);
    const Value whole = power(ring_, ring_.from(u64{2}), n);
    const size_t count = places.size();
    std::vector<Value> up(count + 1);
    std::vector<Value> down(count + 1);
    for (size_t at = 0; at < count; ++at) {
      const bool inside = places[at] >= 0 && static_cast<u64>(places[at]) < n;
      if (inside) cursor.walk_to(static_cast<u64>(places[at]) + 1, task.part(1, n));
      sums[at] = inside ? cursor.numerator() : places[at] < 0 ? Value{} : whole;
      down[at] = inside ? cursor.denominator() : ring_.one();
    }
    products_and_inverses(ring_, up.data(), down.data(), count);
    multiply_arrays(ring_, sums.data(), sums.data(), up.data(), count);
    multiply_arrays(ring_, sums.data(), sums.data(), down.data() + 1, count);
  }

  /// Multiplies S by the series, and keeps the terms with the exponents p t + k as the new S.
  void take_section(const std::vector<Value>& series, size_t width) {
    std::vector<Value> next(e_ + 2 + (terms_.size() - 1) / width);
    for (size_t s = 0; s < terms_.size(); ++s) {
      Value* const to = next.data() + s / width;
      const Value* const from = series.data() + width - 1 - s % width;
      for (size_t t = 0; t < e_ + 2; ++t) to[t] = ring_.add(to[t], ring_.mul(terms_[s], from[t * width]));
    }
    while (next.size() > 1 && next.back() == Value{}) next.resize(next.size() - 1);
    terms_ = std::move(next);
  }

  const Ring& ring_;
  const Factor<Int>& factor_;
  Pace pace_;
  u64 p_;
  size_t e_;
  std::vector<Value> terms_;  ///< The coefficients of S.
};

template <class Int>
Int sum_by_digits(const Factor<Int>& factor, const SumDigits<Int>& all, Pace pace, const Task& task) {
  return Rings<Int>::wide(factor.q, [&]<class Ring>(const Ring& ring) {
    SumSections<Ring> sections(ring, factor, pace);
    const size_t parts = factor.e * all.digits.size() + 1;
    for (const SumDigit<Int>& digit : all.digits) sections.take(digit, task.part(factor.e, parts));
    return sections.finish(all.n, all.k, task.part(1, parts));
  });
}

/// Gives an estimate only for a sum from the start of its row.
struct SumByDigits : Tableless {
  static constexpr Method name = Method::polynomial;

  template <class Int, class Index>
  static const char* obstacle(const SumProblem<Int, Index>& problem) {
    const bool fits = saturate(problem.factor.p) < (u64{1} << 62) / (u64{problem.factor.e} + 2);
    return fits ? unless_factored(problem.factor) : "the prime is too large";
  }

  template <class Int, class Index>
  static Estimate estimate(const SumProblem<Int, Index>& problem, const Conditions& conditions) {
    const RingCosts& ring = problem.costs;
    const u64 p = saturate(problem.factor.p);
    const double e = problem.factor.e;
    const double places = (e + 2) * std::min(real(p), e + 2);
    Cost digit{planning_ns + e * ((places + 3 * e) * ring.chain_ns * 0.7 + 80), 8 * places * ring.value_bytes};
    if (problem.first != 0 || digit.ns > conditions.worth_ns) return {};
    const Conditions inner = unforced(conditions);
    const Cost rows = Pace{ring, &inner}.cost(real(p) * e * e / 2, p, 3);
    digit.ns += p < min_walked_prime ? real(p * p) * e * e * ring.chain_ns / 4
                                     : rows.ns + e * (ring.inverse_ns + places * 8 * ring.chain_ns);
    double digits = 1 / e;
    for (Index n = problem.n; has_digit(problem.factor, n); digits += 1) drop_digit(problem.factor, n);
    return {name, "many terms: each digit gives a short polynomial", digits * digit.ns, 0, digit.bytes + rows.bytes};
  }

  template <class Int, class Index>
  static Int solve(const SumProblem<Int, Index>& problem, const Conditions& conditions, const Task& task) {
    if (problem.terms == 0) return 0;
    const Factor<Int>& factor = problem.factor;
    const Index p = convert<Index>(factor.p);
    SumDigits<Int> all;
    Index n = problem.n;
    Index k = problem.terms - 1;
    for (; has_digit(factor, n); drop_digit(factor, n)) {
      all.digits.push_back(
          {saturate(Index(n % p)), saturate(Index(k % p)), row_start(factor, problem.costs, Index(n / p), factor.e)});
      k /= p;
    }
    // What is left of n is at most p (e - 1), and k exceeds it by less than 2 e, so both fit a word.
    all.n = saturate(n);
    all.k = saturate(k);
    const Conditions inner = unforced(conditions);
    return sum_by_digits(factor, all, {problem.costs, &inner}, task);
  }

 private:
  static Conditions unforced(Conditions conditions) {
    conditions.wanted = Method::automatic;
    return conditions;
  }

  template <class Int, class Index>
  static bool has_digit(const Factor<Int>& factor, const Index& n) {
    return n != 0 && n >= convert<Index>(factor.p) * (factor.e - 1);
  }

  template <class Int, class Index>
  static void drop_digit(const Factor<Int>& factor, Index& n) {
    n = n / convert<Index>(factor.p) - (factor.e - 1);
  }
};

}  // namespace modcomb::detail
