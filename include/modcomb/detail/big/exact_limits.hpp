// The size of an exact value. GMP cannot recover from a failed allocation, so the size is estimated and checked first.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "modcomb/detail/big/numbers.hpp"
#include "modcomb/detail/plan/costs.hpp"
#include "modcomb/detail/plan/limits.hpp"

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
  const double log = log_of(shorter);
  const double log_ratio = log - log_of(n);
  const double ratio = std::max(1e-300, std::exp(log_ratio));
  const double per_factor = -log_ratio - (1 - ratio) * std::log1p(-ratio) / ratio;
  return (std::exp(log) * per_factor - (log + std::log(2 * std::numbers::pi * (1 - ratio))) / 2) / std::numbers::ln2;
}

/// The cost of a product tree whose result has `bits` bits.
inline Cost product_tree_cost(double bits) { return {bits * std::pow(std::log2(bits + 2), 2) * 0.03, bits}; }

/// The error for an exact value that would take too long, with its estimated time and size.
struct SlowExactValue : LimitError {
  double seconds;
  double bits;

  SlowExactValue(const LimitError& refusal, double time, double size)
      : LimitError(refusal), seconds(time), bits(size) {}
};

/// Throws if an exact answer of `bits` bits in all, at this cost, is past a limit, or if a method is forced.
inline void check_exact(double bits, Cost cost, const Options& options) {
  constexpr double gmp_bits = 0x1p35;
  if (checked(options).method != Method::automatic)
    refuse_method(options.method, "an exact value has no choice of method");
  const bool too_large =
      cost.bytes > real(options.max_memory) || (cost.bytes >= large_bytes && cost.bytes > usable_memory().bytes);
  if (!too_large && cost.ns <= options.max_seconds * 1e9 && bits < gmp_bits) return;
  if (!std::isfinite(bits)) {
    fail_limit(LimitError::Kind::size,
               "the exact answer has more than 1e+250 digits, which is too many to hold: give a modulus");
  }
  const Quantity digits(bits * std::log10(2.0), "digits");
  if (bits >= gmp_bits) {
    fail_limit(LimitError::Kind::size, "the exact answer has about %s, which is too many to hold: give a modulus",
               digits.text);
  }
  const std::string subject = formatted("the exact answer has about %s, and", digits.text);
  if (too_large) refuse_memory(subject.c_str(), cost.bytes, 0, options);
  try {
    refuse_time(subject.c_str(), cost.ns / 1e9, options);
  } catch (const LimitError& refusal) {
    throw SlowExactValue(refusal, cost.ns / 1e9, bits);
  }
}

/// x as the `unsigned long` that GMP takes, which on Windows has 32 bits. Throws if it does not fit.
inline unsigned long checked_long(const mpz_class& x) {
  if (!x.fits_ulong_p()) fail_limit(LimitError::Kind::size, "the exact answer is too large for GMP");
  return x.get_ui();
}

}  // namespace modcomb::detail
