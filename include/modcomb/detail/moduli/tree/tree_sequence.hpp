// Part of the method `tree`: the sequence of integers that a remainder tree multiplies.
#pragma once

#include <bit>

#include "modcomb/detail/base/word_packer.hpp"
#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

/// Term i, from i = 1 on, is the magnitude of i step - offset. No term is 0 or past 63 bits. By default the terms are
/// the natural numbers, and their products are factorials.
struct TreeSequence {
  u64 step = 1;
  i64 offset = 0;

  bool naturals() const { return step == 1 && offset == 0; }

  u64 term(u64 i) const {
    const i64 value = static_cast<i64>(i * step) - offset;
    return static_cast<u64>(value < 0 ? -value : value);
  }

  /// The least i whose term the prime p divides. It also divides every p-th term after that one. p must not divide the
  /// step, and p = max_u64 stands for a prime past a word.
  u64 first_multiple(u64 p) const {
    if (naturals() || p == max_u64) return p;
    const auto i = static_cast<u64>(u128{Integer(offset).mod(p)} * euclid_inverse(step % p, p) % p);
    return i == 0 ? p : i;
  }

  /// Calls visit(i, valuation, unit) for each i up to `last` whose term p divides, as p^valuation unit.
  template <class Visit>
  void each_multiple(u64 p, u64 last, const Visit& visit) const {
    for (u128 i = first_multiple(p); i <= last; i += p) {
      u64 valuation = 0;
      u64 unit = term(static_cast<u64>(i));
      for (; unit % p == 0; unit /= p) ++valuation;
      visit(static_cast<u64>(i), valuation, unit);
    }
  }

  /// The exponent of p in the product of the terms up to `last`.
  u64 valuation(u64 p, u64 last) const {
    u64 sum = 0;
    each_multiple(p, last, [&](u64, u64 more, u64) { sum += more; });
    return sum;
  }

  /// Calls take(word) for words whose product is the odd part of the terms from + 1 .. to. Returns how many factors 2
  /// were taken out.
  template <class Take>
  u64 pack_odd_parts(u64 from, u64 to, const Take& take) const {
    u64 twos = 0;
    WordPacker packer(take);
    for (u64 i = from + 1; i <= to; ++i) {
      const u64 value = term(i);
      const auto zeros = static_cast<unsigned>(std::countr_zero(value));
      twos += zeros;
      packer.add(value >> zeros);
    }
    packer.finish();
    return twos;
  }
};

}  // namespace modcomb::detail
