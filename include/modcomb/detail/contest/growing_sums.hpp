// Part of Table: sums along a row. Let S(n, t) be the sum of C(n, i) over i < t.
//
// Many sums share a grid of known ones. A query goes along a row from the nearest of them, and then down by
// S(n + 1, t) = 2 S(n, t) - C(n, t - 1). See docs/algorithms.md, "table".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/contest/growing_factorials.hpp"
#include "modcomb/detail/contest/lucas_binom.hpp"
#include "modcomb/detail/sum/sum_stretch.hpp"

namespace modcomb::detail {

/// The known sums. From one power of two to the next, n has at most 512 rows of 512 entries, with one spacing, 2^shift,
/// between rows and between entries. An entry is S(n, t) / n!, and is made when a query first passes it.
template <class Word>
using SumGrid = std::vector<std::vector<Word>>;

/// S(n, t) in the ring's form, for n in the full table and t <= (n + 1) / 2.
template <class Word>
Word sum_from_table(const GrowingTable<Word>& full, SumGrid<Word>& grid, u64 n, u64 t) {
  const Montgomery<Word> ring = full.ring;
  const Word* up = full.kept(false);
  const Word* down = full.kept(true);
  const unsigned shift = std::max(bit_length(n >> 10), 4U);
  const bool on_grid = t >> shift > 8;
  const u64 row = on_grid ? n >> shift << shift : n;
  // Products are added up in 128 bits. Those of 32-bit words are reduced only at the end.
  const auto term = [&](Word a, Word b) { return sizeof(Word) == 4 ? u64{a} * b : ring.mul(a, b); };
  const auto reduced = [&](u128 total) {
    return Word(sizeof(Word) == 4 ? ring.to(Word(total % ring.m)) : total % ring.m);
  };
  const auto along = [&](Word sum, u64 from, u64 end) {
    u128 total = 0;
    for (u64 i = from; i < end; ++i) total += term(down[i], down[row - i]);
    return ring.add(sum, reduced(total));
  };

  Word sum = 0;
  if (on_grid) {
    const size_t index = 512 * shift + (n >> shift);
    if (index >= grid.size()) grid.resize(index + 1);
    std::vector<Word>& known = grid[index];
    for (u64 i = known.size(); i < t >> shift; ++i)
      known.push_back(along(i == 0 ? 0 : known.back(), i << shift, (i + 1) << shift));
    sum = known[(t >> shift) - 1];
  }
  sum = ring.mul(along(sum, on_grid ? t >> shift << shift : 0, t), up[row]);
  if (row != n) {
    // The total is -S(j, t) (t - 1)!. At that scale, the step from row j to row j + 1 takes one product.
    u128 total = term(ring.sub(0, sum), ring.from(up[t - 1]));
    for (u64 j = row; j < n; ++j) {
      total = 2 * total + term(up[j], down[j - t + 1]);
      if (total >> 126 != 0) total %= ring.m;
    }
    sum = ring.mul(ring.sub(0, reduced(total)), down[t - 1]);
  }
  return ring.from(sum);
}

/// S(n, end) in the ring's form, for n below the prime and end <= n + 1. It goes from the nearer end of the row.
template <class Word>
Word row_sum(GrowingFactorials<Word>& factorials, SumGrid<Word>& grid, u64 n, u64 end) {
  constexpr u64 term_cost = 8;
  const Montgomery<Word> ring = factorials.full.ring;
  const u64 terms = std::min(end, n + 1 - end);
  if (terms >> 32 != 0) fail_limit(LimitError::Kind::size, "too long a sum for Table: use Engine");
  if (n >= factorials.full.size) factorials.pay(n, std::min(factorials.inverse_cost + term_cost * terms, n));
  Word sum = 0;
  if (n < factorials.full.size) {
    sum = sum_from_table(factorials.full, grid, n, terms);
  } else {
    const SeriesStretch<Word> walked = walk_stretch(ring, ring.from(n), Word{0}, terms);
    sum = ring.mul(walked.passed, ring.inverse(walked.below));
  }
  return terms == end ? sum : ring.sub(power(ring, ring.from(2), n), sum);
}

/// C(n, 0) + ... + C(n, k) as a plain residue. With n = a p + b and k = c p + d, Lucas's theorem makes it the sum of
/// C(a, i) over i < c times 2^b, plus C(a, c) times the sum of C(b, j) over j <= d.
template <class Word>
u64 lucas_sum(GrowingFactorials<Word>& factorials, SumGrid<Word>& grid, u64 n, u64 k) {
  const Montgomery<Word> ring = factorials.full.ring;
  const u64 p = ring.m;
  if (k >= n) return ring.to(power(ring, ring.from(2), n));
  const Word last = row_sum(factorials, grid, n % p, std::min(k % p, n % p) + 1);
  const u64 above = lucas_binom(n / p, k / p, p, [&](const WordRatio& one) { return factorials.ratio(one); });
  const u64 whole = k < p ? 0 : lucas_sum(factorials, grid, n / p, k / p - 1);
  return ring.add(ring.mul(Word(above), last), k < p ? 0 : ring.mul(Word(whole), power(ring, ring.from(2), n % p)));
}

}  // namespace modcomb::detail
