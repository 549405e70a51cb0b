// The little that the command needs to know about characters. None of it depends on the locale.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace modcomb::cli {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

constexpr bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

constexpr std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
}

/// Whether `text` has digits, and otherwise only the marks of a number.
constexpr bool looks_numeric(std::string_view text) {
  return text.find_first_of("0123456789") != npos && text.find_first_not_of("0123456789+-.,eE") == npos;
}

inline std::string lowered(std::string_view text) {
  std::string out(text);
  std::transform(out.begin(), out.end(), out.begin(), to_lower);
  return out;
}

struct Character {
  char32_t code;
  std::size_t size;
};

/// Decodes UTF-8. A byte that starts no valid sequence stands for itself, as in the legacy code pages.
constexpr Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0xc2 || lead > 0xf4) return {lead, 1};
  const std::size_t size = 2U + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
  if (text.size() < size) return {lead, 1};
  char32_t code = lead & (0x7fU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xc0U) != 0x80) return {lead, 1};
    code = code << 6U | (next & 0x3fU);
  }
  const bool overlong = size > 2 && code < (size == 3 ? 0x800U : 0x10000U);
  return overlong ? Character{lead, 1} : Character{code, size};
}

/// The spaces that locales put between groups of digits.
constexpr bool is_group_space(char32_t code) {
  return code == 0xa0 || code == 0x2007 || code == 0x2009 || code == 0x202f;
}

/// Spaces of every width, and marks that show nothing: direction marks, a stray byte-order mark, the end mark of DOS.
constexpr bool is_blank(char32_t code) {
  if (code < 0x80) return code == ' ' || code == '\t' || code == '\f' || code == '\v' || code == 0x1a;
  return code == 0xa0 || (code >= 0x2000 && code <= 0x200f) || (code >= 0x202a && code <= 0x202f) || code == 0x205f ||
         code == 0x2060 || code == 0x3000 || code == 0xfeff;
}

constexpr std::string_view trimmed(std::string_view text) {
  std::size_t begin = text.size();
  std::size_t end = text.size();
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, size] = first_character(text.substr(at));
    if (!is_blank(code) && !is_line_end(text[at])) {
      begin = std::min(begin, at);
      end = at + size;
    }
    at += size;
  }
  return text.substr(begin, end - begin);
}

}  // namespace modcomb::cli
