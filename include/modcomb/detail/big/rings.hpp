// The rings for a modulus past a word, and what they cost.
#pragma once

#include "modcomb/detail/big/factoring.hpp"
#include "modcomb/detail/big/fixed_middle_product.hpp"
#include "modcomb/detail/big/fixed_naturals.hpp"
#include "modcomb/detail/big/middle_product.hpp"
#include "modcomb/detail/plan/rings.hpp"
#include "modcomb/detail/ring/many_factors.hpp"

namespace modcomb::detail {

template <>
struct Rings<mpz_class> {
  using Plain = BigRing;

  template <class Visit>
  static auto odd(const mpz_class& m, const Visit& visit) {
    return FixedRing::serves(m) ? visit(FixedRing(m)) : visit(BigRing(m));
  }
  static auto narrowest(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto for_products(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto wide(const mpz_class& m, const auto& visit) { return odd(m, visit); }

  static RingCosts costs(const Factor<mpz_class>& factor) {
    return FixedRing::serves(factor.q) ? fixed_costs(factor.q) : gmp_costs(factor.q);
  }

  static RingCosts fixed_costs(const mpz_class& m) {
    const double words = real(FixedRing::words_below(m));
    const double product_ns = 12 + (m % 2 == 0 ? 0.5 : 2) * words * words;
    const double primes = real(fixed_prime_count(m, size_t{1} << 16));
    return {.chain_ns = product_ns,
            .lane_ns = product_ns,
            .inverse_ns = 1000 + 600 * words,
            .value_bytes = sizeof(Limbs),
            .transform_ns = primes * word_costs(ntt_primes[0], true).transform_ns,
            .transform_bytes = primes * 4,
            .transform_limit = max_fixed_transform,
            .packed_term_ns = 2 + 1.2 * words};
  }

  static RingCosts gmp_costs(const mpz_class& m) {
    const double limbs = real(mpz_size(m.get_mpz_t()));
    const double product_ns = (85 + 12 * limbs + 1.3 * std::pow(limbs, 1.7)) * (m % 2 == 0 ? 0.5 : 1);
    return {.chain_ns = product_ns,
            .lane_ns = product_ns,
            .inverse_ns = 250 * limbs + 20 * product_ns,
            .value_bytes = 40 + 16 * limbs,  // A header, and an allocation that once held a product.
            .transform_ns = 13 * limbs,
            .transform_bytes = 100 * limbs};
  }

  static double bits(const mpz_class& x) { return real(mpz_sizeinbase(x.get_mpz_t(), 2)); }
  static double plain_bytes(const mpz_class& m) { return gmp_costs(m).value_bytes; }
  static Factors<mpz_class> factor(const mpz_class& n) { return factor_big_quickly(n); }

  /// Factors one of many moduli. A power of a word is likely there, and its root goes to the sieve.
  static Factors<mpz_class> factor_among_many(const mpz_class& n, const ManyFactors& sieve) {
    mpz_class root = n;
    while (saturate(root) == max_u64) {
      const bool square = mpz_perfect_square_p(root.get_mpz_t()) != 0;
      mpz_class smaller = square ? sqrt(root) : some_root(root);
      if (smaller == root) return factor(n);
      root = std::move(smaller);
    }
    const auto times = static_cast<unsigned>(std::lround(log_of(n) / log_of(root)));
    Factors<u64> words;
    sieve.add(saturate(root), words);
    Factors<mpz_class> factors;
    for (const Factor<u64>& word : words) {
      mpz_class q = words.size() == 1 ? n : integer_power(convert<mpz_class>(word.q), times);
      factors.push_back({convert<mpz_class>(word.p), word.e * times, std::move(q), true});
    }
    return factors;
  }
};

}  // namespace modcomb::detail
