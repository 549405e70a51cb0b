// The definitions for arith.hpp.
#pragma once

#include <numeric>
#include <vector>

#include "modcomb/arith.hpp"
#include "modcomb/detail/base/guard.hpp"
#include "modcomb/detail/ring/all_inverses.hpp"
#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/ring/valuation.hpp"

namespace modcomb {
namespace detail {

inline i128 checked_prime(Integer p) {
  if (!is_prime(p)) fail_not_prime(decimal(p));
  return p.bits;
}

}  // namespace detail

inline std::vector<std::uint64_t> inverses(detail::Integer n, detail::Integer m) {
  const detail::Barrett ring(checked_modulus(m));
  if (n.negative) detail::fail_domain("the count of inverses must be 0 or more");
  const std::uint64_t least_prime = ring.m == 1 ? 0 : detail::factor_word(ring.m)[0].p;
  if (ring.m != 1 && n.bits >= least_prime) detail::fail_no_inverse(least_prime, ring.m, least_prime);
  if (n.bits >> 29 != 0) detail::fail_limit(LimitError::Kind::size, "so many inverses would take more than 4 GiB");
  auto result = detail::guarding_memory([&] { return std::vector<std::uint64_t>(n.bits + 1); });
  fill_inverses(ring, n.bits, result.data(), [] {});
  return result;
}

inline std::vector<PrimePower> factorize(detail::Integer n) {
  if (n.negative || n.bits == 0) detail::fail_domain("only integers from 1 up have a factorisation");
  const detail::Factors<detail::u64> factors = detail::factor_word(n.bits);
  std::vector<PrimePower> result(factors.size());
  for (std::size_t i = 0; i < factors.size(); ++i) result[i] = {factors[i].p, factors[i].e};
  return result;
}

inline Congruence crt(std::span<const Congruence> congruences) {
  Congruence all;
  for (const Congruence& next : congruences) {
    const detail::Barrett ring(detail::checked_modulus(next.modulus));
    const std::uint64_t common = std::gcd(all.modulus, ring.m);
    const std::uint64_t rest = ring.m / common;
    const std::uint64_t gap = ring.sub(ring.from(next.residue), ring.from(all.residue));
    if (gap % common != 0) detail::fail_domain("the congruences disagree modulo %llu", detail::Printed{common});
    if (all.modulus > detail::max_u64 / rest)
      detail::fail_overflow("the moduli's least common multiple does not fit 64 bits");
    all = {all.residue + all.modulus * divide_mod(gap / common, all.modulus / common, rest), all.modulus * rest};
  }
  return all;
}

inline std::uint64_t factorial_valuation(detail::Integer n, detail::Integer p) {
  return static_cast<std::uint64_t>(detail::legendre(value_of(n), checked_prime(p)));
}

inline std::uint64_t binom_valuation(detail::Integer n, detail::Integer k, detail::Integer p) {
  return static_cast<std::uint64_t>(detail::kummer(value_of(n), value_of(k), checked_prime(p)));
}

inline std::uint64_t nonzero_count(detail::Integer n, detail::Integer p) {
  const detail::i128 count = detail::fine(value_of(n), checked_prime(p));
  if (count > detail::max_u64) detail::fail_overflow("the count is 2^64, which does not fit 64 bits");
  return static_cast<std::uint64_t>(count);
}

}  // namespace modcomb
