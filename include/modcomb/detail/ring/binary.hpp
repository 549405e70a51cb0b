// The ring modulo a power of two, where the machine's own wrap-around does the work.
#pragma once

#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

template <class Word>
struct Binary {
  using Int = u64;
  using Value = Word;
  Word mask;

  constexpr explicit Binary(u64 m) : mask(Word(m - 1)) {}

  constexpr u64 modulus() const { return u64{mask} + 1; }
  constexpr Word one() const { return 1 & mask; }
  constexpr Word from(u64 x) const { return Word(x) & mask; }
  constexpr u64 to(Word x) const { return x; }
  constexpr Word add(Word a, Word b) const { return (a + b) & mask; }
  constexpr Word sub(Word a, Word b) const { return (a - b) & mask; }
  constexpr Word mul(Word a, Word b) const { return (a * b) & mask; }
  constexpr Word inverse(Word odd) const { return word_inverse(odd) & mask; }
};

}  // namespace modcomb::detail
