// Lucas's theorem: modulo a prime p, a ratio of factorials is 0 if there is a carry in base p, and is otherwise the
// product of the same ratio over the digits.
//
// Here the digits go to a factorial table. The other methods get them as UnitTerms, whose windows are digits for e = 1.
#pragma once

#include "modcomb/methods/factorial_table.hpp"

namespace modcomb::detail {

/// For an expansion with no carry.
template <class Ring, class Int>
Int lucas(const FactorialTable<Ring>& table, const Expansion<Int>& expansion) {
  const Ring& ring = table.ring();
  auto product = ring.one();
  for (size_t row = 0; row < expansion.rows.size(); ++row) {
    for (const Int& digit : expansion.rows[row]) product = ring.mul(product, table.get(saturate(digit), row != 0));
  }
  return ring.to(product);
}

template <class Ring>
void lucas(const FactorialTable<Ring>& table, const Barrett& p, const Columns& columns, u64* out) {
  u64 rest[3][Columns::max_count], digits[Columns::max_count], carries[Columns::max_count];
  typename FactorialTable<Ring>::Fractions fractions(table.ring(), columns.count);
  const size_t count = columns.count;

  for (size_t row = 0; row < columns.height; ++row) std::copy_n(columns.rows[row], count, rest[row]);
  while (std::any_of(rest[0], rest[0] + count, [](u64 top) { return top != 0; })) {
    for (size_t row = 0; row < columns.height; ++row) {
      for (size_t i = 0; i < count; ++i) {
        const u64 high = p.quotient(rest[row][i]);
        digits[i] = rest[row][i] - high * p.m, rest[row][i] = high;
        carries[i] = row == 0 ? high : carries[i] - high;
      }
      table.multiply(digits, row != 0, fractions);
    }
    for (size_t i = 0; i < count; ++i) fractions.above[i] = carries[i] != 0 ? 0 : fractions.above[i];
  }
  table.finish(fractions, out);
}

}  // namespace modcomb::detail
