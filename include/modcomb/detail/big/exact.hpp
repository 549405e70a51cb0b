// Exact values, through GMP. There is an exact_value for each kind of function, here or in exact_products.hpp. Sums are
// by binary splitting.
//
// See docs/algorithms.md, "The other functions".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/big/evaluate.hpp"
#include "modcomb/detail/big/exact_limits.hpp"
#include "modcomb/detail/series/split_steps.hpp"

namespace modcomb::detail {

inline mpz_class gmp_binom(const mpz_class& n, const mpz_class& k) {
  const unsigned long shorter = checked_long(std::min(k, mpz_class(n - k)));
  mpz_class result;
  // For k up to n / 16, mpz_bin_uiui takes time quadratic in the size of the answer.
  if (n.fits_ulong_p() && (shorter < 1500 || shorter > n.get_ui() / 16)) {
    mpz_bin_uiui(result.get_mpz_t(), n.get_ui(), shorter);
  } else {
    mpz_bin_ui(result.get_mpz_t(), n.get_mpz_t(), shorter);
  }
  return result;
}

inline mpz_class gmp_factorial(const mpz_class& n) {
  mpz_class result;
  mpz_fac_ui(result.get_mpz_t(), checked_long(n));
  return result;
}

/// The exact value of a ratio: a binomial for each bottom, times the factorial of what the bottoms leave of the top.
/// Where the last bottom is more than is left, as in a Catalan number, its highest factors are divided out.
inline mpz_class multiply_out(const Count<mpz_class>& count) {
  std::vector<mpz_class> factors;
  mpz_class rest = count.ratio.top;
  for (const mpz_class& bottom : count.ratio.bottoms) {
    if (bottom < rest) factors.push_back(gmp_binom(rest, bottom));
    rest -= bottom;
  }
  if (rest > 1) factors.push_back(gmp_factorial(rest));
  mpz_class result = product_of(std::move(factors));
  for (; rest < 0; ++rest) {
    mpz_divexact_ui(result.get_mpz_t(), result.get_mpz_t(), checked_long(count.ratio.bottoms.back() + rest + 1));
  }
  if (count.sign < 0) result = -result;
  return result;
}

inline mpz_class exact_count(const Count<mpz_class>& count, const Options& options) {
  if (count.sign == 0) return 0;
  double bits = 0;
  mpz_class rest = count.ratio.top;
  for (const mpz_class& bottom : count.ratio.bottoms) {
    if (bottom < rest) bits += binom_bits(rest, bottom);
    rest -= bottom;
  }
  bits += factorial_bits(rest);
  check_exact(bits, product_tree_cost(bits), options);
  mpz_class result;
  with_stack_for(bits, [&] { result = multiply_out(count); });
  return result;
}

template <class F>
mpz_class exact_value(RatioFunction<F>, BigOperands operands, const Options& options) {
  return exact_count(F::reduce(operands), options);
}

inline mpz_class exact_value(BinomSum, BigOperands x, const Options& options) {
  const auto query = SumQuery<mpz_class>::of(x[0], x[1]);
  const mpz_class terms = query.nearer_terms();
  const bool from_the_end = terms != query.end;
  const double bits = from_the_end ? std::exp(log_of(query.n + 1)) : binom_bits(query.n + 1, terms);
  const Cost tree = product_tree_cost(4 * (binom_bits(query.n + 1, terms) + factorial_bits(terms)));
  check_exact(bits, {tree.ns + bits / 8, tree.bytes / 2 + bits / 4}, options);
  mpz_class sum = 0;
  with_stack_for(tree.bytes, [&] {
    if (terms == 0) return;
    const Recurrence<mpz_class> row{{1, {{query.n, -1}}}, {1, {{1, 1}}}, {1}};
    const SeriesStretch<mpz_class> all = split_steps(row, 0, checked_long(terms), {});
    mpz_divexact(sum.get_mpz_t(), all.passed.get_mpz_t(), all.below.get_mpz_t());
  });
  return from_the_end ? mpz_class((mpz_class(1) << checked_long(query.n)) - sum) : sum;
}

/// Checks the size of `rows` rows like row n, whose entries average n / (2 ln 2) bits.
inline void check_exact_rows(const mpz_class& n, double rows, const Options& options) {
  const double length = std::exp(log_of(n + 1));
  const double bits = rows * length * length / (2 * std::numbers::ln2);
  const double bytes = bits / 8 + rows * length * 48;
  check_exact(bits, {2 * bytes, bytes}, options);
}

inline std::vector<mpz_class> exact_row(unsigned long n, const Task& task) {
  std::vector<mpz_class> row(n + 1, 1);
  for (unsigned long k = 1; k <= n / 2; ++k) {
    row[k] = row[k - 1] * (n - k + 1);
    mpz_divexact_ui(row[k].get_mpz_t(), row[k].get_mpz_t(), k);
    row[n - k] = row[k];
    task.advance(2, n);
  }
  return row;
}

inline std::vector<mpz_class> exact_value(Row, BigOperands x, const Options& options) {
  checked_row(x[0]);
  check_exact_rows(x[0], 1, options);
  Monitor monitor(options);
  return exact_row(checked_long(x[0]), {&monitor});
}

inline std::vector<std::vector<mpz_class>> exact_value(Triangle, BigOperands x, const Options& options) {
  checked_row(x[0]);
  check_exact_rows(x[0], std::exp(log_of(x[0] + 1)) / 3, options);
  Monitor monitor(options);
  std::vector<std::vector<mpz_class>> rows(checked_long(x[0]));
  for (unsigned long n = 0; n < rows.size(); ++n) {
    rows[n] = exact_row(n, {});
    Task{&monitor}.advance(3 * real(n) * real(n), std::pow(real(rows.size()), 3));
  }
  return rows;
}

}  // namespace modcomb::detail
