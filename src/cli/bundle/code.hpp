// Questions about a token and its neighbours. They are asked only of the library, and rely on its being formatted:
// a binary operator has a space before it, and a template's bracket or a pointer's star has none.
#pragma once

#include <set>
#include <span>
#include <string_view>

#include "bundle/tokens.hpp"

namespace modcomb::cli {

using Names = std::set<std::string_view>;

Names names_in(std::span<const Token> tokens);

/// Whether `word` is one of the words of `list`, which starts and ends with a space.
bool is_among(std::string_view word, std::string_view list);

bool is_library_macro(std::string_view name);

class Code {
 public:
  explicit Code(std::span<const Token> tokens) : tokens_(tokens) {}

  [[nodiscard]] std::size_t size() const { return tokens_.size(); }
  [[nodiscard]] const Token& token(std::size_t i) const { return tokens_[i]; }
  [[nodiscard]] std::span<const Token> tokens() const { return tokens_; }
  [[nodiscard]] Directive directive(std::size_t i) const { return Directive(tokens_.subspan(i)); }

  // These take any position, so that a caller may look past either end.
  [[nodiscard]] std::string_view operator[](std::size_t i) const { return i < size() ? tokens_[i].text : ""; }
  [[nodiscard]] bool is(std::size_t i, Token::Kind kind) const { return i < size() && tokens_[i].kind == kind; }
  [[nodiscard]] bool is_name(std::size_t i) const { return is(i, Token::Kind::name); }
  [[nodiscard]] bool is_spaced(std::size_t i) const { return i >= size() || tokens_[i].spaced; }

  /// Whether a "::" starts at i.
  [[nodiscard]] bool is_scope(std::size_t i) const;
  [[nodiscard]] bool is_lone_colon(std::size_t i) const;
  [[nodiscard]] bool after_scope(std::size_t i) const;
  /// After "." or "->".
  [[nodiscard]] bool after_access(std::size_t i) const;
  /// In a qualified name that starts with "std::" or "::".
  [[nodiscard]] bool is_foreign(std::size_t i) const;
  [[nodiscard]] bool opens_template(std::size_t i) const;
  /// The position after the bracket that closes the one at i.
  [[nodiscard]] std::size_t after_group(std::size_t i) const;

 private:
  [[nodiscard]] std::size_t before_name(std::size_t i) const { return i - ((*this)[i - 1] == "template" ? 2 : 1); }

  std::span<const Token> tokens_;
};

}  // namespace modcomb::cli
