// Exact values through GMP, which cannot recover from a failed allocation: every size is estimated first.
#pragma once

#include <numbers>

#include "modcomb/big/numbers.hpp"
#include "modcomb/plan/family.hpp"
#include "modcomb/plan/sums.hpp"

namespace modcomb::detail {

/// About log2(k!), by Stirling's formula; infinite where a double cannot hold it.
inline double factorial_bits(const mpz_class& k) {
  if (k < 2) return 0;
  const double log = log_of(k);
  return (std::exp(log) * (log - 1) + (log + std::log(2 * std::numbers::pi)) / 2) / std::numbers::ln2;
}

/// About log2 C(n, k), with no difference of large numbers.
inline double binom_bits(const mpz_class& n, const mpz_class& k) {
  const mpz_class shorter = std::min(k, mpz_class(n - k));
  if (shorter == 0) return 0;
  const double log = log_of(shorter), log_ratio = log - log_of(n), ratio = std::max(1e-300, std::exp(log_ratio));
  const double per_factor = -log_ratio - (1 - ratio) * std::log1p(-ratio) / ratio;
  return (std::exp(log) * per_factor - (log + std::log(2 * std::numbers::pi * (1 - ratio))) / 2) / std::numbers::ln2;
}

/// Refuses an answer of `bits` in all that takes this time and memory.
inline void check_exact(double bits, Cost cost, const Options& options) {
  if (checked(options).method != Method::automatic)
    throw_inapplicable(options.method, "an exact value has no choice of method");
  const bool too_large = cost.bytes > static_cast<double>(options.max_memory),
             too_long = cost.ns > options.max_seconds * 1e9;
  constexpr double gmp_bits = 0x1p35;
  if (!too_large && !too_long && bits < gmp_bits) return;
  const std::string size =
      "the exact answer has " +
      (std::isfinite(bits) ? "about " + three_digits(bits * std::log10(2.0), " digits") : "more than 1e+300 digits");
  if (!(bits < gmp_bits))
    throw LimitError(LimitError::Kind::size, size + ", which is too many to hold: give a modulus");
  too_large ? throw_past_memory(cost.bytes, options, size + ", and")
            : throw_past_time(cost.ns, options, size + ", and");
}

/// A tree of products whose result has so many bits.
inline Cost product_tree_cost(double bits) { return {bits * std::pow(std::log2(bits + 2), 2) * 0.03, bits}; }

/// A number whose size has been checked. GMP takes `unsigned long`, which on Windows has 32 bits.
inline unsigned long checked_long(const mpz_class& x) {
  if (!x.fits_ulong_p()) throw LimitError(LimitError::Kind::size, "the exact answer is too large for GMP");
  return x.get_ui();
}

inline mpz_class gmp_binom(const mpz_class& n, const mpz_class& k) {
  const unsigned long shorter = checked_long(std::min(k, mpz_class(n - k)));
  mpz_class result;
  // For k up to n / 16, GMP's routine for two words takes time quadratic in the size of the answer.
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

/// A ratio is a binomial for each bottom, and the factorial of what they leave of the top.
inline mpz_class exact_count(Function function, std::span<const mpz_class> operands, const Options& options) {
  Count<mpz_class> count = count_of(function, operands);
  if (count.sign == 0) return 0;
  const bool catalan = function == Function::catalan && count.ratio.top != 0;
  if (catalan) count.ratio.bottoms[1] -= 1;
  double bits = 0;
  mpz_class rest = count.ratio.top;
  for (const mpz_class& bottom : count.ratio.bottoms) bits += binom_bits(rest, bottom), rest -= bottom;
  bits += factorial_bits(rest);
  check_exact(bits, product_tree_cost(bits), options);

  std::vector<mpz_class> factors;
  rest = count.ratio.top;
  for (const mpz_class& bottom : count.ratio.bottoms) {
    if (bottom != rest) factors.push_back(gmp_binom(rest, bottom));
    rest -= bottom;
  }
  if (rest > 1) factors.push_back(gmp_factorial(rest));
  mpz_class result = product_of(std::move(factors));
  if (catalan) mpz_divexact_ui(result.get_mpz_t(), result.get_mpz_t(), checked_long(operands[0] + 1));
  if (count.sign < 0) result = -result;
  return result;
}

/// Steps begin .. end - 1 of a sum along row n, by halves.
inline Stretch<mpz_class> exact_stretch(const mpz_class& n, unsigned long begin, unsigned long end) {
  struct Unreduced {
    static mpz_class add(const mpz_class& a, const mpz_class& b) { return a + b; }
    static mpz_class mul(const mpz_class& a, const mpz_class& b) { return a * b; }
  };
  if (end - begin == 1) return {n - begin, end, end};
  const unsigned long middle = begin + (end - begin) / 2;
  return join_stretches(Unreduced{}, exact_stretch(n, begin, middle), exact_stretch(n, middle, end));
}

inline mpz_class exact_sum(const mpz_class& n, const mpz_class& k, const Options& options) {
  const SumQuery<mpz_class> query(n, k);
  const mpz_class terms = std::min(query.end, mpz_class(query.n + 1 - query.end));
  const bool whole = terms != query.end;
  const double bits = whole ? std::exp(log_of(query.n + 1)) : binom_bits(query.n + 1, terms);
  const Cost tree = product_tree_cost(4 * (binom_bits(query.n + 1, terms) + factorial_bits(terms)));
  check_exact(bits, {tree.ns + bits / 8, tree.bytes / 2 + bits / 4}, options);
  mpz_class sum = 0;
  if (terms != 0) {
    const Stretch<mpz_class> all = exact_stretch(n, 0, checked_long(terms));
    mpz_divexact(sum.get_mpz_t(), all[2].get_mpz_t(), all[1].get_mpz_t());
  }
  return whole ? mpz_class((mpz_class(1) << checked_long(n)) - sum) : sum;
}

/// Checks the size of `rows` rows like row n, whose entries average n / (2 ln 2) bits.
inline void check_exact_rows(const mpz_class& n, double rows, const Options& options) {
  const double length = std::exp(log_of(n + 1)), bits = rows * length * length / (2 * std::numbers::ln2);
  const double bytes = bits / 8 + rows * length * 48;
  check_exact(bits, {2 * bytes, bytes}, options);
}

inline std::vector<mpz_class> exact_row(const mpz_class& n, const Options& options) {
  check_row(n);
  check_exact_rows(n, 1, options);
  const unsigned long last = checked_long(n);
  Monitor monitor(options);
  std::vector<mpz_class> row(last + 1, 1);
  for (unsigned long k = 1; k <= last / 2; ++k) {
    row[k] = row[k - 1] * (last - k + 1);
    mpz_divexact_ui(row[k].get_mpz_t(), row[k].get_mpz_t(), k);
    row[last - k] = row[k];
    Task{&monitor}.advance(2, last);
  }
  return row;
}

inline std::vector<std::vector<mpz_class>> exact_triangle(const mpz_class& count, const Options& options) {
  check_row(count);
  check_exact_rows(count, std::exp(log_of(count + 1)) / 3, options);
  Options each = options;
  each.progress = {};
  Monitor monitor(options);
  std::vector<std::vector<mpz_class>> rows;
  for (mpz_class n = 0; n < count; ++n) {
    rows.push_back(exact_row(n, each));
    Task{&monitor}.advance(3 * n.get_d() * n.get_d(), std::pow(count.get_d(), 3));
  }
  return rows;
}

}  // namespace modcomb::detail
