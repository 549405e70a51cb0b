// Evaluates a formula in one arithmetic, a column of rows at a time. The terms of a loop become the rows of an inner
// scope, a chunk at a time, so that they too go to the engines as batches.
#pragma once

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <vector>

#include "modcomb/detail/formula/modular/calls.hpp"
#include "modcomb/detail/formula/modular/p_adics.hpp"
#include "modcomb/detail/formula/modular/pass.hpp"

namespace modcomb::detail {

template <class Arithmetic>
class Walk {
 public:
  using Value = typename Arithmetic::Value;
  using Column = std::vector<Value>;

  /// `costs` may be empty. A chunk has at most `chunk_rows` rows.
  Walk(const Syntax& syntax, const Options& options, const NodeCosts& costs, size_t chunk_rows)
      : syntax_(syntax), options_(options), costs_(costs), chunk_rows_(chunk_rows) {}

  /// The formula's value in each row. Rows with a modulus each stay in one batch, to share the remainder tree.
  Column all_rows(const Arithmetic& arithmetic, const Scope& scope, const Share& share) const {
    const Node& root = syntax_.root;
    const Place place{arithmetic, scope, share.memory};
    if (!arithmetic.moduli.engine() || scope.rows <= chunk_rows_) return value(root, place, *share.task);
    Hoisted hoisted;
    const Scope first = scope.slice(0, 1, root);
    hoist(
        root, {arithmetic, first, share.memory}, [&](const Node& node) { return scope.uniform(node); }, *share.task,
        hoisted);
    Column out(scope.rows);
    each_chunk(place, scope.rows, *share.task, [&](u64 begin, size_t count, const Share& each) {
      const Scope chunk = scope.slice(begin, count, root);
      Column values = value(root, {arithmetic, chunk, each.memory, &hoisted}, *each.task);
      std::move(values.begin(), values.end(), out.data() + begin);
    });
    return out;
  }

 private:
  /// The values of the nodes that do not change within a loop, by their ids, for each row outside it.
  using Hoisted = std::map<size_t, Column>;

  struct Place {
    const Arithmetic& arithmetic;
    const Scope& scope;
    double memory;  ///< As in Share.
    const Hoisted* hoisted = nullptr;
    RowList parents{};  ///< For each row, its row in the hoisted columns, unless those have one for all.
  };

  Column value(const Node& node, const Place& place, const Task& task) const {
    const Scope& scope = place.scope;
    if (place.hoisted && place.hoisted->contains(node.id))
      return spread(gathered(place.hoisted->at(node.id), place.parents), scope.rows);
    if (scope.rows > 1 && place.arithmetic.moduli.engine() && scope.uniform(node)) {
      const Scope first = scope.slice(0, 1, node);
      return spread(value(node, {place.arithmetic, first, place.memory}, task), scope.rows);
    }
    if (Exacts small; node.simple && small_column(syntax_, node, scope, small.words)) return injected(small, place);
    // A short sum is taken exactly, so that it loses no digits and is known to be 0 if it is.
    if (node.operands.empty() || node.only_exact() || (Arithmetic::p_adic && node.simple && node.op == Op::add))
      return injected(exact_column(syntax_, node, scope, options_, task), place);
    if (node.op == Op::add) return added(node, place, task);
    if (node.op == Op::multiply) return multiplied(node, place, task);
    if (node.op == Op::power) return raised(node, place, task);
    if (node.is_loop()) return loop(node, place, task);
    return Calls<Arithmetic>::values(syntax_, options_, node, place.arithmetic, scope, {&task, place.memory});
  }

  Column operand_value(const Node& node, const Node& operand, const Place& place, const Task& task) const {
    if (costs_.ns.empty()) return value(operand, place, task);
    return value(operand, place, task.part(costs_.ns[operand.id], costs_.ns[node.id]));
  }

  static Column spread(Column column, size_t rows) {
    column.resize(rows, Value(column[0]));
    return column;
  }

  static bool all_lost(const Column& column) { return std::all_of(column.begin(), column.end(), Arithmetic::is_lost); }

  static Column injected(const Exacts& exacts, const Place& place) {
    Column out(place.scope.rows);
    for (size_t row = 0; row < out.size(); ++row)
      out[row] = exacts.small() ? place.arithmetic.of(row, exacts.word(row)) : place.arithmetic.of(row, exacts.at(row));
    return out;
  }

  /// The column of an operand of `node`, which must be integers. `otherwise` says what is wrong if it is not.
  Exacts whole_column(const Node& node, const Node& operand, const char* otherwise, const Place& place,
                      const Task& task) const {
    Exacts column = exact_column(syntax_, operand, place.scope, options_, task);
    for (size_t row = 0; row < column.numbers.size(); ++row) {
      if (column.numbers[row].get_den() != 1) place.scope.fail(syntax_, node, row, otherwise);
    }
    return column;
  }

  void invert(const Node& node, const Place& place, Column& column) const {
    if (const auto zero = place.arithmetic.invert(column)) place.scope.fail(syntax_, node, *zero, divides_by_zero);
  }

  Column added(const Node& node, const Place& place, const Task& task) const {
    const Arithmetic& arithmetic = place.arithmetic;
    Column total;
    for (const Node& operand : node.operands) {
      Column next = operand_value(node, operand, place, task);
      for (size_t row = 0; row < next.size() && operand.times < 0; ++row) next[row] = arithmetic.negate(row, next[row]);
      for (size_t row = 0; row < total.size(); ++row) next[row] = arithmetic.add(row, total[row], next[row]);
      total = std::move(next);
      if (all_lost(total)) break;
    }
    return total;
  }

  /// The divisors come first, since a row in which one is lost needs nothing more.
  Column multiplied(const Node& node, const Place& place, const Task& task) const {
    const Arithmetic& arithmetic = place.arithmetic;
    Column total;
    for (const bool divisors : {true, false}) {
      for (const Node& operand : node.operands) {
        if (operand.divisor != divisors) continue;
        Column next = operand_value(node, operand, place, task);
        if (divisors && operand.times > 0) invert(node, place, next);
        const auto times = static_cast<u64>(std::abs(operand.times));
        for (size_t row = 0; row < next.size() && times > 1; ++row) next[row] = arithmetic.power(row, next[row], times);
        for (size_t row = 0; row < total.size(); ++row) next[row] = arithmetic.mul(row, total[row], next[row]);
        total = std::move(next);
        if (all_lost(total)) return total;
      }
      if (!divisors || total.empty()) continue;
      invert(node, place, total);
      if (all_lost(total)) break;
    }
    return total;
  }

  Column raised(const Node& node, const Place& place, const Task& task) const {
    const Arithmetic& arithmetic = place.arithmetic;
    Column bases = operand_value(node, node.operands[0], place, task);
    const Exacts exponents = whole_column(node, node.operands[1], fractional_exponent, place, task);
    const auto negative = [&](size_t row) {
      return exponents.small() ? exponents.word(row) < 0 : exponents.at(row) < 0;
    };
    Column out(bases.size());
    bool inverts = false;
    for (size_t row = 0; row < out.size(); ++row) inverts = inverts || negative(row);
    if (inverts) {
      for (size_t row = 0; row < out.size(); ++row) out[row] = negative(row) ? bases[row] : arithmetic.of(row, 1);
      invert(node, place, out);
    }
    for (size_t row = 0; row < out.size(); ++row) {
      if (negative(row)) bases[row] = out[row];
      if (row % 256 == 255) task.advance(0, 1);
      if (!exponents.small()) {
        out[row] = arithmetic.power(row, bases[row], mpz_class(abs(exponents.at(row).get_num())));
        continue;
      }
      // Down a column of c^k, each power follows from the one before.
      const auto size = [&](size_t at) { return static_cast<u64>(std::abs(exponents.word(at))); };
      const bool follows =
          row > 0 && size(row) > size(row - 1) && bases[row] == bases[row - 1] && arithmetic.moduli.engine();
      const Value power = arithmetic.power(row, bases[row], size(row) - (follows ? size(row - 1) : 0));
      out[row] = follows ? arithmetic.mul(row, out[row - 1], power) : power;
    }
    return out;
  }

  /// Evaluates the largest parts of a node for which `fixed` holds. It stays out of loops, which may have no terms.
  void hoist(const Node& node, const Place& place, Callback<bool(const Node&)> fixed, const Task& task,
             Hoisted& hoisted) const {
    if (node.simple) return;
    if (fixed(node)) return void(hoisted[node.id] = value(node, place, task.part(0, 1)));
    if (node.op == Op::power) return hoist(node.operands[0], place, fixed, task, hoisted);
    if (node.op != Op::add && node.op != Op::multiply) return;
    for (const Node& operand : node.operands) hoist(operand, place, fixed, task, hoisted);
  }

  /// Calls work(begin, count, share) for the chunks of `rows` rows. Threads take whole chunks if there are enough, and
  /// otherwise work within each.
  void each_chunk(const Place& place, u64 rows, const Task& task,
                  Callback<void(u64, size_t, const Share&)> work) const {
    FormulaEngine& engine = *place.arithmetic.moduli.engine();
    if (rows <= chunk_rows_) return work(0, rows, {&task, place.memory});
    if (syntax_.calls != 0 && place.arithmetic.moduli.words) word_expect(engine.words(), rows);
    const bool few = rows < 2 * chunk_rows_ * task.threads;
    const Task unmeasured = (few ? task : task.alone()).part(0, 1);
    for_slices(few ? task.alone() : task, rows, chunk_rows_, [&](u64 begin, size_t count) {
      work(begin, count, {&unmeasured, place.memory / (few ? 1 : task.threads)});
    });
  }

  /// The terms of a loop in the rows that have any, numbered from 0 through all those rows.
  struct Terms {
    std::vector<size_t> rows;
    std::vector<u64> ends;  ///< For each of those rows, the number after its last term.
    Exacts firsts;          ///< And the first value of the loop's variable.
  };

  Column loop(const Node& node, const Place& place, const Task& task) const {
    const Arithmetic& arithmetic = place.arithmetic;
    if constexpr (Arithmetic::p_adic) {  // A guess, as the solver knows.
      if (arithmetic.valuations_only())
        return Column(place.scope.rows, {node.op == Op::sum ? Known::bound : Known::valuation});
    }
    if (!arithmetic.moduli.engine()) return row_by_row(node, place, task);
    Column out(place.scope.rows, arithmetic.of(0, node.op == Op::sum ? 0 : 1));
    const Terms terms = terms_of(node, place, task);
    if (terms.rows.empty()) return out;
    const Scope outer = place.scope.at(terms.rows, node);
    Hoisted hoisted;
    hoist(
        node.body(), {arithmetic, outer, place.memory}, [&](const Node& part) { return !part.uses(node.index); }, task,
        hoisted);
    std::mutex mutex;  // Guards `out`.
    each_chunk(place, terms.ends.back(), task, [&](u64 begin, size_t count, const Share& share) {
      std::vector<size_t> parents(count);
      const Scope inner = inner_scope(node, terms, outer, begin, parents);
      Value& first = out[terms.rows[parents[0]]];
      if (const std::lock_guard lock(mutex); parents[0] == parents.back() && Arithmetic::is_lost(first)) return;
      const Column values = value(node.body(), {arithmetic, inner, share.memory, &hoisted, parents}, *share.task);
      const auto join = [&](const Value& a, const Value& b) {
        return node.op == Op::sum ? arithmetic.add(0, a, b) : arithmetic.mul(0, a, b);
      };
      for (size_t at = 0; at < count;) {
        const size_t parent = parents[at];
        Value total = values[at];
        while (++at < count && parents[at] == parent) total = join(total, values[at]);
        const std::lock_guard lock(mutex);
        out[terms.rows[parent]] = join(out[terms.rows[parent]], total);
      }
    });
    return out;
  }

  Terms terms_of(const Node& node, const Place& place, const Task& task) const {
    constexpr double least_term_ns = 2;
    const Exacts firsts = whole_column(node, node.operands[0], fractional_bound, place, task);
    const Exacts lasts = whole_column(node, node.operands[1], fractional_bound, place, task);
    Terms terms;
    double total = 0;
    for (size_t row = 0; row < place.scope.rows; ++row) {
      const double count = firsts.small() && lasts.small()
                               ? real(i128{lasts.word(row)} - firsts.word(row) + 1)
                               : capped(lasts.at(row).get_num() - firsts.at(row).get_num() + 1);
      if (count <= 0) continue;
      total += count;
      terms.rows.push_back(row);
      terms.ends.push_back(static_cast<u64>(std::min(total, 0x1p53)));
    }
    // The forecast's sample may have missed a long row. Up to 2^53, a double counts the terms exactly.
    const double seconds = total * std::max(least_term_ns, costs_.ns.empty() ? 0 : costs_.term_ns[node.id] / 4) / 1e9;
    if (seconds > options_.max_seconds || total >= 0x1p53) refuse_time("this", seconds, options_);
    terms.firsts = firsts.at(terms.rows);
    return terms;
  }

  /// The scope of as many terms, from number `begin` on, as `parents` has room for. Fills in their outer rows.
  static Scope inner_scope(const Node& node, const Terms& terms, const Scope& outer, u64 begin,
                           std::vector<size_t>& parents) {
    auto parent =
        static_cast<size_t>(std::upper_bound(terms.ends.begin(), terms.ends.end(), begin) - terms.ends.begin());
    Exacts index{std::vector<i64>(parents.size())};
    bool small = terms.firsts.small();
    for (size_t i = 0; i < parents.size(); ++i) {
      parent += begin + i == terms.ends[parent] ? 1U : 0U;
      parents[i] = parent;
      index.words[i] = static_cast<i64>(begin + i - (parent == 0 ? 0 : terms.ends[parent - 1]));
      small = small && terms.firsts.word(parent) <= max_small - index.words[i];
    }
    for (size_t i = 0; i < parents.size(); ++i) {
      if (small) index.words[i] += terms.firsts.word(parents[i]);
      if (!small) index.numbers.emplace_back(terms.firsts.at(parents[i]) + convert<mpz_class>(index.words[i]));
    }
    if (!small) index.words.clear();
    Scope inner = outer.at(RowList(parents).first(parents[0] == parents.back() ? 1 : parents.size()), node);
    inner.rows = parents.size();
    inner.columns[node.index] = std::move(index);
    return inner;
  }

  /// A loop under a modulus for each row: each row has an engine of its own for all its terms.
  Column row_by_row(const Node& node, const Place& place, const Task& task) const {
    const size_t rows = place.scope.rows;
    const bool few = rows < 2 * size_t{task.threads};
    const Task unmeasured = (few ? task : task.alone()).part(rows == 1 ? 1 : 0, 1);
    Column out(rows);
    for_slices((few ? task.alone() : task).part(rows == 1 ? 0 : 1, 1), rows, 1, [&](u64 row, size_t) {
      const Scope one = place.scope.slice(row, 1, node);
      out[row] =
          loop(node, {place.arithmetic.of_row(row), one, place.memory / (few ? 1 : task.threads)}, unmeasured)[0];
    });
    return out;
  }

  const Syntax& syntax_;
  const Options& options_;
  const NodeCosts& costs_;
  size_t chunk_rows_;
};

}  // namespace modcomb::detail
