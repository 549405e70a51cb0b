// Modular arithmetic and elementary number theory on 64-bit integers.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <span>
#include <vector>

#include "modcomb/base/guard.hpp"
#include "modcomb/ring/barrett.hpp"
#include "modcomb/ring/factoring.hpp"
#include "modcomb/ring/valuation.hpp"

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

/// Deterministic.
constexpr bool is_prime(detail::Integer n) { return !n.negative && detail::is_prime_word(n.bits); }

namespace detail {

inline i128 checked_prime(Integer p) {
  if (!is_prime(p)) throw_not_prime(convert<std::string>(value_of(p)));
  return p.bits;
}

}  // namespace detail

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
inline std::vector<std::uint64_t> inverses(detail::Integer n, detail::Integer m) {
  const detail::Barrett ring(checked_modulus(m));
  if (n.negative) throw DomainError("the count of inverses must be 0 or more");
  const std::uint64_t least_prime = ring.m == 1 ? 0 : detail::factor_word(ring.m).front().p;
  if (ring.m != 1 && n.bits >= least_prime) {
    const std::string factor = std::to_string(least_prime);
    detail::throw_no_inverse(factor, std::to_string(ring.m), factor);
  }
  if (n.bits >> 29 != 0) throw LimitError(LimitError::Kind::size, "so many inverses would take more than 4 GiB");
  auto result = detail::guarding_memory([&] { return std::vector<std::uint64_t>(n.bits + 1); });
  std::uint64_t factorial = ring.one();
  for (std::uint64_t i = 1; i <= n.bits; ++i) result[i] = factorial, factorial = ring.mul(factorial, ring.from(i));
  std::uint64_t inverse = ring.inverse(factorial);
  for (std::uint64_t i = n.bits; i > 0; --i)
    result[i] = ring.mul(result[i], inverse), inverse = ring.mul(inverse, ring.from(i));
  return result;
}

/// The prime powers of n >= 1, by ascending prime.
inline std::vector<PrimePower> factorize(detail::Integer n) {
  if (n.negative || n.bits == 0) throw DomainError("only integers from 1 up have a factorisation");
  std::vector<PrimePower> result;
  for (const auto& factor : detail::factor_word(n.bits)) result.push_back({factor.p, factor.e});
  return result;
}

/// The one congruence that all of them amount to. The moduli may share factors.
inline Congruence crt(std::span<const Congruence> congruences) {
  Congruence all;
  for (const Congruence& next : congruences) {
    const detail::Barrett ring(detail::checked_modulus(next.modulus));
    const std::uint64_t common = std::gcd(all.modulus, ring.m), rest = ring.m / common;
    const std::uint64_t gap = ring.sub(ring.from(next.residue), ring.from(all.residue));
    if (gap % common != 0) throw DomainError("the congruences disagree modulo " + std::to_string(common));
    if (all.modulus > detail::max_u64 / rest)
      throw OverflowError("the moduli's least common multiple does not fit 64 bits");
    all = {all.residue + all.modulus * divide_mod(gap / common, all.modulus / common, rest), all.modulus * rest};
  }
  return all;
}

inline Congruence crt(std::initializer_list<Congruence> congruences) {
  return crt(std::span(congruences.begin(), congruences.size()));
}

/// The exponent of the prime p in n! (Legendre).
inline std::uint64_t factorial_valuation(detail::Integer n, detail::Integer p) {
  return static_cast<std::uint64_t>(detail::legendre(value_of(n), checked_prime(p)));
}

/// The exponent of the prime p in C(n, k) (Kummer).
inline std::uint64_t binom_valuation(detail::Integer n, detail::Integer k, detail::Integer p) {
  return static_cast<std::uint64_t>(detail::kummer(value_of(n), value_of(k), checked_prime(p)));
}

/// How many k have C(n, k) not divisible by the prime p (Fine).
inline std::uint64_t nonzero_count(detail::Integer n, detail::Integer p) {
  const detail::i128 count = detail::fine(value_of(n), checked_prime(p));
  if (count > detail::max_u64) throw OverflowError("the count is 2^64, which does not fit 64 bits");
  return static_cast<std::uint64_t>(count);
}

}  // namespace modcomb
