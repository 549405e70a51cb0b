// The values of a formula's variables for many rows at once, as columns.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "modcomb/detail/big/integer.hpp"
#include "modcomb/detail/formula/syntax/syntax.hpp"

namespace modcomb::detail {

using RowList = std::span<const size_t>;

/// The entries at some rows of a column. A column of one entry stands for all rows, and stays as it is.
template <class Value>
std::vector<Value> gathered(const std::vector<Value>& column, RowList rows) {
  if (column.size() <= 1) return column;
  std::vector<Value> some(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) some[i] = column[rows[i]];
  return some;
}

/// The least i64 is left out of the small integers, so that all of them can be negated.
inline constexpr i64 max_small = std::numeric_limits<i64>::max();

/// Sets `word` and returns true if x is a small integer.
inline bool is_small(const mpz_class& x, i64& word) {
  const u64 magnitude = saturate(x);
  if (magnitude > u64{max_small}) return false;
  word = sgn(x) * static_cast<i64>(magnitude);
  return true;
}

/// A column of exact values: one for each row, or one for all. It is in `words` if all are small integers, and
/// otherwise in `numbers`.
struct Exacts {
  std::vector<i64> words{};
  std::vector<mpq_class> numbers{};

  static Exacts of(std::vector<mpq_class> values) {
    Exacts column{std::vector<i64>(values.size())};
    for (size_t i = 0; i < values.size(); ++i) {
      if (values[i].get_den() != 1 || !is_small(values[i].get_num(), column.words[i])) return {{}, std::move(values)};
    }
    return column;
  }

  MODCOMB_ALWAYS bool small() const { return numbers.empty(); }
  bool uniform() const { return words.size() + numbers.size() == 1; }
  MODCOMB_ALWAYS i64 word(size_t row) const { return words[words.size() == 1 ? 0 : row]; }
  mpq_class at(size_t row) const {
    return small() ? mpq_class(convert<mpz_class>(word(row))) : numbers[uniform() ? 0 : row];
  }
  Exacts at(RowList rows) const { return small() ? Exacts{gathered(words, rows)} : of(gathered(numbers, rows)); }

  Exacts slice(size_t begin, size_t count) const {
    if (uniform()) return *this;
    if (small()) return {{words.data() + begin, words.data() + begin + count}};
    return of({numbers.data() + begin, numbers.data() + begin + count});
  }
};

struct Scope {
  size_t rows = 1;
  std::vector<Exacts> columns{};  ///< By slot. Those of variables that are not in use are empty.

  /// Whether the node has the same value in every row.
  bool uniform(const Node& node) const {
    return std::all_of(node.slots.begin(), node.slots.end(), [this](size_t slot) { return columns[slot].uniform(); });
  }

  /// Some of the rows, with the variables of that node.
  Scope at(RowList some, const Node& node) const {
    Scope scope{some.size(), std::vector<Exacts>(columns.size())};
    for (const size_t slot : node.slots) scope.columns[slot] = columns[slot].at(some);
    return scope;
  }

  Scope slice(size_t begin, size_t count, const Node& node) const {
    Scope scope{count, std::vector<Exacts>(columns.size())};
    for (const size_t slot : node.slots) scope.columns[slot] = columns[slot].slice(begin, count);
    return scope;
  }

  [[noreturn]] void fail(const Syntax& syntax, const Node& node, size_t row, const std::string& predicate) const {
    syntax.fail_in(node, predicate, [&](size_t slot) { return columns[slot].at(row); });
  }
};

/// Whether a loop's body is the same function of its variable in every row.
inline bool has_one_body(const Node& loop, const Scope& scope) {
  const std::vector<size_t>& slots = loop.body().slots;
  return std::all_of(slots.begin(), slots.end(),
                     [&](size_t slot) { return slot == loop.index || scope.columns[slot].uniform(); });
}

/// Whether the rows of a loop differ only in where they stop.
inline bool has_one_sequence(const Node& loop, const Scope& scope) {
  return has_one_body(loop, scope) && scope.uniform(loop.operands[0]);
}

}  // namespace modcomb::detail
