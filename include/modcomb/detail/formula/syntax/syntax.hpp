// A parsed formula: a tree of nodes, and the text that its errors quote.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/formula/syntax/formula_error.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

enum class Op : unsigned char {
  number,
  variable,
  add,       ///< Any number of operands, each taken Node::times times. A negation has one.
  multiply,  ///< Any number of operands, each to the power Node::times.
  ratio,     ///< A product like `multiply` of calls that are ratios of factorials, which cancel.
  power,
  call,      ///< A counting function.
  binomial,  ///< x (x - 1) ... (x - k + 1) / k! for any rational x.
  sum,       ///< A loop, whose operands are its first value, its last value and its body.
  prod,      ///< A loop likewise.
  // The rest have no meaning modulo m, and are always computed exactly.
  floor_divide,
  remainder,
  floor,
  gcd,
  kronecker,
  // A condition is 1 or 0.
  equal,
  unequal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  all,
  any
};

/// Whether a comparison holds, given the sign of its left side less its right.
constexpr bool compares(Op op, int order) {
  if (op == Op::equal || op == Op::unequal) return (order == 0) == (op == Op::equal);
  if (op == Op::less || op == Op::greater_or_equal) return (order < 0) == (op == Op::less);
  return (order > 0) == (op == Op::greater);
}

struct Node {
  Op op = Op::number;
  size_t begin = 0;  ///< The node's text is from `begin` to before `end`.
  size_t end = 0;
  std::vector<Node> operands{};
  Function function = Function::binom;
  size_t index = 0;  ///< A number's place in Syntax::numbers, or the slot of a variable or of a loop's variable.

  // What the node is to the sum or product above it.
  i64 times = 1;
  bool divisor = false;  ///< Whether it is divided by on the way, and so must not be 0. `times` may still be positive.

  // Set by Syntax::finish.
  size_t id = 0;
  std::vector<size_t> slots{};  ///< The variables that the value depends on, ascending.
  bool simple = true;           ///< Whether it is short arithmetic, with no call, no loop and no large power.

  bool is_loop() const { return op == Op::sum || op == Op::prod; }
  bool is_condition() const { return op >= Op::equal; }
  bool only_exact() const { return op >= Op::floor_divide; }
  bool uses(size_t slot) const { return std::binary_search(slots.begin(), slots.end(), slot); }
  const Node& body() const { return operands.back(); }
};

/// The text of a number, cut in the middle if it is long.
inline std::string abridged(std::string text) {
  constexpr size_t kept = 20;
  return text.size() <= 3 * kept ? text : text.replace(kept, text.size() - 2 * kept, "...");
}

constexpr bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }

struct Syntax {
  /// A variable. Each loop has a slot of its own.
  struct Slot {
    std::string name;
    size_t first_use = 0;  ///< Its place in the text.
  };

  std::string text;
  std::vector<mpz_class> numbers{};
  std::vector<Slot> slots{};
  Node root{};

  // Set by `finish`.
  size_t nodes = 0;
  size_t calls = 0;
  size_t loops = 0;
  size_t depth = 0;

  void finish() { finish(root, 1); }

  /// Sets `exponent` and returns true if the node is a number, or minus one, of magnitude at most `most`.
  bool is_literal(const Node& node, long most, i64& exponent) const {
    const bool negated = node.op == Op::add && node.operands.size() == 1;
    const Node& number = negated ? node.operands[0] : node;
    if (number.op != Op::number || abs(numbers[number.index]) > most) return false;
    exponent = numbers[number.index].get_si() * (negated ? number.times : 1);
    return true;
  }

  /// The text from `begin` to before `end` on one line, with "..." for what passes `most` bytes.
  std::string excerpt(size_t begin, size_t end, size_t most = 60) const {
    size_t stop = std::min(end, begin + most);
    while (stop < end && continues_character(text[stop])) ++stop;
    std::string line = text.substr(begin, stop - begin);
    std::replace_if(
        line.begin(), line.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' || c == 0x7f; }, ' ');
    return stop < end ? line.append("...") : line;
  }

  std::string excerpt(const Node& node) const { return excerpt(node.begin, node.end); }

  /// Throws an error that shows the text, with a caret under the byte at `place`.
  [[noreturn]] void fail_at(size_t place, const std::string& reason) const {
    constexpr size_t shown_before = 60;
    size_t begin = place - std::min(place, shown_before);
    while (begin > 0 && continues_character(text[begin])) --begin;
    const std::string before = (begin == 0 ? std::string() : "...") + excerpt(begin, place, place);
    const auto column = std::count_if(before.begin(), before.end(), [](char c) { return !continues_character(c); });
    throw FormulaError(formatted("%s\n  %s%s\n  %*s^", reason.c_str(), before.c_str(),
                                 excerpt(place, text.size(), 40).c_str(), static_cast<int>(column), ""),
                       reason, true);
  }

  /// Throws an error that says what the node does wrong, and for which values of its variables.
  [[noreturn]] void fail_in(const Node& node, const std::string& predicate, Callback<mpq_class(size_t)> value) const {
    std::string message = formatted("\"%s\" %s", excerpt(node).c_str(), predicate.c_str());
    for (const size_t slot : node.slots) {
      message.append(slot == node.slots[0] ? ", where " : ", ").append(slots[slot].name).append(" = ");
      message.append(abridged(value(slot).get_str()));
    }
    throw FormulaError(message, predicate, false);
  }

 private:
  /// A power with a larger exponent is not `simple`.
  static constexpr long small_exponent = 64;

  void finish(Node& node, size_t level) {
    node.id = nodes++;
    depth = std::max(depth, level);
    if (node.op == Op::variable) node.slots = {node.index};
    for (Node& operand : node.operands) {
      finish(operand, level + 1);
      node.slots.insert(node.slots.end(), operand.slots.begin(), operand.slots.end());
      node.simple = node.simple && operand.simple;
    }
    std::sort(node.slots.begin(), node.slots.end());
    node.slots.erase(std::unique(node.slots.begin(), node.slots.end()), node.slots.end());
    if (node.is_loop()) std::erase(node.slots, node.index);

    const bool counts = node.op == Op::call || node.op == Op::binomial;
    calls += counts ? 1 : 0;
    loops += node.is_loop() ? 1 : 0;
    if (counts || node.is_loop()) node.simple = false;
    if (node.op != Op::power) return;
    // A power of a power is not simple, so that the size of a simple node is bounded by that of its text.
    i64 exponent = -1;
    const bool small = is_literal(node.operands[1], small_exponent, exponent);
    node.simple = node.simple && small && !has_power(node.operands[0]);
  }

  static bool has_power(const Node& node) {
    return node.op == Op::power || std::any_of(node.operands.begin(), node.operands.end(), has_power);
  }
};

}  // namespace modcomb::detail
