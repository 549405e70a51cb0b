// Table's sums along a row.
#pragma once

#include "modcomb/methods/growing_factorials.hpp"
#include "modcomb/methods/lucas_binom.hpp"

namespace modcomb::detail {

/// The sum of C(n, i) over i < end <= n + 1, for n below the prime, in the ring's form. It goes from the nearer end.
template <class Word>
MODCOMB_HOT Word row_sum(GrowingFactorials<Word>& factorials, u64 n, u64 end) {
  constexpr u64 term_cost = 8;
  const Montgomery<Word> ring = factorials.full.ring;
  const u64 terms = lesser(end, n + 1 - end);
  if (terms >> 32 != 0) fail_limit(LimitError::Kind::size, "too long a sum for Table: use Engine");
  if (n >= factorials.full.size) factorials.pay(n, lesser(factorials.inverse_cost + term_cost * terms, n));
  Word sum = 0;
  if (n < factorials.full.size) {
    const Word* down = factorials.full.kept(true);
    for (u64 i = 0; i < terms; ++i) sum = ring.add(sum, ring.mul(down[i], down[n - i]));
    sum = ring.mul(sum, ring.from(factorials.full.kept(false)[n]));
  } else {
    // After i steps C(n, i) is falling / rising, and the entries before it add up to sum / rising.
    Word falling = ring.one();
    Word rising = ring.one();
    for (u64 i = 0; i < terms; ++i) {
      const Word next = ring.from(i + 1);
      sum = ring.mul(ring.add(sum, falling), next);
      falling = ring.mul(falling, ring.from(n - i));
      rising = ring.mul(rising, next);
    }
    sum = ring.mul(sum, ring.inverse(rising));
  }
  return terms == end ? sum : ring.sub(power(ring, ring.from(2), n), sum);
}

/// C(n, 0) + ... + C(n, k) as a plain residue. With n = a p + b and k = c p + d, Lucas's theorem makes it the sum of
/// C(a, i) over i < c times 2^b, plus C(a, c) times the sum of C(b, j) over j <= d.
template <class Word>
u64 lucas_sum(GrowingFactorials<Word>& factorials, u64 n, u64 k) {
  const Montgomery<Word> ring = factorials.full.ring;
  const u64 p = ring.m;
  if (k >= n) return ring.to(power(ring, ring.from(2), n));
  const Word last = row_sum(factorials, n % p, lesser(k % p, n % p) + 1);
  const u64 above = lucas_binom(n / p, k / p, p, [&](const WordRatio& one) { return factorials.ratio(one); });
  const u64 whole = k < p ? 0 : lucas_sum(factorials, n / p, k / p - 1);
  return ring.add(ring.mul(Word(above), last), k < p ? 0 : ring.mul(Word(whole), power(ring, ring.from(2), n % p)));
}

}  // namespace modcomb::detail
