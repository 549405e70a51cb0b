// A deterministic primality test for 64-bit integers: Miller-Rabin, in at most seven modular powers.
//
// See docs/algorithms.md, "The other functions".
#pragma once

#include "modcomb/detail/ring/montgomery.hpp"

#include <initializer_list>

namespace modcomb::detail {

/// Miller-Rabin on Jim Sinclair's seven bases, which no composite below 2^64 passes.
constexpr bool is_prime_word(u64 n) {
  if (n < 4 || n % 2 == 0) return n == 2 || n == 3;
  const Montgomery<u64> ring(n);
  const auto twos = unsigned(__builtin_ctzll(n - 1));
  const u64 minus_one = n - ring.one();
  for (const u32 base : {2U, 325U, 9375U, 28178U, 450775U, 9780504U, 1795265022U}) {
    u64 x = ring.from(base);
    if (x == 0) continue;
    x = power(ring, x, (n - 1) >> twos);
    if (x == ring.one()) continue;
    for (unsigned i = 1; i < twos && x != minus_one; ++i) x = ring.mul(x, x);
    if (x != minus_one) return false;
  }
  return true;
}

}  // namespace modcomb::detail
