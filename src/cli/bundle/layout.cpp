#include "bundle/layout.hpp"

#include <algorithm>
#include <vector>

#include "bundle/outline.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// Leaves out the includes that come again, and the end of a namespace that is opened again at once.
std::vector<Token> without_repeats(std::span<const Token> tokens) {
  const Code code(tokens);
  const auto same = [](const Token& a, const Token& b) { return a.text == b.text; };
  std::vector<Token> kept;
  Names included;
  std::span<const Token> last_opening;
  const Outline outline = outline_of(code);
  for (const Declaration& declaration : std::span(outline.declarations).subspan(1)) {
    if (declaration.parent != 0) continue;
    const std::size_t begin = declaration.begin;
    if (code[begin + 1] == "include" && !included.insert(code[begin + 2]).second) continue;
    std::span<const Token> part = tokens.subspan(begin, declaration.end - begin);
    std::size_t size = 0;
    while (code[begin] == "namespace" && size < part.size() && code[begin + size - 1] != "{") ++size;
    const std::span<const Token> opening = part.first(size);
    if (size > 0 && std::equal(opening.begin(), opening.end(), last_opening.begin(), last_opening.end(), same)) {
      kept.pop_back();
      part = part.subspan(size);
    }
    last_opening = opening;
    kept.insert(kept.end(), part.begin(), part.end());
  }
  return kept;
}

}  // namespace

std::string lay_out(std::string_view source, std::span<const Token> tokens) {
  std::string text;
  std::size_t done = 0;
  bool in_directive = false;
  for (const Token& token : without_repeats(tokens)) {
    const auto at = static_cast<std::size_t>(token.text.data() - source.data());
    const std::string_view gap = source.substr(done, at - done);
    const std::size_t line_end = gap.rfind('\n');
    if (token.kind == Token::Kind::directive_end) {
      in_directive = false;
    } else if (line_end != npos && !text.empty()) {
      text += in_directive ? " \\\n" : gap.find("\n\n") != npos && token.text != "}" ? "\n\n" : "\n";
      const std::size_t indent = std::min(gap.find_first_not_of(' ', line_end + 1), gap.size()) - line_end - 1;
      text.append(indent / 4, '\t').append(indent % 4, ' ');
    } else if (!gap.empty() && !text.empty()) {
      text += ' ';
    }
    in_directive = in_directive || token.kind == Token::Kind::directive;
    text += token.text;
    done = at + token.text.size();
  }
  return text + "\n";
}

}  // namespace modcomb::cli
