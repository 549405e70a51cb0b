// Factoring a GMP integer as far as a budget allows: trial division, known divisors, roots of perfect powers, and then
// Brent's form of Pollard's rho, which is expected to find a prime p in O(sqrt(p)) products.
//
// See docs/algorithms.md, "The other functions".
#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "modcomb/detail/base/threads/monitor.hpp"
#include "modcomb/detail/big/ring.hpp"
#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/ring/valuation.hpp"

namespace modcomb::detail {

/// Whether n is prime. The test is exact below 2^64. Above, GMP runs Baillie-PSW, which no known composite passes, and
/// then Miller-Rabin rounds.
inline bool is_prime_big(const mpz_class& n) {
  if (n < 2) return false;
  return saturate(n) != max_u64 ? is_prime_word(convert<u64>(n)) : mpz_probab_prime_p(n.get_mpz_t(), 28) != 0;
}

inline const mpz_class& checked_big_prime(const BigInteger& p) {
  if (!is_prime_big(p.value)) fail_not_prime(p.value.get_str());
  return p.value;
}

/// A root of n, if it is a perfect power, and otherwise n.
inline mpz_class some_root(const mpz_class& n) {
  if (mpz_perfect_power_p(n.get_mpz_t()) == 0) return n;
  mpz_class root;
  for (unsigned long degree = 2; mpz_root(root.get_mpz_t(), n.get_mpz_t(), degree) == 0;) ++degree;
  return root;
}

/// The prime powers of n that can be found, ascending, and then any cofactor that is left, which is above 2^64.
/// `divisors` are known to divide n. Pollard's rho runs for as long as go_on() allows.
inline Factors<mpz_class> factor_big(mpz_class n, const std::vector<mpz_class>& divisors, Callback<bool()> go_on) {
  Factors<mpz_class> factors;
  if (saturate(n) == max_u64) take_small_primes(n, 1000, factors);
  std::set<mpz_class> pending(divisors.begin(), divisors.end());
  std::set<mpz_class> composite;
  std::set<mpz_class> resisted;
  for (const mpz_class& divisor : divisors) pending.insert(n / gcd(n, divisor));
  // Rho waits until everything cheaper has been tried on every piece.
  while (n != 1) {
    if (!composite.contains(n) && !resisted.contains(n)) pending.insert(n);
    const bool cheap = !pending.empty();
    std::set<mpz_class>& source = cheap ? pending : composite;
    if (source.empty()) break;
    const mpz_class taken = std::move(source.extract(source.begin()).value());
    const mpz_class piece = gcd(taken, n);
    if (piece == 1 || resisted.contains(piece)) continue;
    if (piece != taken) {
      pending.insert(piece);
    } else if (saturate(piece) != max_u64) {
      for (const Factor<u64>& factor : factor_word(convert<u64>(piece)))
        take_factor(n, convert<mpz_class>(factor.p), factors);
    } else if (cheap) {
      const mpz_class root = some_root(piece);
      if (root == piece && is_prime_big(piece)) {
        take_factor(n, piece, factors);
      } else {
        (root == piece ? composite : resisted).insert(piece);
        if (root != piece) pending.insert(root);
      }
    } else {
      const auto common = [](const mpz_class& a, const mpz_class& b) { return mpz_class(gcd(a, b)); };
      const mpz_class divisor = rho_divisor(BigRing(piece), common, go_on);
      resisted.insert(piece);
      if (divisor != 1) pending.insert({divisor, piece / divisor});
    }
  }
  if (n != 1) factors.push_back({n, 1, n, false});
  return factors;
}

/// factor_big with a few milliseconds of rho, which find primes up to about 10^7.
inline Factors<mpz_class> factor_big_quickly(const mpz_class& n, const std::vector<mpz_class>& divisors = {}) {
  int rounds = 0;
  return factor_big(n, divisors, [&] { return ++rounds <= 64; });
}

/// factor_big with rho for 5 s, or for max_seconds if that is less.
inline Factors<mpz_class> factor_big_patiently(const mpz_class& n, const std::vector<mpz_class>& divisors,
                                               const Options& options) {
  const std::chrono::duration<double> budget(std::min(5.0, options.max_seconds));
  const auto begin = std::chrono::steady_clock::now();
  Monitor monitor(options);
  double reported = 0;
  return factor_big(n, divisors, [&] {
    const double fraction = (std::chrono::steady_clock::now() - begin) / budget;
    if (!(fraction < 1)) return false;
    monitor.advance(fraction - reported);
    reported = fraction;
    return true;
  });
}

}  // namespace modcomb::detail
