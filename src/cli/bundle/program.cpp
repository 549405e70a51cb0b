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

bool is_known_header(std::string_view argument) {
  if (argument.size() < 3 || (argument[0] != '<' && argument[0] != '"')) return false;
  const std::string_view path = argument.substr(1, argument.size() - 2);
  if (path == "modcomb.hpp" || path.ends_with("intrin.h")) return true;
  if (is_among(path.substr(0, path.find('/')), " modcomb bits ext sys ")) return true;
  if (argument[0] == '<' && path.find_first_of("./") == std::string_view::npos) return true;
  return is_among(path,
                  " assert.h ctype.h inttypes.h limits.h math.h stdint.h stdio.h stdlib.h string.h time.h unistd.h ");
}

}  // namespace

Names names_used(std::span<const Token> program, const Names& library) {
  Names used = names_in(program);
  Names pieces = used;
  const Code code(program);
  bool pastes = false;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.is(i, Token::Kind::number)) pieces.insert(code[i]);
    pastes = pastes || (code[i] == "#" && code[i + 1] == "#");
  }
  for (const std::string_view name : library) {
    if (pastes && can_be_joined(name, pieces)) used.insert(name);
  }
  return used;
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
