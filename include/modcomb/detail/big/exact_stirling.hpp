// Exact Stirling and Bell numbers. Most are found modulo enough primes, by the planner's methods, and joined by the
// Chinese remainder theorem. Where k is small, one product or one sum of long integers is quicker.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "modcomb/detail/big/exact_products.hpp"

namespace modcomb::detail {

/// An upper bound on the length of a value that is not 0 or 1 by definition. It is infinite if a double cannot hold it.
/// The remainders determine the value only if this is a true bound; factorial_bits errs low, by less than a bit.
inline double stirling_bits(StirlingKind kind, const mpz_class& n, const mpz_class& k) {
  const auto size = [](const mpz_class& x) { return x == 0 ? 0 : std::exp(log_of(x)); };
  // Either kind is at most c(n, n - d), a sum of products of d different integers below n: at most (n^2 / 2)^d / d!.
  double bits = size(n - k) * (2 * log2_of(n) - 1) - factorial_bits(n - k);
  if (kind == StirlingKind::first) {  // Likewise c(n, k) <= (n - 1)! H^(k - 1) / (k - 1)!, for H = 1 + ln n.
    bits = std::fmin(bits, factorial_bits(n - 1) + size(k - 1) * std::log2(1 + log_of(n)) - factorial_bits(k - 1));
  } else if (kind == StirlingKind::second) {  // k! S(n, k) counts some of the k^n maps.
    bits = std::fmin(bits, size(n) * log2_of(k) - factorial_bits(k));
  } else {  // Berend and Tassa's bound, (0.792 n / ln(n + 1))^n.
    bits = size(n) * (log2_of(n) + std::log2(0.792 / log_of(n + 1)));
  }
  return std::isnan(bits) ? std::numeric_limits<double>::infinity() : bits * (1 + 1e-9) + 4;
}

/// The lowest `count` coefficients of the product of x + j over begin <= j < end. `each_factor` is the task for one j.
inline std::vector<mpz_class> rising_coefficients(unsigned long begin, unsigned long end, size_t count,
                                                  const Task& each_factor) {
  std::vector<mpz_class> product(count);
  if (end - begin <= 32 * count) {
    product[0] = 1;
    for (unsigned long j = begin; j < end; ++j) {
      for (size_t i = std::min<size_t>(j - begin + 1, count - 1); i > 0; --i) (product[i] *= j) += product[i - 1];
      product[0] *= j;
      each_factor.advance(1, 1);
    }
    return product;
  }
  const unsigned long middle = begin + (end - begin) / 2;
  const std::vector<mpz_class> lower = rising_coefficients(begin, middle, count, each_factor);
  const std::vector<mpz_class> upper = rising_coefficients(middle, end, count, each_factor);
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; i + j < count; ++j) product[i + j] += lower[i] * upper[j];
    each_factor.advance(0, 1);
  }
  return product;
}

/// S(n, k) as the sum of (-1)^(k - j) C(k, j) j^n, over k!.
inline mpz_class exact_power_sum(unsigned long n, unsigned long k, const Task& task) {
  mpz_class sum = 0;
  mpz_class binomial = 1;
  mpz_class term;
  for (unsigned long j = 1; j <= k; ++j) {
    binomial *= k - j + 1;
    mpz_divexact_ui(binomial.get_mpz_t(), binomial.get_mpz_t(), j);
    mpz_ui_pow_ui(term.get_mpz_t(), j, n);
    sum = term * binomial - sum;
    task.advance(1, k);
  }
  mpz_divexact(sum.get_mpz_t(), sum.get_mpz_t(), gmp_factorial(k).get_mpz_t());
  return sum;
}

/// The cost of rising_coefficients or exact_power_sum, for a value of `bits` bits.
inline Cost long_stirling_cost(StirlingKind kind, const mpz_class& n, const mpz_class& k, double bits) {
  if (kind == StirlingKind::bell || !n.fits_ulong_p()) return {impossible_ns, 0};
  const double terms = k.get_d();
  if (kind == StirlingKind::second) {
    const double length = bits + factorial_bits(k);
    return {terms * (100 + product_tree_cost(length).ns / 6 + length * std::sqrt(terms) / 300), length};
  }
  const double length = factorial_bits(n);
  const double leaves_ns = n.get_d() * terms * (15 + std::min(length, 32 * terms * log2_of(n)) / 150);
  const double tree_ns = n > 32 * k ? terms * terms / 2 * product_tree_cost(length).ns : 0;
  return {leaves_ns + tree_ns, length * (1 + terms / 2)};
}

/// An integer modulo another.
struct Congruence {
  mpz_class rest;
  mpz_class modulus;
};

/// Joins congruences modulo different primes, by halves.
inline Congruence joined_congruence(std::span<const u64> rests, std::span<const u64> primes, const Task& task) {
  if (primes.size() == 1) return {convert<mpz_class>(rests[0]), convert<mpz_class>(primes[0])};
  const size_t half = primes.size() / 2;
  const Congruence lower = joined_congruence(rests.first(half), primes.first(half), task);
  const Congruence upper = joined_congruence(rests.subspan(half), primes.subspan(half), task);
  task.advance(0, 1);
  const BigRing ring(upper.modulus);
  const mpz_class steps = ring.mul(upper.rest - lower.rest, ring.inverse(lower.modulus));
  return {lower.rest + steps * lower.modulus, lower.modulus * upper.modulus};
}

/// Primes, from the largest down. Those below 2^30 that are 1 modulo `step` come first, if `step` is not 0, since a
/// whole row needs a single transform modulo each. All the others have 62 bits.
class StirlingPrimes {
 public:
  explicit StirlingPrimes(u64 step) : step_(step), last_(step == 0 ? wide_top : narrow_top) {}

  /// The step for rows up to n, or 0 if its primes would have less than `bits` bits in all.
  static u64 step_for(u64 n, double bits) {
    constexpr double bits_for_each_candidate = 2.4;
    if (n >> 24 != 0) return 0;
    const u64 step = u64{2} << bit_length(n);
    return real(narrow_top / step) * bits_for_each_candidate > bits ? step : 0;
  }

  u64 next() {
    do {
      if (step_ != 0 && last_ <= 2 * step_) *this = StirlingPrimes(0);
      last_ -= step_ == 0 ? 2 : step_;
    } while (!is_prime_word(last_));
    return last_;
  }

 private:
  static constexpr u64 narrow_top = (u64{1} << 30) + 1;
  static constexpr u64 wide_top = (u64{1} << 62) + 1;

  u64 step_;
  u64 last_;
};

/// Calls visit(modulus) with the Modulus of a prime. It has no limit on time, as the caller has checked the total.
template <class Visit>
auto with_prime_modulus(u64 prime, const Options& options, const Visit& visit) {
  const mpz_class p = convert<mpz_class>(prime);
  BigModulus modulus(p, {{p, 1, p, true}},
                     {.max_memory = options.max_memory, .max_seconds = std::numeric_limits<double>::infinity()});
  return visit(modulus);
}

template <StirlingKind Kind>
mpz_class exact_value(StirlingFunction<Kind>, BigOperands x, const Options& options) {
  using F = StirlingFunction<Kind>;
  // Finding a prime, and setting up its Modulus and its plan.
  constexpr double prime_ns = 12000;

  const mpz_class& n = x.front();
  const mpz_class k = Kind == StirlingKind::bell ? mpz_class(0) : x.back();
  if (n < 0 || stirling_by_definition(Kind, n, k)) return n >= 0 && k == n ? 1 : 0;
  if (Kind == StirlingKind::second && k == 1) return 1;
  if (Kind == StirlingKind::first && k == 1) return exact_value(Factorial{}, std::array{mpz_class(n - 1)}, options);
  if (k != 0 && k == n - 1) return exact_count(binom_count(n, mpz_class(2)), options);
  const double bits = stirling_bits(Kind, n, k);
  check_exact(bits, {0, bits / 8}, options);

  const Cost long_cost = long_stirling_cost(Kind, n, k, bits);
  StirlingPrimes source(Kind == StirlingKind::first ? StirlingPrimes::step_for(saturate(n), bits) : 0);
  std::vector<u64> primes;
  Cost cost{impossible_ns, 0};
  double each_bytes = 0;
  if (long_cost.ns > prime_ns * (1 + bits / 62)) {
    primes.push_back(source.next());
    const Plan each = with_prime_modulus(primes[0], options, [&](BigModulus& m) { return F::explain(m, x, 1); });
    const Cost tree = product_tree_cost(bits);
    each_bytes = real(each.bytes);
    cost = {(1 + bits / bit_length(primes[0])) * (prime_ns + each.seconds * 1e9) + 12 * tree.ns,
            3 * tree.bytes + each_bytes};
  }
  const bool by_primes = cost.ns < long_cost.ns || (!primes.empty() && long_cost.bytes > real(options.max_memory)) ||
                         long_cost.ns >= impossible_ns;
  check_exact(bits, by_primes ? cost : long_cost, options);

  const Context context(options);
  Monitor monitor(options);
  const Task task = context.task_for({}, monitor);
  mpz_class result;
  if (!by_primes) {
    with_stack_for(long_cost.bytes, [&] {
      const unsigned long rows = checked_long(n);
      result = Kind == StirlingKind::second
                   ? exact_power_sum(rows, checked_long(k), task)
                   : rising_coefficients(1, rows, checked_long(k), task.part(1, rows - 1)).back();
    });
    return result;
  }
  for (double found = std::log2(real(primes[0])); found < bits; found += std::log2(real(primes.back()))) {
    primes.push_back(source.next());
    if (primes.size() % 256 == 0) task.advance(0, 1);
  }
  std::vector<u64> rests(primes.size());
  const bool threaded =
      cost.ns > Context::threaded_ns && cost.bytes + each_bytes * task.threads <= real(options.max_memory);
  const Task each = task.alone().part(1, primes.size());
  parallel_for(threaded ? task : task.alone(), primes.size(), [&](u64 i) {
    rests[i] =
        saturate(with_prime_modulus(primes[i], options, [&](BigModulus& m) { return F::evaluate(m, x, {&each}); }));
  });
  with_stack_for(bits, [&] { result = joined_congruence(rests, primes, task).rest; });
  return result;
}

}  // namespace modcomb::detail
