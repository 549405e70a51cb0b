// Montgomery's ring for an odd modulus: x is held as x R mod m, where R is 2^32 or 2^64. A product takes three
// multiplications and no division.
//
// See docs/algorithms.md, "Arithmetic".
#pragma once

#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

template <class Word>
struct Montgomery : Additive<Word> {
  using Wide = std::conditional_t<sizeof(Word) == 4, u64, u128>;
  using Additive<Word>::m;
  static constexpr unsigned bits = 8 * sizeof(Word);
  Word m_inverse;  ///< 1 / m modulo R.
  Word r_squared;
  Word r;

  MODCOMB_NOINLINE constexpr explicit Montgomery(u64 odd)
      : Additive<Word>{Word(odd)}, m_inverse(word_inverse(m)), r_squared(Word(-Wide(m) % m)), r(mul(r_squared, 1)) {}

  /// a b / R modulo m. Only b need be below m: a b and q m are then below m R and equal modulo R, so their high words
  /// differ by less than m.
  constexpr Word mul(Word a, Word b) const {
    const Wide product = Wide(a) * b;
    const Word q = Word(product) * m_inverse;
    return this->sub(Word(product >> bits), Word(Wide(q) * m >> bits));
  }

  constexpr Word one() const { return r; }
  constexpr Word from(u64 x) const { return mul(Word(x == Word(x) ? x : x % m), r_squared); }
  constexpr u64 to(Word x) const { return mul(x, 1); }
  MODCOMB_NOINLINE constexpr Word inverse(Word x) const { return from(euclid_inverse(to(x), m)); }
};

}  // namespace modcomb::detail
