// Factoring many words. A table of divisors, from the sieve of Eratosthenes, factors a small n in O(log n) divisions. A
// large square or cube is replaced by its root, and any other large n goes to factoring.hpp.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"

namespace modcomb::detail {

class ManyFactors {
 public:
  /// Sizes the sieve for `count` numbers, none above `largest`.
  ManyFactors(size_t count, u64 largest)
      : limit_(static_cast<u32>(std::min(largest, std::min<u64>(32 * count, 1 << 24)))), divisors_(limit_ / 2 + 1) {
    each_odd_prime(3, static_cast<u64>(std::sqrt(limit_)) + 1, [this](u64 p) {
      for (size_t at = p * p / 2; at < divisors_.size(); at += p) divisors_[at] = static_cast<unsigned short>(p);
    });
  }

  /// Adds the prime powers of n^times, in no order. That power must fit a word, or `times` be 1.
  void add(u64 n, Factors<u64>& factors, unsigned times = 1) const {
    if (n > limit_) return add_large(n, factors, times);
    const auto twos = static_cast<unsigned>(std::countr_zero(n));
    if (twos != 0) push(2, twos * times, factors);
    for (auto rest = static_cast<u32>(n >> twos); rest != 1;) {
      const u32 p = divisors_[rest / 2] == 0 ? rest : divisors_[rest / 2];
      unsigned e = 0;
      for (; rest % p == 0; rest /= p) e += times;
      push(p, e, factors);
    }
  }

 private:
  static void push(u64 p, unsigned e, Factors<u64>& factors) {
    factors.push_back({p, e, e == 1 ? p : integer_power(p, e), true});
  }

  void add_large(u64 n, Factors<u64>& factors, unsigned times) const {
    const auto square = static_cast<u64>(std::llround(std::sqrt(static_cast<double>(n))));
    if (square * square == n && n > 1) return add(square, factors, 2 * times);
    const auto cube = static_cast<u64>(std::llround(std::cbrt(static_cast<double>(n))));
    if (u128{cube} * cube * cube == n && n > 1) return add(cube, factors, 3 * times);
    if (is_prime_word(n)) return push(n, times, factors);
    for (const Factor<u64>& factor : factor_word(n)) push(factor.p, factor.e * times, factors);
  }

  u32 limit_;
  std::vector<unsigned short> divisors_;  ///< At x / 2, a prime factor of the odd x if it is composite, or else 0.
};

}  // namespace modcomb::detail
