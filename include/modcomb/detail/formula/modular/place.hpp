// Where in a pass a node is evaluated, and how many rows are taken in chunks.
#pragma once

#include <map>
#include <vector>

#include "modcomb/detail/formula/exact/exact_column.hpp"
#include "modcomb/detail/formula/modular/pass.hpp"

namespace modcomb::detail {

/// What stays the same throughout a pass.
struct PassSettings {
  const Syntax& syntax;
  const Options& options;
  const NodeCosts& costs;  ///< It may be empty.
  size_t chunk_rows;
};

template <class Arithmetic>
struct Place {
  using Column = std::vector<typename Arithmetic::Value>;
  /// The values of the nodes that do not change within a loop, by their ids, for each row outside it.
  using Hoisted = std::map<size_t, Column>;

  const PassSettings& pass;
  const Arithmetic& arithmetic;
  const Scope& scope;
  double memory;  ///< As in Share.
  const Hoisted* hoisted = nullptr;
  RowList parents{};  ///< For each row, its row in the hoisted columns, unless those have one for all.

  /// Other rows, under the same modulus.
  Place with(const Scope& other) const { return {pass, arithmetic, other, memory}; }

  /// The column of an operand of `node`, which must be integers. `otherwise` says what is wrong if it is not.
  Exacts whole_column(const Node& node, const Node& operand, const char* otherwise, const Task& task) const {
    Exacts column = exact_column(pass.syntax, operand, scope, pass.options, task);
    for (size_t row = 0; row < column.numbers.size(); ++row) {
      if (column.numbers[row].get_den() != 1) scope.fail(pass.syntax, node, row, otherwise);
    }
    return column;
  }

  /// Calls work(begin, count, share) for the chunks of `rows` rows, under one modulus. Threads take whole chunks if
  /// there are enough, and otherwise work within each.
  void each_chunk(u64 rows, const Task& task, Callback<void(u64, size_t, const Share&)> work) const {
    if (rows <= pass.chunk_rows) return work(0, rows, {&task, memory});
    if (pass.syntax.calls != 0 && arithmetic.moduli.words) word_expect(arithmetic.moduli.engine()->words(), rows);
    const bool few = rows < 2 * pass.chunk_rows * task.threads;
    const Task unmeasured = (few ? task : task.alone()).part(0, 1);
    for_slices(few ? task.alone() : task, rows, pass.chunk_rows, [&](u64 begin, size_t count) {
      work(begin, count, {&unmeasured, memory / (few ? 1 : task.threads)});
    });
  }

  /// Calls work(i, share) for each i < count, where each is long enough to be a slice by itself.
  void each_item(size_t count, const Task& task, Callback<void(size_t, const Share&)> work) const {
    const bool few = count < 2 * size_t{task.threads};
    const Task each = (few ? task : task.alone()).part(few ? 1 : 0, count);
    for_slices(few ? task.alone().part(0, 1) : task, count, 1, [&](u64 i, size_t) {
      work(i, {&each, memory / (few ? 1 : task.threads)});
    });
  }
};

/// Evaluates a node in each row of a place. walk.hpp defines it.
template <class Arithmetic>
class Walk;

template <class Arithmetic, class Value>
Value joined_term(const Node& loop, const Arithmetic& arithmetic, size_t row, const Value& a, const Value& b) {
  return loop.op == Op::sum ? arithmetic.add(row, a, b) : arithmetic.mul(row, a, b);
}

}  // namespace modcomb::detail
