// Montgomery's ring with a product of three, which is what a binomial takes from a table.
#pragma once

#include "modcomb/detail/ring/montgomery.hpp"

namespace modcomb::detail {

template <class Word>
struct TripleRing : Montgomery<Word> {
  u64 long_inverse;  ///< 1 / m modulo 2^64.

  constexpr explicit TripleRing(u64 odd) : Montgomery<Word>(odd), long_inverse(word_inverse(odd)) {}

  /// a b c / R^2. For 32-bit words that is one reduction by 2^64, and the high word is below m^3 / 2^64 < m.
  MODCOMB_ALWAYS constexpr Word triple(Word a, Word b, Word c) const {
    if constexpr (sizeof(Word) == 4) {
      const u128 product = u128(u64{a} * b) * c;
      return this->sub(Word(product >> 64), Word(u128(u64(product) * long_inverse) * this->m >> 64));
    } else {
      return this->mul(this->mul(a, b), c);
    }
  }
};

}  // namespace modcomb::detail
