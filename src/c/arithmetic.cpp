// Modular arithmetic and elementary number theory.
#include <vector>

#include "boundary.hpp"
#include "modcomb/arith.hpp"

using namespace modcomb::c;

modcomb_status modcomb_detail_pow_mod(Operand a, Operand b, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::pow_mod(whole(a), whole(b), whole(m)); });
}

modcomb_status modcomb_detail_inverse_mod(Operand a, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::inverse_mod(whole(a), whole(m)); });
}

modcomb_status modcomb_detail_divide_mod(Operand a, Operand b, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::divide_mod(whole(a), whole(b), whole(m)); });
}

modcomb_status modcomb_detail_inverses(Operand n, Operand m, uint64_t* out, Operand capacity) {
  return answer_list(row_size(n), out, capacity, [&] { return modcomb::inverses(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_is_prime(Operand n, bool* out) {
  return answer(out, [&] { return modcomb::is_prime(whole(n)); });
}

modcomb_status modcomb_detail_factorize(Operand n, modcomb_prime_power* out, Operand capacity, size_t* count) {
  return attempt([&] {
    modcomb_prime_power* next = destination(out, capacity);
    size_t& written = required(count, "count");
    const std::vector<modcomb::PrimePower> factors = modcomb::factorize(whole(n));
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

modcomb_status modcomb_detail_factorial_valuation(Operand n, Operand p, uint64_t* out) {
  return answer(out, [&] { return modcomb::factorial_valuation(whole(n), whole(p)); });
}

modcomb_status modcomb_detail_binom_valuation(Operand n, Operand k, Operand p, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_valuation(whole(n), whole(k), whole(p)); });
}

modcomb_status modcomb_detail_nonzero_count(Operand n, Operand p, uint64_t* out) {
  return answer(out, [&] { return modcomb::nonzero_count(whole(n), whole(p)); });
}
