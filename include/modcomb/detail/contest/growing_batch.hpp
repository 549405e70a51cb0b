// Part of Table: batches of ratios, from the tables of growing_factorials.hpp.
#pragma once

#include <algorithm>

#include "modcomb/detail/contest/growing_factorials.hpp"
#include "modcomb/detail/ratio/table/factorial_batch.hpp"

namespace modcomb::detail {

/// A sparse table, as FactorialBatch reads it.
struct SparseView {
  using Ring = Montgomery<u32>;
  static constexpr bool may_be_full = false;

  const GrowingTable<u32>& table;
  const Ring& ring = table.ring;
  const TableShape& shape = table.shape;
  const Naturals<Ring> sequence{ring};

  const u32* kept(bool invert) const { return table.kept(invert); }
  u32 get(u64 x, bool invert) const { return nearest_factorial(*this, x, invert); }
};

/// Writes the ratios, whose tops are below the prime, as plain residues. Returns false if no table serves them as a
/// batch, even after any growth that they pay for.
template <class Word>
bool growing_ratios(GrowingFactorials<Word>& factorials, const Columns& columns, u64* out) {
  const u64 top = columns.top;
  if (top >= factorials.full.size) {
    // A query costs a fifth less in a batch.
    u64 cost = columns.count * factorials.sparse_cost * 4 / 5;
    for (size_t i = 0; i < columns.count && top >= factorials.sparse.size; ++i) {
      const bool served = columns.rows[0][i] < std::max(factorials.full.size, factorials.sparse.size);
      if (!served) cost += std::min(factorials.product_cost(columns.at(i)), top);
    }
    factorials.pay(top, std::min(cost, top < factorials.sparse.size ? cost : 2 * top));
  }
  if (top < factorials.full.size) {
    for (size_t i = 0; i < columns.count; ++i) {
      out[i] = factorials.look_up({columns.rows[0][i], columns.rows[1][i], columns.rows[2][i]});
    }
    return true;
  }
  if constexpr (sizeof(Word) == 4) {
    if (top >= factorials.sparse.size || factorials.full.ring.m >> 31 != 0) return false;
    FactorialBatch<SparseView>::ratios({factorials.sparse}, columns, out);
    return true;
  }
  return false;
}

}  // namespace modcomb::detail
