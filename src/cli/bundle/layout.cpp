#include "bundle/layout.hpp"

#include "unicode.hpp"

namespace modcomb::cli {

std::string lay_out(std::string_view source, std::span<const Token> tokens) {
  std::string text;
  std::size_t done = 0;
  bool in_directive = false;
  for (const Token& token : tokens) {
    const auto at = static_cast<std::size_t>(token.text.data() - source.data());
    const std::string_view gap = source.substr(done, at - done);
    const std::size_t line_end = gap.rfind('\n');
    if (token.kind == Token::Kind::directive_end) {
      in_directive = false;
    } else if (line_end != npos && !text.empty()) {
      text += in_directive ? " \\\n" : gap.find("\n\n") != npos && token.text != "}" ? "\n\n" : "\n";
      text.append(gap.substr(line_end + 1, gap.find_first_not_of(' ', line_end + 1) - line_end - 1));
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
