#include "bundle/code.hpp"

#include <stdexcept>

#include "unicode.hpp"

namespace modcomb::cli {

Names names_in(std::span<const Token> tokens) {
  Names names;
  for (const Token& token : tokens) {
    if (token.kind == Token::Kind::name) names.insert(token.text);
  }
  return names;
}

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word, 1); at != npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

bool is_library_macro(std::string_view name) { return name.starts_with("MODCOMB_"); }

bool Code::is_scope(std::size_t i) const { return (*this)[i] == ":" && (*this)[i + 1] == ":" && !is_spaced(i + 1); }

bool Code::is_lone_colon(std::size_t i) const { return (*this)[i] == ":" && !is_scope(i) && !is_scope(i - 1); }

bool Code::after_scope(std::size_t i) const { return is_scope(before_name(i) - 1); }

bool Code::after_access(std::size_t i) const {
  const std::size_t mark = before_name(i);
  if ((*this)[mark] == ".") return (*this)[mark - 1] != ".";
  // An arrow with a space after it leads to a function's type.
  return (*this)[mark] == ">" && (*this)[mark - 1] == "-" && !is_spaced(mark + 1);
}

bool Code::is_foreign(std::size_t i) const {
  if (!is_scope(i - 2)) return false;
  const std::string_view before = (*this)[i - 3];
  if (is_spaced(i - 2) || (!is_name(i - 3) && before != ">" && before != ")")) return true;
  return before == "std" || (is_name(i - 3) && is_foreign(i - 3));
}

bool Code::opens_template(std::size_t i) const {
  if ((*this)[i] != "<" || !is_name(i - 1) || (*this)[i - 1] == "operator") return false;
  return !is_spaced(i) || (*this)[i - 1] == "template";
}

std::size_t Code::after_group(std::size_t i) const {
  const bool angled = (*this)[i] == "<";
  bool in_operator = false;
  for (++i; i < size();) {
    const std::string_view text = (*this)[i];
    in_operator = text == ">" && (is_spaced(i) || in_operator || (*this)[i - 1] == "-");
    if (angled ? text == ">" && !in_operator : text == ")" || text == "]" || text == "}") return i + 1;
    const bool opens = text == "(" || text == "[" || text == "{" || (angled && opens_template(i));
    i = opens ? after_group(i) : i + 1;
  }
  throw std::logic_error("a library header has brackets that do not pair up");
}

}  // namespace modcomb::cli
