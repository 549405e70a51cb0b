// Exact values of the functions that are not a plain ratio of factorials.
#pragma once

#include <algorithm>
#include <array>

#include "modcomb/detail/big/exact.hpp"

namespace modcomb::detail {

inline mpz_class exact_value(DoubleFactorial, BigOperands x, const Options& options) {
  if (DoubleFactorial::reduce<mpz_class>(x).top == 0) return 1;
  const double bits = factorial_bits(x[0]) / 2;
  check_exact(bits, product_tree_cost(bits), options);
  mpz_class result;
  with_stack_for(bits, [&] { mpz_2fac_ui(result.get_mpz_t(), checked_long(x[0])); });
  return result;
}

inline mpz_class exact_value(StrippedFactorial, BigOperands x, const Options& options) {
  const Twist<mpz_class> twist = StrippedFactorial::reduce<mpz_class>(x);
  mpz_class result = exact_value(Factorial{}, x.first(1), options);
  with_stack_for(bits_of(result), [&] {
    const mpz_class divisor = integer_power(twist.base, saturate(mpz_class(-twist.exponent)));
    mpz_divexact(result.get_mpz_t(), result.get_mpz_t(), divisor.get_mpz_t());
  });
  return result;
}

/// The product of term(i) over begin <= i < end, by halves and in order.
template <class Term>
mpz_class product_over(u64 begin, u64 end, const Term& term) {
  if (end - begin < 2) return begin == end ? mpz_class(1) : term(begin);
  const u64 middle = begin + (end - begin) / 2;
  const mpz_class lower = product_over(begin, middle, term);
  return lower * product_over(middle, end, term);
}

/// C(a / b, k). The fraction comes out in lowest terms: the primes of b do not divide its numerator, and no other
/// primes are left in its denominator.
inline mpq_class exact_value(RationalBinom, BigOperands x, const Options& options) {
  // Before Clang 16, a lambda cannot capture a structured binding.
  const auto fraction = RationalBinom::lowest_terms(x[0], x[1]);
  const mpz_class& a = fraction.above;
  const mpz_class& b = fraction.below;
  const mpz_class& k = x[2];
  if (k < 0) return 0;
  if (b == 1) return exact_count(BinomExtended::reduce(BigOperands(std::array{a, k})), options);
  const double bits = std::exp(log_of(k + 1)) * log_of(abs(a) + k * b + 2) / std::numbers::ln2;
  check_exact(bits, product_tree_cost(3 * bits), options);
  mpq_class result;
  with_stack_for(bits, [&] {
    const u64 count = checked_long(k);
    mpz_class rest = gmp_factorial(k);
    // Every prime has an exponent of at most k in k!, so gcd(k!, b^k) is all of k! that is made of the primes of b.
    result.get_den() = integer_power(b, count);
    const mpz_class shared = gcd(rest, result.get_den());
    result.get_den() *= shared;
    mpz_divexact(rest.get_mpz_t(), rest.get_mpz_t(), shared.get_mpz_t());
    const mpz_class all = product_over(0, count, [&](u64 i) { return mpz_class(a - convert<mpz_class>(i) * b); });
    mpz_divexact(result.get_num_mpz_t(), all.get_mpz_t(), rest.get_mpz_t());
  });
  return result;
}

inline mpz_class exact_value(QBinom, BigOperands x, const Options& options) {
  const mpz_class& n = x[0];
  const mpz_class k = std::min(x[1], mpz_class(n - x[1]));
  const mpz_class& q = x[2];
  if (q == 1) return exact_count(binom_count(n, k), options);
  if (k < 0 || (q == -1 && n % 2 < k % 2)) return 0;
  if (q == -1) return exact_count(binom_count(mpz_class(n / 2), mpz_class(k / 2)), options);
  if (q == 0 || k == 0) return 1;
  const double bits = std::exp(log_of(k) + log_of(n - k)) * log_of(abs(q)) / std::numbers::ln2;
  check_exact(bits, product_tree_cost(2 * bits), options);
  mpz_class result;
  with_stack_for(bits, [&] {
    const auto terms_after = [&](const mpz_class& before) {
      mpz_class power = integer_power(q, checked_long(before));
      return product_over(0, checked_long(k), [&](u64) { return mpz_class((power *= q) - 1); });
    };
    mpz_divexact(result.get_mpz_t(), terms_after(n - k).get_mpz_t(), terms_after(0).get_mpz_t());
  });
  return result;
}

}  // namespace modcomb::detail
