#include "bundle/program.hpp"

#include <vector>

namespace modcomb::cli {
namespace {

bool can_be_joined(std::string_view name, const Names& pieces) {
  std::vector<bool> reached(name.size() + 1);
  reached[0] = true;
  for (std::size_t from = 0; from < name.size(); ++from) {
    for (std::size_t to = from + 1; reached[from] && to <= name.size(); ++to) {
      if (pieces.contains(name.substr(from, to - from))) reached[to] = true;
    }
  }
  return reached.back();
}

}  // namespace

bool is_known_header(std::string_view argument) {
  if (argument.size() < 3 || (argument[0] != '<' && argument[0] != '"')) return false;
  const std::string_view path = argument.substr(1, argument.size() - 2);
  if (path == "modcomb.hpp" || path.ends_with("intrin.h")) return true;
  if (is_among(path.substr(0, path.find('/')), " modcomb bits ext sys ")) return true;
  if (argument[0] == '<' && path.find_first_of("./") == std::string_view::npos) return true;
  return is_among(path,
                  " assert.h ctype.h inttypes.h limits.h math.h stdint.h stdio.h stdlib.h string.h time.h unistd.h ");
}

Uses names_used(std::span<const Token> program, const Names& library) {
  const Code code(program);
  const Names spreading = spreading_macros(program);
  // Someone else's macros may spread too.
  const bool countable = !includes_unknown_code(program);
  Uses used;
  Names pieces;
  bool pastes = false;
  bool in_directive = false;
  for (std::size_t i = 0; i < code.size(); ++i) {
    in_directive = code.is(i, Token::Kind::directive) || (in_directive && !code.is(i, Token::Kind::directive_end));
    if (code.is_name(i))
      used.add(code[i], countable && !in_directive ? most_arguments(code, i, spreading) : Uses::any_number);
    if (code.is_name(i) || code.is(i, Token::Kind::number)) pieces.insert(code[i]);
    pastes = pastes || (code[i] == "#" && code[i + 1] == "#");
  }
  for (const std::string_view name : library) {
    if (pastes && can_be_joined(name, pieces)) used.add(name);
  }
  return used;
}

Names spreading_macros(std::span<const Token> program) {
  const Code code(program);
  std::multimap<std::string_view, std::string_view> users;
  std::vector<std::string_view> found;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (!code.is(i, Token::Kind::directive) || code[i + 1] != "define") continue;
    int depth = 0;
    bool spreads = false;
    const std::span<const Token> definition = code.directive(i).tokens().subspan(2);
    for (const Token& token : definition) {
      if (is_among(token.text, " ( [ { ")) ++depth;
      if (is_among(token.text, " ) ] } ")) --depth;
      spreads = spreads || depth < 0 || is_among(token.text, " , # ") || (token.text == "." && (&token)[1].text == ".");
      if (token.kind == Token::Kind::name) users.emplace(token.text, code[i + 2]);
    }
    if (spreads || depth != 0) found.push_back(code[i + 2]);
  }
  Names spreading;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (!spreading.insert(found[i]).second) continue;
    const auto [first, last] = users.equal_range(found[i]);
    for (auto user = first; user != last; ++user) found.push_back(user->second);
  }
  return spreading;
}

Names macros_defined(std::span<const Token> program) {
  const Code code(program);
  Names macros;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.is(i, Token::Kind::directive) && code[i + 1] == "define") macros.insert(code[i + 2]);
  }
  return macros;
}

bool includes_unknown_code(std::span<const Token> program) {
  const Code code(program);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.is(i, Token::Kind::directive) && code[i + 1] == "include" && !is_known_header(code[i + 2])) return true;
  }
  return false;
}

}  // namespace modcomb::cli
