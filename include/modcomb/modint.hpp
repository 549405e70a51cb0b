// Residues as a number type, with the modulus fixed at compile time.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/detail/ring/primality.hpp"
#include "modcomb/detail/ring/residue.hpp"

namespace modcomb {
namespace detail {

template <u64 M>
struct Fixed {
  static_assert(M > 0, "the modulus must be 1 or more");
  using Word = std::conditional_t<(M >> 32 == 0), u32, u64>;
  static constexpr Montgomery<Word> ring{M | 1};
  static constexpr bool prime = is_prime_word(M);

  static constexpr Word get() { return M; }
  static constexpr Word one() { return M > 1; }

  /// The compiler turns a 64-bit % by a constant into products, but not a 128-bit one.
  static constexpr Word mul(Word a, Word b) {
    if constexpr (M >> 32 != 0 && M % 2 != 0) return ring.mul(a, ring.from(b));
    return Word(typename Montgomery<Word>::Wide(a) * b % M);
  }

  /// For a prime M, the inverse is a power by Fermat's little theorem, which needs no division.
  static constexpr u64 inverse(Word a) { return prime && a != 0 ? power(Fixed{}, a, M - 2) : euclid_inverse(a, M); }
};

}  // namespace detail

/// A residue modulo M, for any M from 1 to 2^64 - 1.
template <std::uint64_t M>
using ModInt = detail::Residue<detail::Fixed<M>>;

}  // namespace modcomb

#include "modcomb/detail/base/preamble/restore_macros.hpp"
