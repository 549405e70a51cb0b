// The one parser, for formulas and for the command's numbers and conditions. It descends by this grammar:
//
//   either     = both {"or" both}                                  in a condition only
//   both       = comparison {"and" comparison}                     in a condition only
//   comparison = sum [("==" | "!=" | "<" | "<=" | ">" | ">=") sum]    in a condition only
//   sum        = product {("+" | "-") product}
//   product    = unary {("*" | "/" | "//" | "%") unary}
//   unary      = ("+" | "-") unary | number unary | primary ["!"] [("^" | "**") unary]
//   primary    = "(" either ")" | number | name | name "(" arguments ")"
//
// `number unary` is a product such as 2k or 3(n+1), with no space. See docs/formulas.md.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "modcomb/detail/formula/syntax/names.hpp"
#include "modcomb/detail/formula/syntax/scanner.hpp"

namespace modcomb::detail {

enum class Grammar { formula, number, condition };

class Parser {
 public:
  /// Fills in the root, the numbers and the slots from syntax.text.
  static void parse(Syntax& syntax, Grammar grammar) {
    Parser parser(syntax, grammar);
    syntax.root = parser.either();
    if (!parser.in_.done()) parser.refuse();
    parser.expect_kind(syntax.root, grammar == Grammar::condition);
  }

 private:
  Parser(Syntax& syntax, Grammar grammar)
      : syntax_(syntax), grammar_(grammar), in_(syntax, grammar == Grammar::formula ? "part of the formula " : "") {}

  /// A node that begins with `first`, or at `begin`, and ends with the last token taken.
  template <class... Operands>
  Node node_from(size_t begin, Op op, Operands... operands) const {
    Node node{op, begin, in_.taken()};
    (add_operand(node, std::move(operands)), ...);
    return node;
  }

  void add_operand(Node& node, Node operand, i64 times = 1) const {
    expect_kind(operand, node.op == Op::all || node.op == Op::any);
    operand.times = times;
    operand.divisor = times < 0 && node.op == Op::multiply;
    node.operands.push_back(std::move(operand));
    node.end = in_.taken();
  }

  void expect_kind(const Node& node, bool condition) const {
    if (node.is_condition() == condition) return;
    syntax_.fail_at(node.begin, condition ? "a comparison is needed here, such as n%2==1"
                                          : "a number is needed here, not a comparison");
  }

  [[noreturn]] void refuse(const char* advice = "") const {
    if (in_.sees_name() || in_.sees("(")) in_.refuse("; a product needs a *");
    if (in_.sees("=") && grammar_ == Grammar::condition)
      in_.refuse("; write == to compare, and join comparisons with \"and\"");
    if (in_.sees("=")) in_.refuse("; to compare two sides, subtract one from the other");
    in_.refuse(advice);
  }

  void expect(const char* sign) {
    if (!in_.take(sign)) refuse(formatted("; a \"%s\" is missing", sign).c_str());
  }

  void descend() {
    if (depth_++ <= max_nesting) return;
    fail_limit(LimitError::Kind::size, "%sis nested more than %llu deep",
               grammar_ == Grammar::formula ? "the formula " : "", Printed{max_nesting});
  }

  Node joined(const char* word, Op op, Node (Parser::*part)()) {
    const size_t begin = in_.next();
    Node first = (this->*part)();
    if (!in_.take_word(word)) return first;
    Node node = node_from(begin, op, std::move(first));
    do add_operand(node, (this->*part)());
    while (in_.take_word(word));
    return node;
  }

  Node either() { return grammar_ == Grammar::condition ? joined("or", Op::any, &Parser::both) : sum(); }
  Node both() { return joined("and", Op::all, &Parser::comparison); }

  Node comparison() {
    static constexpr std::pair<const char*, Op> signs[] = {{"==", Op::equal},         {"!=", Op::unequal},
                                                           {"<=", Op::less_or_equal}, {">=", Op::greater_or_equal},
                                                           {"<", Op::less},           {">", Op::greater}};
    const size_t begin = in_.next();
    Node left = sum();
    for (const auto& [sign, op] : signs) {
      if (!in_.take(sign)) continue;
      Node right = sum();
      if (in_.sees("<") || in_.sees(">")) in_.refuse("; join comparisons with \"and\"");
      return node_from(begin, op, std::move(left), std::move(right));
    }
    return left;
  }

  /// 1 for a "+" taken, -1 for a "-", and otherwise 0.
  i64 take_sign() { return in_.take("+") ? 1 : in_.take_minus() ? -1 : 0; }

  Node sum() {
    const size_t begin = in_.next();
    Node first = product();
    i64 sign = take_sign();
    if (sign == 0) return first;
    Node node = node_from(begin, Op::add, std::move(first));
    for (; sign != 0; sign = take_sign()) add_operand(node, product(), sign);
    return node;
  }

  Node product() {
    const size_t begin = in_.next();
    const size_t depth = depth_;
    Node node = unary(false);
    for (bool open = false;;) {  // Whether `node` is this chain's product, and so may take more factors.
      if (const bool quotient = in_.take("//"); quotient || in_.take("%")) {
        descend();
        Node divisor = unary(true);
        node = node_from(begin, quotient ? Op::floor_divide : Op::remainder, std::move(node), std::move(divisor));
        open = false;
      } else if (const bool times = in_.take_times(); times || in_.take("/")) {
        if (!open) node = node_from(begin, Op::multiply, std::move(node));
        add_operand(node, unary(!times), times ? 1 : -1);
        open = true;
      } else {
        depth_ = depth;
        return node;
      }
    }
  }

  /// `alone` is for a divisor or an exponent, where 2k could be read in two ways.
  Node unary(bool alone) {
    descend();
    const size_t begin = in_.next();
    Node node;
    if (const i64 sign = take_sign()) {
      node = node_from(begin, Op::add);
      add_operand(node, unary(alone), sign);
    } else if (const bool number = in_.sees_number(); node = primary(), number && in_.sees_attached_factor()) {
      if (alone) syntax_.fail_at(in_.next(), "this product could be read in two ways; add parentheses, or a *");
      node = node_from(begin, Op::multiply, std::move(node));
      add_operand(node, unary(false));
    } else {
      node = with_suffixes(begin, std::move(node));
    }
    --depth_;
    return node;
  }

  Node with_suffixes(size_t begin, Node node) {
    const auto sees_factorial = [&] { return in_.sees("!") && (in_.sees("!==") || !in_.sees("!=")); };
    if (sees_factorial()) {
      in_.take("!");
      if (sees_factorial())
        syntax_.fail_at(in_.next(), "\"!!\" may mean two things; write (n!)! or double_factorial(n)");
      node = node_from(begin, Op::call, std::move(node));
      node.function = Function::factorial;
    }
    if (!in_.take("^") && !in_.take("**")) return node;
    Node exponent = unary(true);
    return node_from(begin, Op::power, std::move(node), std::move(exponent));
  }

  Node primary() {
    const size_t begin = in_.next();
    if (in_.take("(")) {
      Node inner = either();
      expect(")");
      return inner;
    }
    if (in_.sees_number()) {
      syntax_.numbers.push_back(in_.take_number());
      return leaf(begin, Op::number, syntax_.numbers.size() - 1);
    }
    if (!in_.sees_name()) in_.refuse();
    const std::string name(in_.take_name());
    return in_.take("(") ? call(begin, name) : leaf(begin, Op::variable, slot_of(name, begin));
  }

  Node leaf(size_t begin, Op op, size_t index) const {
    Node node = node_from(begin, op);
    node.index = index;
    return node;
  }

  size_t new_slot(const std::string& name, size_t place) {
    syntax_.slots.push_back({name, place});
    return syntax_.slots.size() - 1;
  }

  size_t slot_of(const std::string& name, size_t place) {
    for (size_t i = bound_.size(); i-- > 0;) {
      if (syntax_.slots[bound_[i]].name == name) return bound_[i];
    }
    if (!free_.contains(name)) free_[name] = new_slot(name, place);
    return free_[name];
  }

  Node call(size_t begin, const std::string& name) {
    const std::optional<Callee> callee = find_callee(name);
    if (!callee) {
      const bool product = name.size() == 1 && name != "c";
      const std::string hint =
          product ? formatted("; a product needs a *, as in %s*(", name.c_str()) : callee_suggestion(name);
      syntax_.fail_at(begin, formatted("unknown function \"%.40s\"%s", name.c_str(), hint.c_str()));
    }
    Node node = node_from(begin, callee->op);
    node.function = callee->function;
    if (node.is_loop()) {
      loop(node);
    } else {
      do add_operand(node, sum());
      while (in_.take(","));
    }
    expect(")");
    node.end = in_.taken();
    if (callee->arity != 0 && callee->arity != node.operands.size()) {
      syntax_.fail_at(begin, formatted("%s takes %llu argument%s, not %llu", name.c_str(), Printed{callee->arity},
                                       callee->arity == 1 ? "" : "s", Printed{node.operands.size()}));
    }
    return node.function == Function::rational_binom ? as_binomial(std::move(node)) : std::move(node);
  }

  /// Reads "k=a..b, x" or "k=a, b, x".
  void loop(Node& node) {
    const size_t place = in_.next();
    const std::string name(in_.take_name());
    if (name.empty() || !in_.take("="))
      syntax_.fail_at(place, "a name and its range must come first, as in sum(k=0..n, C(n,k))");
    add_operand(node, sum());
    if (!in_.take(",")) expect("..");
    add_operand(node, sum());
    expect(",");
    node.index = new_slot(name, place);
    bound_.push_back(node.index);
    add_operand(node, sum());
    bound_.pop_back();
  }

  /// rational_binom(a, b, k) as binomial(a / b, k).
  Node as_binomial(Node node) const {
    std::vector<Node>& x = node.operands;
    Node top = node_from(node.begin, Op::multiply, std::move(x[0]));
    add_operand(top, std::move(x[1]), -1);
    return node_from(node.begin, Op::binomial, std::move(top), std::move(x[2]));
  }

  Syntax& syntax_;
  Grammar grammar_;
  Scanner in_;
  size_t depth_ = 0;
  std::map<std::string, size_t> free_;  ///< The slots of the variables that no loop binds.
  std::vector<size_t> bound_;           ///< The slots of the loops that enclose the next token, outermost first.
};

}  // namespace modcomb::detail
