// Modular arithmetic and elementary number theory on 64-bit integers.
#pragma once

#include "modcomb/detail/base/preamble/standard20.hpp"

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "modcomb/detail/ring/barrett.hpp"
#include "modcomb/detail/ring/primality.hpp"

namespace modcomb {

struct PrimePower {
  std::uint64_t prime = 0;
  unsigned exponent = 0;
  bool operator==(const PrimePower&) const = default;
};

/// x = residue (mod modulus).
struct Congruence {
  std::uint64_t residue = 0;
  std::uint64_t modulus = 1;
  bool operator==(const Congruence&) const = default;
};

/// Whether n is prime. The test is deterministic.
constexpr bool is_prime(detail::Integer n) { return !n.negative && detail::is_prime_word(n.bits); }

/// 1 / a modulo m. The DomainError names the common factor where there is no inverse.
constexpr std::uint64_t inverse_mod(detail::Integer a, detail::Integer m) {
  return detail::euclid_inverse(a.mod(checked_modulus(m)), m.bits);
}

/// a^b modulo m. 0^0 is 1, and a negative b inverts.
constexpr std::uint64_t pow_mod(detail::Integer a, detail::Integer b, detail::Integer m) {
  const detail::Barrett ring(checked_modulus(m));
  return power(ring, b.negative ? inverse_mod(a, m) : a.mod(ring.m), b.magnitude());
}

/// a / b modulo m.
constexpr std::uint64_t divide_mod(detail::Integer a, detail::Integer b, detail::Integer m) {
  const detail::Barrett ring(checked_modulus(m));
  return ring.mul(a.mod(ring.m), inverse_mod(b, m));
}

/// 1 / i modulo m at index i, for 1 <= i <= n, and 0 at index 0. O(n).
MODCOMB_API std::vector<std::uint64_t> inverses(detail::Integer n, detail::Integer m);

/// The prime powers of n >= 1, by ascending prime.
MODCOMB_API std::vector<PrimePower> factorize(detail::Integer n);

/// The one congruence that is equivalent to all the given ones, by the Chinese remainder theorem. The moduli may share
/// factors.
MODCOMB_API Congruence crt(std::span<const Congruence> congruences);

inline Congruence crt(std::initializer_list<Congruence> congruences) {
  return crt(std::span(congruences.begin(), congruences.size()));
}

/// The exponent of the prime p in n! (Legendre).
MODCOMB_API std::uint64_t factorial_valuation(detail::Integer n, detail::Integer p);

/// The exponent of the prime p in C(n, k) (Kummer).
MODCOMB_API std::uint64_t binom_valuation(detail::Integer n, detail::Integer k, detail::Integer p);

/// How many k have C(n, k) not divisible by the prime p (Fine).
MODCOMB_API std::uint64_t nonzero_count(detail::Integer n, detail::Integer p);

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/arith.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
