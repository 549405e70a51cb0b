// The ring of plain residues for a formula's modulus, on words or on GMP integers.
#pragma once

#include "modcomb/detail/big/ring.hpp"
#include "modcomb/detail/formula/exact/scope.hpp"
#include "modcomb/detail/ring/barrett.hpp"

namespace modcomb::detail {

template <class Int>
using PlainRing = std::conditional_t<std::is_integral_v<Int>, Barrett, BigRing>;

inline bool is_word(const mpz_class& x) { return mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS <= 64; }

/// A small integer in the form of any ring.
template <class Ring>
typename Ring::Value to_ring(const Ring& ring, i64 x) {
  const typename Ring::Value magnitude = ring.from(static_cast<u64>(x < 0 ? -x : x));
  return x < 0 ? ring.sub({}, magnitude) : magnitude;
}

template <class Ring>
typename Ring::Value to_ring(const Ring& ring, const mpz_class& x) {
  if (i64 word = 0; is_small(x, word)) return to_ring(ring, word);
  return ring.from(convert<typename Ring::Int>(BigRing(convert<mpz_class>(ring.modulus())).from(x)));
}

/// base^exponent for an exponent of 0 or more, from its highest bit down.
template <class Ring, class Int, class Exponent>
Int raised(const Ring& ring, const Int& base, const Exponent& exponent) {
  if constexpr (!std::is_integral_v<Int>) {
    Int result;
    mpz_powm(result.get_mpz_t(), base.get_mpz_t(), convert<mpz_class>(exponent).get_mpz_t(),
             ring.modulus().get_mpz_t());
    return result;
  } else if constexpr (!std::is_integral_v<Exponent>) {
    return convert<u64>(raised(BigRing(convert<mpz_class>(ring.modulus())), convert<mpz_class>(base), exponent));
  } else {
    if (exponent == 0) return ring.one();
    Int result = base;
    for (unsigned bit = bit_length(exponent) - 1; bit-- > 0;) {
      result = ring.mul(result, result);
      if ((exponent >> bit) % 2 != 0) result = ring.mul(result, base);
    }
    return result;
  }
}

}  // namespace modcomb::detail
