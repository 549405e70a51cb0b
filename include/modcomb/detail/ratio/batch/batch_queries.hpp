// The queries of a batch on words, as ratios.
#pragma once

#include "modcomb/detail/ratio/ratio_job.hpp"

namespace modcomb::detail {

/// Up to Columns::max_count queries.
struct Chunk {
  u64 rows[3][Columns::max_count];
  WordFit fits[Columns::max_count];
  bool irregular;  ///< Whether any fit is not WordFit::ratio.
};

/// How one function's operands become ratios. These are function pointers, so that the code for batches is compiled
/// once for all functions.
struct BatchForm {
  size_t height;  ///< The factorials in a ratio.
  bool binomials;
  WordFit (*ratio)(u64 n, u64 k, WordRatio&);
  u64 (*largest_top)(const u64* ns, const u64* ks, size_t count);
  /// Makes the columns of `count` queries. They point into the chunk, or at the operands themselves.
  Columns (*fill)(const u64* ns, const u64* ks, size_t count, Chunk&);
  /// Answers a query whose ratio does not fit words.
  u64 (*wide)(WordModulus&, u64 n, u64 k, const Share&);
};

struct BatchQueries {
  const BatchForm* form;
  const u64* ns;
  const u64* ks;
  size_t count;

  WordRatio ratio(size_t i) const {
    WordRatio one{};
    form->ratio(ns[i], ks[i], one);
    return one;
  }

  /// The columns of `length` queries, from number `first` on.
  Columns columns(size_t first, size_t length, Chunk& chunk) const {
    return form->fill(ns + first, ks + first, length, chunk);
  }

  u64 largest_top() const { return form->largest_top(ns, ks, count); }
};

/// The residues of the columns, from a kept table.
template <class Int>
void table_ratios(const Component<Int>& component, const KeptTable& table, const Columns& columns, u64* out) {
  RatioPlanner<Int>::with_builder(table, [&](auto method) { method.ratios(component.factor, table, columns, out); });
}

}  // namespace modcomb::detail
