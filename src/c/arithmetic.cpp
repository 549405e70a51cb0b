// Modular arithmetic and elementary number theory.
#include <vector>

#include "boundary.hpp"
#include "modcomb/arith.hpp"

using namespace modcomb::c;

modcomb_status modcomb_pow_mod(uint64_t a, uint64_t b, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::pow_mod(a, b, m); });
}

modcomb_status modcomb_inverse_mod(uint64_t a, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::inverse_mod(a, m); });
}

modcomb_status modcomb_divide_mod(uint64_t a, uint64_t b, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::divide_mod(a, b, m); });
}

modcomb_status modcomb_inverses(uint64_t n, uint64_t m, uint64_t* out, size_t capacity) {
  return answer_list(modcomb::detail::u128{n} + 1, out, capacity, [&] { return modcomb::inverses(n, m); });
}

modcomb_status modcomb_is_prime(uint64_t n, bool* out) {
  return answer(out, [&] { return modcomb::is_prime(n); });
}

modcomb_status modcomb_factorize(uint64_t n, modcomb_prime_power* out, size_t capacity, size_t* count) {
  return attempt([&] {
    modcomb_prime_power* next = array(out, capacity, "out").data();
    size_t& written = required(count, "count");
    const std::vector<modcomb::PrimePower> factors = modcomb::factorize(n);
    check_capacity(factors.size(), capacity);
    for (const modcomb::PrimePower& factor : factors) *next++ = {factor.prime, factor.exponent};
    written = factors.size();
  });
}

modcomb_status modcomb_crt(const modcomb_congruence* congruences, size_t count, modcomb_congruence* out) {
  return answer(out, [&] {
    std::vector<modcomb::Congruence> given;
    for (const modcomb_congruence& each : array(congruences, count, "congruences")) {
      given.push_back({each.residue, each.modulus});
    }
    const modcomb::Congruence all = modcomb::crt(given);
    return modcomb_congruence{all.residue, all.modulus};
  });
}

modcomb_status modcomb_factorial_valuation(uint64_t n, uint64_t p, uint64_t* out) {
  return answer(out, [&] { return modcomb::factorial_valuation(n, p); });
}

modcomb_status modcomb_binom_valuation(uint64_t n, uint64_t k, uint64_t p, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_valuation(n, k, p); });
}

modcomb_status modcomb_nonzero_count(uint64_t n, uint64_t p, uint64_t* out) {
  return answer(out, [&] { return modcomb::nonzero_count(n, p); });
}
