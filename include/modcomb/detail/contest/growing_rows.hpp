// Part of Table: whole rows. They use no table, whose new pages would cost more than the arithmetic.
#pragma once

#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/sweep.hpp"

namespace modcomb::detail {

inline constexpr size_t max_row_steps = 2048;

/// From C(n, k) in entries[0], puts C(n, k + j) in entries[j] for j <= steps, as plain residues. It needs
/// 1 <= steps <= max_row_steps and k + steps <= n < p.
///
/// Entry j is C(n, k) (n - k) ... (n - k - j + 1) over (k + 1) ... (k + j): a sweep up for the numerators, and one
/// inversion and a sweep down for the denominators.
template <class Word>
void step_along_row(const Montgomery<Word>& ring, u64 n, u64 k, size_t steps, Word* entries) {
  Word inverses[max_row_steps];
  fill_progression(ring, entries + 1, steps, ring.from(n - k), ring.sub(0, ring.one()));
  sweep(ring, Direction::up, entries + 1, entries + 1, steps, entries[0]);
  const Word last = ring.inverse(progression_product(ring, ring.from(k + 1), ring.one(), steps));
  fill_progression(ring, inverses, steps - 1, ring.from(k + 2), ring.one());
  sweep(ring, Direction::down, inverses, inverses, steps - 1, last);
  inverses[steps - 1] = last;
  multiply_arrays(ring, entries + 1, entries + 1, inverses, steps);
}

}  // namespace modcomb::detail
