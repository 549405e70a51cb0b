// The values that pass between the front ends and the router.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "modcomb/detail/big/integer.hpp"

namespace modcomb::router {

using Word = std::uint64_t;
using Words = std::vector<Word>;
using Number = mpz_class;
using Numbers = std::vector<Number>;
using Operands = std::span<const Number>;

/// A number, a row, a triangle or an exact fraction.
using Value = std::variant<Number, Words, Numbers, std::vector<Words>, std::vector<Numbers>, mpq_class>;

/// Any built-in integer as a Number. GMP's own constructors stop at `long`.
template <class Integer>
Number to_number(Integer x) {
  return detail::convert<Number>(x);
}

/// Whether the magnitude is below 2^64.
inline bool fits_word(const Number& x) { return mpz_size(x.get_mpz_t()) * GMP_NUMB_BITS <= 64; }

/// The magnitude, which must fit.
inline Word to_word(const Number& x) { return detail::convert<Word>(x); }

}  // namespace modcomb::router
