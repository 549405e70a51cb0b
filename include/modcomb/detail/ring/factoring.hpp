// Factoring by trial division and Brent's form of Pollard's rho. Rho is expected to find a prime p in O(sqrt(p))
// products, and so to split a word n in O(n^(1/4)).
//
// See docs/algorithms.md, "The other functions".
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/ring/primality.hpp"

namespace modcomb::detail {

/// q = p^e. Unless `prime` is set, p is a cofactor that was left unfactored.
template <class Int>
struct Factor {
  Int p;
  unsigned e;
  Int q;
  bool prime;
};

template <class Int>
using Factors = std::vector<Factor<Int>>;

/// Divides all of p out of n. If there was any, inserts its power into `factors`, which ascend by prime.
template <class Int>
void take_factor(Int& n, const Int& p, Factors<Int>& factors) {
  Factor<Int> factor{p, 0, 1, true};
  for (; n % factor.p == 0; n /= factor.p) {
    ++factor.e;
    factor.q *= factor.p;
  }
  if (factor.e == 0) return;
  factors.push_back(factor);
  size_t at = factors.size() - 1;
  for (; at > 0 && factor.p < factors[at - 1].p; --at) factors[at] = factors[at - 1];
  factors[at] = factor;
}

/// Takes every prime up to `bound` out of n.
template <class Int>
void take_small_primes(Int& n, u32 bound, Factors<Int>& factors) {
  for (u32 p = 2; p <= bound && n != 1; p += p == 2 ? 1 : 2) {
    if (saturate(n) < u64{p} * p) return take_factor(n, n, factors);
    if (n % p == 0) take_factor(n, Int(p), factors);
  }
}

/// A proper divisor of the ring's composite modulus, by Brent's form of Pollard's rho; or 1 once `go_on` says no.
template <class Ring, class Gcd, class GoOn>
typename Ring::Int rho_divisor(const Ring& ring, Gcd gcd, GoOn go_on) {
  using Int = typename Ring::Int;
  using Value = typename Ring::Value;
  constexpr u64 steps_per_gcd = 128;
  for (Value shift = ring.one();; shift = ring.add(shift, ring.one())) {
    const auto step = [&](const Value& x) { return ring.add(ring.mul(x, x), shift); };
    Value runner = shift;
    Value anchor = shift;
    Value checkpoint = shift;
    Int divisor = 1;
    for (u64 steps = 0; divisor == 1; steps += steps_per_gcd) {
      if (!go_on()) return 1;
      if ((steps & (steps - 1)) == 0) anchor = runner;
      checkpoint = runner;
      Value product = ring.one();
      for (u64 i = 0; i < steps_per_gcd; ++i) {
        runner = step(runner);
        product = ring.mul(product, ring.sub(runner, anchor));
      }
      divisor = gcd(product, ring.modulus());
    }
    // The last gcd covered many steps, and may hold every prime of the modulus: redo those steps one at a time.
    for (divisor = 1; divisor == 1; divisor = gcd(ring.sub(checkpoint, anchor), ring.modulus())) {
      checkpoint = step(checkpoint);
    }
    if (divisor != ring.modulus()) return divisor;
  }
}

/// gcd(a, odd), by Stein's binary algorithm.
inline u64 gcd_with_odd(u64 a, u64 odd) {
  while (a != 0) {
    a >>= __builtin_ctzll(a);
    const u64 smaller = std::min(a, odd);
    a = std::max(a, odd) - smaller;
    odd = smaller;
  }
  return odd;
}

/// Some prime factor of an odd n > 1.
inline u64 prime_factor(u64 n) {
  while (!is_prime_word(n)) {
    // Rho is slowest on the square of a prime, which is a common modulus.
    const auto root = static_cast<u64>(std::llround(std::sqrt(static_cast<double>(n))));
    n = root * root == n ? root : rho_divisor(Montgomery<u64>(n), gcd_with_odd, [] { return true; });
  }
  return n;
}

/// The prime powers of n >= 1, by ascending prime.
inline Factors<u64> factor_word(u64 n) {
  constexpr u32 last_trial_prime = 53;
  Factors<u64> factors;
  take_small_primes(n, last_trial_prime, factors);
  while (n != 1) take_factor(n, prime_factor(n), factors);
  return factors;
}

/// The prime powers of n >= 1 with p <= max(bound, 2), and the rest of n as one unfactored cofactor.
inline Factors<u64> factor_word_up_to(u64 n, u32 bound) {
  Factors<u64> factors;
  take_small_primes(n, std::max(bound, u32{2}), factors);
  if (n != 1) factors.push_back({n, 1, n, false});
  return factors;
}

}  // namespace modcomb::detail
