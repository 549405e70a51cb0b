// The little that the command needs to know of an expression's text without parsing it.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "unicode.hpp"

namespace modcomb::cli {

constexpr bool continues_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// The name that `text` starts with, or nothing.
constexpr std::string_view leading_name(std::string_view text) {
  if (text.empty() || !is_letter(text.front())) return {};
  return {text.begin(), std::find_if_not(text.begin(), text.end(), continues_name)};
}

constexpr bool is_name(std::string_view text) { return !text.empty() && leading_name(text) == text; }

/// The names of variables and functions, as often as they occur. The e9 of 1e9 counts as one too.
inline std::vector<std::string_view> names_in(std::string_view text) {
  std::vector<std::string_view> names;
  while (!text.empty()) {
    const std::string_view name = leading_name(text);
    if (!name.empty()) names.push_back(name);
    text.remove_prefix(std::max<std::size_t>(name.size(), 1));
  }
  return names;
}

/// The first place, from `from` on, where `sign` stands outside all parentheses. `from` must be outside them too.
constexpr std::size_t find_outside(std::string_view text, std::string_view sign, std::size_t from = 0) {
  std::size_t depth = 0;
  for (std::size_t at = from; at < text.size(); ++at) {
    if (depth == 0 && text[at] == sign.front() && text.substr(at).starts_with(sign)) return at;
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth > 0) --depth;
  }
  return npos;
}

/// Whether the text has a "/", as opposed to a "//".
constexpr bool has_division(std::string_view text) {
  std::size_t at = text.find('/');
  while (at != npos && text.substr(at).starts_with("//")) at = text.find('/', at + 2);
  return at != npos;
}

}  // namespace modcomb::cli
