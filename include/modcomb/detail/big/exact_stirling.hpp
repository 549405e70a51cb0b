// Exact Stirling and Bell numbers. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include "modcomb/detail/big/exact_products.hpp"

namespace modcomb::detail {

/// The value modulo a power of two that is larger than it.
template <StirlingKind Kind>
mpz_class exact_value(StirlingFunction<Kind>, BigOperands x, const Options& options) {
  const mpz_class& n = x.front();
  const mpz_class k = Kind == StirlingKind::bell ? mpz_class(0) : x.back();
  if (n < 0 || stirling_by_definition(Kind, n, k)) return n >= 0 && k == n ? 1 : 0;
  const double bits = std::exp(log_of(n - k)) * 2 * log2_of(n) + 2;
  check_exact(bits, {bits * bits, bits}, options);
  LazyModulus lazy(mpz_class(1) << static_cast<mp_bitcnt_t>(bits), {}, options);
  mpz_class result;
  lazy.with([&](BigModulus& modulus) { result = StirlingFunction<Kind>::evaluate(modulus, x); });
  return result;
}

}  // namespace modcomb::detail
