// The one ring for a modulus past a word, and what it costs.
#pragma once

#include "modcomb/big/factoring.hpp"
#include "modcomb/big/middle_product.hpp"
#include "modcomb/methods/rings.hpp"

namespace modcomb::detail {

template <>
struct Rings<mpz_class> {
  using Plain = BigRing;

  template <class Visit>
  static auto odd(const mpz_class& m, const Visit& visit) {
    return visit(BigRing(m));
  }
  static auto narrowest(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto for_products(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto wide(const mpz_class& m, const auto& visit) { return odd(m, visit); }

  static RingCosts costs(const Factor<mpz_class>& factor) {
    const double limbs = real(mpz_size(factor.q.get_mpz_t()));
    const double product_ns = 85 + 12 * limbs + 1.3 * std::pow(limbs, 1.7);
    return {.chain_ns = product_ns,
            .lane_ns = product_ns,
            .inverse_ns = 250 * limbs + 20 * product_ns,
            .value_bytes = 40 + 16 * limbs,  // A header, and an allocation that once held a product.
            .transform_ns = 13 * limbs,
            .transform_bytes = 100 * limbs};
  }

  static Factors<mpz_class> factor(const mpz_class& n) { return factor_big_quickly(n); }
};

}  // namespace modcomb::detail
