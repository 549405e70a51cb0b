// Finds the factorials that may cancel. Where a product has them both above and below its line, they are gathered into
// one node, Op::ratio, from any depth of parentheses and of powers whose exponent is written as a number.
#pragma once

#include <cstdlib>
#include <utility>
#include <vector>

#include "modcomb/detail/formula/syntax/parser.hpp"

namespace modcomb::detail {

class Grouping {
 public:
  static void apply(Syntax& syntax, Node& node) {
    if (node.op == Op::multiply) {
      Grouping grouping(syntax);
      for (Node& operand : node.operands) grouping.collect(operand, operand.times, operand.divisor);
      if (grouping.above_ && grouping.below_) grouping.rebuild(node);
    }
    for (Node& operand : node.operands) apply(syntax, operand);
  }

 private:
  static constexpr long max_exponent = 1 << 16;

  struct Found {
    Node* node;
    i64 times;
    bool divisor;
  };

  explicit Grouping(Syntax& syntax) : syntax_(syntax) {}

  void collect(Node& node, i64 times, bool divisor) {
    i64 exponent = 0;
    if (node.op == Op::multiply) {
      for (Node& operand : node.operands) collect(operand, times * operand.times, divisor || operand.divisor);
    } else if (node.op == Op::add && node.operands.size() == 1) {
      negative_ ^= node.operands[0].times < 0 && times % 2 != 0;
      collect(node.operands[0], times, divisor);
    } else if (node.op == Op::power && syntax_.is_literal(node.operands[1], max_exponent, exponent) && exponent != 0 &&
               std::abs(times * exponent) <= max_exponent) {
      collect(node.operands[0], times * exponent, divisor || exponent < 0);
    } else {
      factors_.push_back({&node, times, divisor});
      (times > 0 ? above_ : below_) |= is_factorials(node);
    }
  }

  void rebuild(Node& product) {
    Node ratio{Op::ratio, product.begin, product.end};
    std::vector<Node> others;
    for (const Found& found : factors_) {
      Node& taken = (is_factorials(*found.node) ? ratio.operands : others).emplace_back(std::move(*found.node));
      taken.times = found.times;
      taken.divisor = found.divisor;
    }
    if (negative_) {
      others.push_back({Op::number, product.begin, product.end});
      others.back().index = syntax_.numbers.size();
      syntax_.numbers.emplace_back(-1);
    }
    others.push_back(std::move(ratio));
    product.operands = std::move(others);
  }

  Syntax& syntax_;
  std::vector<Found> factors_;
  bool negative_ = false;
  bool above_ = false;
  bool below_ = false;
};

/// Parses the text. A number is not regrouped, since its limits apply to its partial results as they are written.
inline Syntax parse_formula(std::string_view text, Grammar grammar) {
  if (grammar == Grammar::formula && text.size() > max_formula_length)
    fail_limit(LimitError::Kind::size, "the formula is longer than %llu bytes", Printed{max_formula_length});
  Syntax syntax{std::string(text)};
  Parser::parse(syntax, grammar);
  if (grammar == Grammar::formula) Grouping::apply(syntax, syntax.root);
  syntax.finish();
  return syntax;
}

}  // namespace modcomb::detail
