// The exact value of a node in each row of a scope.
#pragma once

#include <atomic>
#include <vector>

#include "modcomb/detail/formula/exact/exact_forecast.hpp"
#include "modcomb/detail/formula/exact/small_column.hpp"

namespace modcomb::detail {

/// Gives the evaluator the values that the node's variables have in one row.
inline void load_row(ExactEvaluator& evaluator, const Node& node, const Scope& scope, size_t row) {
  for (const size_t slot : node.slots) evaluator.set(slot, scope.columns[slot].at(row));
}

/// The values on GMP's fractions, on the task's threads.
inline std::vector<mpq_class> exact_values(const Syntax& syntax, const Node& node, const Scope& scope, size_t rows,
                                           const Options& options, const Task& task) {
  std::vector<mpq_class> values(rows);
  std::atomic<u64> held_bits = 0;
  const size_t slice = task.threads == 1 ? rows : rows / (16 * size_t{task.threads}) + 1;
  for_slices(task.part(0, 1), rows, slice, [&](u64 begin, size_t count) {
    ExactEvaluator evaluator(syntax, options);
    const Task each_row = task.part(1, rows);
    evaluator.task = each_row;
    for (size_t row = begin; row < begin + count; ++row) {
      load_row(evaluator, node, scope, row);
      values[row] = evaluator.value(node);
      const double bytes = real(held_bits += static_cast<u64>(bits_of(values[row]))) / 8;
      if (bytes > std::max(large_bytes, real(options.max_memory)))
        refuse_memory("this batch", bytes * real(rows) / real(row + 1), 0, options);
      if (!node.simple || row % 64 == 0) each_row.advance(syntax.loops != 0 ? 0 : node.simple ? 64 : 1, 1);
    }
  });
  return values;
}

/// The column of an argument, a bound or an exponent.
inline Exacts exact_column(const Syntax& syntax, const Node& node, const Scope& scope, const Options& options,
                           const Task& task) {
  if (Exacts column; small_column(syntax, node, scope, column.words)) return column;
  try {
    return Exacts::of(
        exact_values(syntax, node, scope, scope.uniform(node) ? 1 : scope.rows, options, task.part(0, 1)));
  } catch (const LimitError& refusal) {
    refuse_argument(syntax, node, refusal);
  }
}

}  // namespace modcomb::detail
