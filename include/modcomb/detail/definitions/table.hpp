// The definitions for table.hpp.
#pragma once

#include "modcomb/detail/contest/growing_batch.hpp"
#include "modcomb/detail/contest/growing_sums.hpp"
#include "modcomb/table.hpp"

namespace modcomb::detail {

template <class Word>
u64 TableState<Word>::ratio(const WordRatio& one) {
  return Base::ratio(one);
}

template <class Word>
bool TableState<Word>::ratios(const Columns& columns, u64* out) {
  return growing_ratios(*this, columns, out);
}

template <class Word>
u64 TableState<Word>::inverse_ratio(const WordRatio& one) {
  return Base::inverse_ratio(one);
}

template <class Word>
u64 TableState<Word>::inverse_factorial(u64 x) {
  return Base::inverse_factorial(x);
}

template <class Word>
u64 TableState<Word>::binom_sum(u64 n, u64 k) {
  return lucas_sum(*this, sum_grid, n, k);
}

template <class Word>
void TableState<Word>::reserve(u64 top, bool all) {
  Base::reserve(top, all);
}

template <class Word>
void TableState<Word>::step_along(u64 n, u64 k, size_t steps, Word* entries) const {
  step_along_row(this->full.ring, n, k, steps, entries);
}

}  // namespace modcomb::detail
