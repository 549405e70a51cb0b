#include "bundle/conditions.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <vector>

#include "bundle/code.hpp"
#include "bundle/edits.hpp"

namespace modcomb::cli {
namespace {

/// Knows logic and comparisons. Other arithmetic gives an unknown value, which && and || may yet make irrelevant.
class Condition {
 public:
  using Value = std::optional<std::uint64_t>;

  Condition(const Code& line, const MacroLookup& lookup) : line_(line), lookup_(lookup) {}

  static Value value_of(Truth truth) { return truth == Truth::maybe ? Value() : Value(truth == Truth::yes); }

  Value run() {
    constexpr std::size_t longest_condition = 1000;  // Bounds the recursion.
    if (line_.size() > longest_condition) return {};
    const Value value = read_any();
    return at_ + 1 == line_.size() ? value : Value();
  }

 private:
  /// Whether the name or the operator comes next.
  [[nodiscard]] bool sees(std::string_view word) const {
    if (line_[at_] == word) return true;
    return word.size() == 2 && line_[at_] == word.substr(0, 1) && line_[at_ + 1] == word.substr(1);
  }

  bool take(std::string_view word) {
    if (!sees(word)) return false;
    at_ += line_[at_] == word ? 1U : 2U;
    return true;
  }

  Value read_any() {
    Value value = read_all();
    while (take("||") || take("or")) {
      const Value next = read_all();
      value = value.value_or(0) != 0 || next.value_or(0) != 0 ? Value(1) : value && next ? Value(0) : Value();
    }
    return value;
  }

  Value read_all() {
    Value value = read_comparison();
    while (take("&&") || take("and")) {
      const Value next = read_comparison();
      value = value.value_or(1) == 0 || next.value_or(1) == 0 ? Value(0) : value && next ? Value(1) : Value();
    }
    return value;
  }

  Value read_comparison() {
    Value value = read_operand();
    for (const std::string_view relation : {"==", "!=", "<=", ">=", "<", ">"}) {
      if (sees("<<") || sees(">>") || !take(relation)) continue;
      const Value next = read_operand();
      value = value && next ? Value(is_related(*value, relation, *next)) : Value();
      break;
    }
    for (; !at_logic(); value.reset()) {
      if (sees("(")) {
        skip_parentheses();
      } else {
        ++at_;
      }
    }
    return value;
  }

  static bool is_related(std::uint64_t a, std::string_view relation, std::uint64_t b) {
    if (relation == "!=") return a != b;
    return a == b ? relation.back() == '=' : relation.front() == (a < b ? '<' : '>');
  }

  /// At the end of a comparison. "?" and "," bind more loosely than ||, and nothing reads past them.
  [[nodiscard]] bool at_logic() const {
    return at_ + 1 >= line_.size() || sees("&&") || sees("||") || is_among(line_[at_], " and or ) ? , ");
  }

  void skip_parentheses() {
    for (int depth = 0; at_ + 1 < line_.size();) {
      depth += sees("(") ? 1 : sees(")") ? -1 : 0;
      ++at_;
      if (depth == 0) return;
    }
  }

  Value read_operand() {
    if (take("!") || take("not")) {
      const Value value = read_operand();
      return value ? Value(*value == 0) : Value();
    }
    if (take("(")) {
      const Value value = read_any();
      if (take(")")) return value;
      at_ = line_.size();
      return {};
    }
    if (take("defined")) {
      const bool bracketed = take("(");
      const Truth defined = lookup_(line_[at_++]).defined;
      return !bracketed || take(")") ? value_of(defined) : Value();
    }
    if (sees("__has_include") && line_[at_ + 1] == "(" && line_[at_ + 3] == ")") {
      at_ += 4;
      return line_.is(at_ - 2, Token::Kind::literal) ? lookup_(line_[at_ - 2]).value : Value();
    }
    if (take("true")) return 1;
    if (take("false")) return 0;
    if (line_.is_name(at_)) return lookup_(line_[at_++]).value;
    return line_.is(at_, Token::Kind::number) ? decimal_value(line_.token(at_++)) : Value();
  }

  const Code& line_;
  const MacroLookup& lookup_;
  std::size_t at_ = 2;
};

class Resolver {
 public:
  Resolver(std::string_view header, const Settled& settled) : settled_(settled), edits_(header) {}

  std::string run(std::span<const Token> tokens) {
    for (const Directive& directive : directives_in(tokens)) {
      if (directive.opens_condition()) chains_.push_back({.decided = dropping()});
      if (!directive.starts_branch() && !directive.closes_condition()) continue;
      if (chains_.empty()) throw std::logic_error("a library header goes on with an #if that it did not open");
      if (dropping()) edits_.drop_until(directive.tokens().front().text);
      if (directive.starts_branch()) {
        start_branch(directive);
      } else {
        if (!chains_.back().written) edits_.replace_line(directive, "");
        chains_.pop_back();
      }
    }
    return edits_.finish();
  }

 private:
  /// An #if with its #elif and #else.
  struct Chain {
    bool decided = false;  ///< No further branch can be taken.
    bool written = false;  ///< A branch is left to the compiler.
    bool dropping = false;
  };

  [[nodiscard]] bool dropping() const {
    return std::any_of(chains_.begin(), chains_.end(), [](const Chain& chain) { return chain.dropping; });
  }

  [[nodiscard]] Macro look_up(std::string_view name) const {
    const auto found = settled_.find(name);
    return found == settled_.end() ? Macro{} : found->second ? Macro{Truth::yes, 1} : undefined_macro;
  }

  void start_branch(const Directive& directive) {
    Chain& chain = chains_.back();
    const MacroLookup lookup = [this](std::string_view name) { return look_up(name); };
    const Truth truth = chain.decided ? Truth::no : holds(directive, lookup);
    chain.dropping = truth == Truth::no;
    chain.decided = chain.decided || truth == Truth::yes;
    if (truth == Truth::maybe) {
      if (!chain.written && !directive.opens_condition()) edits_.replace(directive.name().substr(0, 2), "");
      chain.written = true;
      write_values(Code(directive.tokens()));
    } else if (truth == Truth::yes && chain.written) {
      edits_.replace(directive.name(), directive.tokens().back().text, "else");
    } else {
      edits_.replace_line(directive, "");
    }
  }

  void write_values(const Code& line) {
    for (std::size_t i = 2; i < line.size(); ++i) {
      if (!settled_.contains(line[i])) continue;
      const std::size_t brackets = line[i - 1] == "(" && line[i - 2] == "defined" ? 1 : 0;
      const std::size_t first = line[i - brackets - 1] == "defined" ? i - brackets - 1 : i;
      edits_.replace(line[first], line[i + brackets], settled_.at(line[i]) ? "1" : "0");
    }
  }

  const Settled& settled_;
  Edits edits_;
  std::vector<Chain> chains_;
};

}  // namespace

std::optional<std::uint64_t> decimal_value(const Token& token) {
  const std::string_view digits = token.text.substr(0, token.text.find_last_not_of("uUlL") + 1);
  if (token.kind != Token::Kind::number || (digits.size() > 1 && digits[0] == '0')) return {};
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

Truth holds(const Directive& directive, const MacroLookup& lookup) {
  const std::string_view name = directive.name();
  if (name == "else") return Truth::yes;
  const Code line(directive.tokens());
  const Condition::Value value =
      name.ends_with("def") ? Condition::value_of(lookup(directive.argument()).defined) : Condition(line, lookup).run();
  if (!value) return Truth::maybe;
  return (*value != 0) != name.ends_with("ndef") ? Truth::yes : Truth::no;
}

std::string resolve_conditions(std::string_view header, const Settled& settled) {
  return Resolver(header, settled).run(tokenize(header));
}

}  // namespace modcomb::cli
