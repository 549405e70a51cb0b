#include "bundle/outline.hpp"

#include <map>
#include <stdexcept>

namespace modcomb::cli {
namespace {

/// What comes before a declaration's parameters, initialiser or body.
struct Head {
  std::size_t end = 0;
  std::size_t name = 0;
  Names words;
};

class Outliner {
 public:
  explicit Outliner(const Code& code) : code_(code) { outline_.owners.resize(code.size()); }

  Outline run() {
    outline_.declarations.push_back({Kind::group, 0, code_.size()});
    read_members(0, 0);
    if (at_ != code_.size()) throw std::logic_error("a library header closes what it did not open");
    return std::move(outline_);
  }

 private:
  using Kind = Declaration::Kind;

  Declaration& entry(std::size_t index) { return outline_.declarations[index]; }

  void take_until(std::size_t end, std::size_t index) {
    if (end > code_.size()) throw std::logic_error("a library header ends within a declaration");
    for (; at_ < end; ++at_) outline_.owners[at_] = index;
    entry(index).end = end;
  }

  [[nodiscard]] bool at_directive() const { return code_.is(at_, Token::Kind::directive); }
  [[nodiscard]] std::size_t after_directive() const { return at_ + code_.directive(at_).tokens().size(); }

  void read_members(std::size_t parent, std::size_t enclosing_class) {
    while (at_ < code_.size() && code_[at_] != "}") {
      if (at_directive() && (code_[at_ + 1].starts_with("el") || code_[at_ + 1] == "endif")) return;
      const std::size_t index = outline_.declarations.size();
      outline_.declarations.push_back({Kind::implicit, at_, at_, parent, enclosing_class});
      if (at_directive()) {
        read_directive(index);
      } else if (is_among(code_[at_], " public protected private ")) {
        take_until(at_ + 2, index);
      } else if (declaring_macros_.contains(code_[at_])) {
        entry(index).name = declaring_macros_[code_[at_]];
        if (!entry(index).name.empty()) entry(index).kind = Kind::named;
        take_until(code_[at_ + 1] == "(" ? code_.after_group(at_ + 1) : at_ + 1, index);
      } else {
        read_declaration(index);
      }
    }
  }

  void read_directive(std::size_t index) {
    const Directive directive = code_.directive(at_);
    entry(index).is_directive = true;
    take_until(after_directive(), index);
    if (directive.opens_condition()) {
      entry(index).kind = Kind::group;
      for (bool closed = false; !closed;) {
        read_members(index, entry(index).enclosing_class);
        if (!at_directive()) throw std::logic_error("a library header has an #if that splits a declaration");
        closed = code_.directive(at_).closes_condition();
        take_until(after_directive(), index);
      }
    } else if (is_among(directive.name(), " define undef ") && is_library_macro(directive.argument())) {
      entry(index).kind = Kind::named;
      entry(index).name = directive.argument();
      if (is_among(code_[at_ - 2], " ; } ")) declaring_macros_[directive.argument()] = function_declared(directive);
    }
  }

  /// The name of the one function that a macro with parameters always declares; otherwise nothing.
  static std::string_view function_declared(const Directive& definition) {
    const Code line(definition.tokens());
    if (line[3] != "(" || line.is_spaced(3)) return {};
    const std::size_t body = line.after_group(3);
    const Outline outline = outline_of(Code(line.tokens().subspan(body, line.size() - 1 - body)));
    const Declaration& only = outline.declarations.back();
    const bool fixed = !names_in(line.tokens().first(body)).contains(only.name) && only.parameters > 0;
    return outline.declarations.size() == 2 && only.kind == Kind::named && fixed ? only.name : "";
  }

  void count_parameters(std::size_t open, Declaration& declaration) const {
    const std::size_t close = code_.after_group(open) - 1;
    for (std::size_t i = open + 1; i < close; ++i) {
      bool optional = code_[i] == "void" && i + 1 == close;
      while (i < close && code_[i] != ",") {
        optional = optional || code_[i] == "=" || code_[i] == ".";
        i = is_among(code_[i], " ( [ { ") || code_.opens_template(i) ? code_.after_group(i) : i + 1;
      }
      ++declaration.parameters;
      if (!optional) ++declaration.least_arguments;
    }
  }

  /// Whether the parentheses after this word belong to it, and are not a function's parameters.
  static bool takes_operand(std::string_view word) {
    return is_library_macro(word) || is_among(word, " __attribute__ alignas decltype explicit requires ");
  }

  [[nodiscard]] Head read_head() const {
    Head head{at_, code_.size(), {}};
    for (std::size_t& i = head.end; i < code_.size();) {
      const std::string_view text = code_[i];
      const bool attribute = text == "[" && code_[i + 1] == "[";
      if (attribute || code_.opens_template(i) || (text == "(" && takes_operand(code_[i - 1]))) {
        i = code_.after_group(i);
        continue;
      }
      if (is_among(text, " ( [ { = ; , operator ") || code_.is_lone_colon(i)) break;
      if (code_.is_name(i)) head.words.insert(text);
      if (code_.is_name(i) && !takes_operand(text) && text != "final") head.name = i;
      ++i;
    }
    return head;
  }

  /// The first ";" or "{" from i on that is in no brackets.
  [[nodiscard]] std::size_t body_or_end(std::size_t i) const {
    while (i < code_.size() && code_[i] != ";" && code_[i] != "{") {
      i = code_[i] == "(" || code_[i] == "[" ? code_.after_group(i) : i + 1;
    }
    return i;
  }

  [[nodiscard]] std::size_t declaration_end(std::size_t i, bool function) const {
    for (i = body_or_end(i); code_[i] == "{"; i = body_or_end(i)) {
      i = code_.after_group(i);
      // Braces that more of these follow were a member's initialiser or a requirement.
      if (function && !is_among(code_[i], " , { ; & | ")) return i;
    }
    return i + 1;
  }

  /// The X of X::name or X<...>::name.
  [[nodiscard]] std::string_view qualifier_of(std::size_t name) const {
    if (code_[name - 1] == "~") --name;
    if (!code_.is_scope(name - 2)) return {};
    for (std::size_t i = at_; i < name; ++i) {
      if (code_.opens_template(i) && code_.after_group(i) == name - 2) return code_[i - 1];
    }
    return code_[name - 3];
  }

  void read_declaration(std::size_t index) {
    const Head head = read_head();
    const std::string_view stop = code_[head.end];
    const auto has = [&](std::string_view word) { return head.words.contains(word); };
    Declaration& declaration = entry(index);
    declaration.is_operator = stop == "operator";
    if (!declaration.is_operator) declaration.name = code_[head.name];
    declaration.qualifier = qualifier_of(declaration.is_operator ? head.end : head.name);
    if (has("namespace") && stop == "{") {
      declaration.kind = Kind::group;
      return read_body(head.end, index, 0);
    }
    const bool keyed = (has("struct") || has("class") || has("union")) && !has("enum");
    if (keyed && (stop == "{" || stop == ":")) return read_class(head, index);

    const bool function = declaration.is_operator || (stop == "(" && !is_among(code_[head.end + 1], " * & "));
    if (function && !declaration.is_operator) count_parameters(head.end, declaration);
    take_until(declaration_end(head.end, function), index);
    if (acts_only_by_name(declaration, head, function)) declaration.kind = Kind::named;
  }

  void read_class(const Head& head, std::size_t index) {
    entry(index).is_class = true;
    entry(index).has_bases = code_[head.end] == ":";
    read_body(body_or_end(head.end), index, index);
    const bool alone = code_[at_] == ";" && !is_among(entry(index).name, " struct class union ");
    if (alone) entry(index).kind = Kind::named;
    take_until(declaration_end(at_, false), index);
  }

  void read_body(std::size_t brace, std::size_t index, std::size_t enclosing_class) {
    take_until(brace + 1, index);
    read_members(index, enclosing_class);
    take_until(at_ + 1, index);
  }

  bool acts_only_by_name(const Declaration& declaration, const Head& head, bool function) {
    const auto has = [&](std::string_view word) { return head.words.contains(word); };
    const std::string_view stop = code_[head.end];
    if (declaration.name.empty() || has("friend") || has("virtual") || has("static_assert")) return false;
    if (function) {
      for (std::size_t i = head.end; i < declaration.end && code_[i] != "{"; ++i) {
        if (is_among(code_[i], " override final ")) return false;
      }
      return declaration.name != entry(declaration.enclosing_class).name && declaration.name != declaration.qualifier;
    }
    if (has("using") || has("concept")) return stop == "=";
    if (has("enum")) return has("class");
    if (has("struct") || has("class")) return code_[head.name - 1] == "struct" || code_[head.name - 1] == "class";
    if (!has("constexpr") || stop == "(") return false;
    // One of several constants that share a declaration might be needed without the first.
    for (std::size_t i = head.end; i < declaration.end;) {
      if (code_[i] == ",") return false;
      i = is_among(code_[i], " ( [ { ") || code_.opens_template(i) ? code_.after_group(i) : i + 1;
    }
    return true;
  }

  const Code& code_;
  Outline outline_;
  /// Those that expand to whole declarations, and so need no ";", each with the name that it declares, if known.
  std::map<std::string_view, std::string_view> declaring_macros_;
  std::size_t at_ = 0;
};

}  // namespace

Outline outline_of(const Code& code) { return Outliner(code).run(); }

}  // namespace modcomb::cli
