// Evaluates a formula in one arithmetic, a column of rows at a time.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/formula/modular/calls.hpp"
#include "modcomb/detail/formula/modular/loop_walk.hpp"

namespace modcomb::detail {

template <class Arithmetic>
class Walk {
 public:
  using Value = typename Arithmetic::Value;
  using Here = Place<Arithmetic>;
  using Column = std::vector<Value>;

  /// The formula's value in each row. Rows with a modulus each stay in one batch, to share the remainder tree.
  static Column all_rows(const Here& place, const Task& task) {
    const Node& root = place.pass.syntax.root;
    const Scope& scope = place.scope;
    if (!place.arithmetic.moduli.engine() || scope.rows <= place.pass.chunk_rows) return value(root, place, task);
    typename Here::Hoisted hoisted;
    hoist(
        root, place.with(scope.slice(0, 1, root)), [&](const Node& node) { return scope.uniform(node); }, task,
        hoisted);
    Column out(scope.rows);
    place.each_chunk(scope.rows, task, [&](u64 begin, size_t count, const Share& each) {
      const Scope chunk = scope.slice(begin, count, root);
      Column values = value(root, {place.pass, place.arithmetic, chunk, each.memory, &hoisted}, *each.task);
      std::move(values.begin(), values.end(), out.data() + begin);
    });
    return out;
  }

  static Column value(const Node& node, const Here& place, const Task& task) {
    const Syntax& syntax = place.pass.syntax;
    const Scope& scope = place.scope;
    if (place.hoisted && place.hoisted->contains(node.id))
      return spread(gathered(place.hoisted->at(node.id), place.parents), scope.rows);
    if (scope.rows > 1 && place.arithmetic.moduli.engine() && scope.uniform(node))
      return spread(value(node, place.with(scope.slice(0, 1, node)), task), scope.rows);
    if (Exacts small; node.simple && small_column(syntax, node, scope, small.words)) return injected(small, place);
    // A short sum is taken exactly, so that it loses no digits and is known to be 0 if it is.
    if (node.operands.empty() || node.only_exact() || (Arithmetic::p_adic && node.simple && node.op == Op::add))
      return injected(exact_column(syntax, node, scope, place.pass.options, task), place);
    if (node.op == Op::add) return added(node, place, task);
    if (node.op == Op::power) return raised(node, place, task);
    if (node.is_loop()) return LoopWalk<Arithmetic>::values(node, place, task);
    if (node.op != Op::multiply)
      return Calls<Arithmetic>::values(syntax, place.pass.options, node, place.arithmetic, scope,
                                       {&task, place.memory});
    std::vector<NodePower> factors;
    for (const Node& operand : node.operands) factors.push_back({&operand, operand.times, operand.divisor});
    return product(node, factors, place, task);
  }

  /// A product of factors within `node`. The divisors come first, since a row in which one is lost needs nothing more.
  static Column product(const Node& node, std::span<const NodePower> factors, const Here& place, const Task& task) {
    if (factors.empty()) return injected({{1}}, place);
    const Arithmetic& arithmetic = place.arithmetic;
    Column total;
    for (const bool divisors : {true, false}) {
      for (const NodePower& factor : factors) {
        if (factor.divisor != divisors) continue;
        Column next = operand_value(node, *factor.node, place, task);
        if (divisors && factor.times > 0) invert(node, place, next);
        const auto times = static_cast<u64>(std::abs(factor.times));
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

  /// Evaluates the largest parts of a node for which `fixed` holds. It stays out of loops, which may have no terms.
  static void hoist(const Node& node, const Here& place, Callback<bool(const Node&)> fixed, const Task& task,
                    typename Here::Hoisted& hoisted) {
    if (node.simple) return;
    if (fixed(node)) return void(hoisted[node.id] = value(node, place, task.part(0, 1)));
    if (node.op == Op::power) return hoist(node.operands[0], place, fixed, task, hoisted);
    if (node.op != Op::add && node.op != Op::multiply) return;
    for (const Node& operand : node.operands) hoist(operand, place, fixed, task, hoisted);
  }

 private:
  static Column operand_value(const Node& node, const Node& operand, const Here& place, const Task& task) {
    const std::vector<double>& ns = place.pass.costs.ns;
    return value(operand, place, ns.empty() ? task : task.part(ns[operand.id], ns[node.id]));
  }

  static Column spread(Column column, size_t rows) {
    column.resize(rows, Value(column[0]));
    return column;
  }

  static bool all_lost(const Column& column) { return std::all_of(column.begin(), column.end(), Arithmetic::is_lost); }

  static Column injected(const Exacts& exacts, const Here& place) {
    Column out(place.scope.rows);
    for (size_t row = 0; row < out.size(); ++row)
      out[row] = exacts.small() ? place.arithmetic.of(row, exacts.word(row)) : place.arithmetic.of(row, exacts.at(row));
    return out;
  }

  static void invert(const Node& node, const Here& place, Column& column) {
    if (const auto zero = place.arithmetic.invert(column))
      place.scope.fail(place.pass.syntax, node, *zero, divides_by_zero);
  }

  static Column added(const Node& node, const Here& place, const Task& task) {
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

  static Column raised(const Node& node, const Here& place, const Task& task) {
    const Arithmetic& arithmetic = place.arithmetic;
    Column bases = operand_value(node, node.operands[0], place, task);
    const Exacts exponents = place.whole_column(node, node.operands[1], fractional_exponent, task);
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
};

}  // namespace modcomb::detail
