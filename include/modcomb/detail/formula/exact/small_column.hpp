// The quick way to a column of exact values: all the rows at once on machine integers. It gives up at the first value
// that is a fraction, an error, or past 63 bits, and ExactEvaluator then decides.
#pragma once

#include <numeric>
#include <vector>

#include "modcomb/detail/formula/exact/scope.hpp"

namespace modcomb::detail {

inline bool small_power(i64& x, i64 exponent) {
  if (exponent < 0) return false;
  const i64 base = x;
  if (base >= -1 && base <= 1) exponent = exponent == 0 ? 0 : 2 - exponent % 2;
  for (x = 1; exponent > 0; --exponent) {
    if (__builtin_mul_overflow(x, base, &x)) return false;
  }
  return true;
}

/// Sets xs[i] to `xs[i] op ys[i]`, where `times` is as in Node. Returns false if any result is not a small integer.
inline bool combine_small(Op op, i64 times, std::vector<i64>& xs, const std::vector<i64>& ys) {
  const auto each = [&](const auto& step) {
    for (size_t i = 0; i < xs.size(); ++i) {
      if (!step(xs[i], ys[i]) || xs[i] < -max_small) return false;
    }
    return true;
  };
  const auto set = [](i64& x, i64 value) {
    x = value;
    return true;
  };
  const auto rounds_down = [](i64 x, i64 y) { return x % y != 0 && (x < 0) != (y < 0); };
  switch (op) {
    case Op::add:
      return each([=](i64& x, i64 y) { return !__builtin_add_overflow(x, times * y, &x); });
    case Op::multiply:
      if (times > 0) return each([](i64& x, i64 y) { return !__builtin_mul_overflow(x, y, &x); });
      return each([&](i64& x, i64 y) { return y != 0 && x % y == 0 && set(x, x / y); });
    case Op::power:
      return each(small_power);
    case Op::floor_divide:
      return each([&](i64& x, i64 y) { return y != 0 && set(x, x / y - (rounds_down(x, y) ? 1 : 0)); });
    case Op::remainder:
      return each([&](i64& x, i64 y) { return y != 0 && set(x, x % y + (rounds_down(x, y) ? y : 0)); });
    case Op::gcd:
      return each([&](i64& x, i64 y) { return set(x, std::gcd(x, y)); });
    case Op::all:
      return each([&](i64& x, i64 y) { return set(x, x & y); });
    case Op::any:
      return each([&](i64& x, i64 y) { return set(x, x | y); });
    default:
      return op >= Op::equal && each([&](i64& x, i64 y) { return set(x, compares(op, (x > y) - (x < y)) ? 1 : 0); });
  }
}

/// Fills `out` with the node's value in each row, and returns true, if every partial result is a small integer.
inline bool small_column(const Syntax& syntax, const Node& node, const Scope& scope, std::vector<i64>& out) {
  if (node.op == Op::number) {
    i64 word = 0;
    if (!is_small(syntax.numbers[node.index], word)) return false;
    out.assign(scope.rows, word);
    return true;
  }
  if (node.op == Op::variable) {
    const Exacts& column = scope.columns[node.index];
    if (!column.small()) return false;
    out = column.words;
    out.resize(scope.rows, column.words[0]);
    return true;
  }
  const bool arithmetic = node.op == Op::add || node.op == Op::multiply || node.op == Op::power || node.only_exact();
  const auto regrouped = [](const Node& operand) { return operand.op == Op::ratio; };
  if (!arithmetic || regrouped(node.operands.back()) || !small_column(syntax, node.operands[0], scope, out))
    return false;
  if (node.op == Op::add && node.operands[0].times < 0) {
    for (i64& x : out) x = -x;
  }
  std::vector<i64> next;
  for (const Node& operand : std::span(node.operands).subspan(1)) {
    if (!small_column(syntax, operand, scope, next) || !combine_small(node.op, operand.times, out, next)) return false;
  }
  return true;
}

}  // namespace modcomb::detail
