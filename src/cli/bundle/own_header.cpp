#include "bundle/own_header.hpp"

#include <algorithm>

#include "bundle/code.hpp"
#include "bundle/edits.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// The X of "#ifndef X" or "#if !defined(X)"; otherwise nothing.
std::string_view macro_lacked(const Directive& directive) {
  const Code line(directive.tokens());
  if (directive.name() == "ifndef") return directive.argument();
  if (directive.name() != "if" || line[2] != "!" || line[3] != "defined") return {};
  return line.size() == 6 ? line[4] : line.size() == 8 && line[4] == "(" ? line[5] : "";
}

/// Whether the condition that opens at i has one branch, which runs to the end.
bool runs_to_end(const Code& code, std::size_t i) {
  for (int depth = 0; i < code.size(); ++i) {
    if (!code.is(i, Token::Kind::directive)) continue;
    const Directive directive = code.directive(i);
    if (directive.opens_condition()) {
      ++depth;
    } else if (directive.starts_branch() && depth == 1) {
      return false;
    } else if (directive.closes_condition() && --depth == 0) {
      return i + directive.tokens().size() == code.size();
    }
  }
  return false;
}

std::string_view include_guard(const Code& code) {
  std::size_t i = 0;
  while (code.is(i, Token::Kind::directive) && !code.directive(i).opens_condition()) {
    i += code.directive(i).tokens().size();
  }
  if (!code.is(i, Token::Kind::directive)) return {};
  const std::string_view name = macro_lacked(code.directive(i));
  const std::size_t next = i + code.directive(i).tokens().size();
  const bool defines = code.is(next, Token::Kind::directive) && code[next + 1] == "define" && code[next + 2] == name;
  // Any other value is a default, which a flag may well override.
  const bool bare = code.is(next + (code[next + 3] == "1" ? 4 : 3), Token::Kind::directive_end);
  return defines && bare && runs_to_end(code, i) ? name : "";
}

}  // namespace

OwnHeader prepare_header(std::string_view text, std::size_t level) {
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  const std::vector<Token> tokens = tokenize(text);
  const Code code(tokens);
  OwnHeader header;
  Edits edits(text);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == "__INCLUDE_LEVEL__" && !is_among(code[i - 1], " ifdef ifndef defined ") &&
        code[i - 2] != "defined") {
      edits.replace(code[i], std::to_string(level));
    }
    if (!code.is(i, Token::Kind::directive) || code[i + 1] != "pragma") continue;
    if (code[i + 2] == "once") edits.replace(code[i], code[i + 2], "");
    if (code[i + 3] == "system_header") edits.replace(code[i], code[i + 3], "");
    header.once = header.once || code[i + 2] == "once";
  }
  header.text = edits.finish();
  if (!header.text.ends_with('\n')) header.text += '\n';
  if (trimmed(header.text).ends_with('\\')) header.text += '\n';
  const std::vector<Token> left = tokenize(header.text);
  header.guard = include_guard(Code(left));
  return header;
}

bool could_differ(std::string_view copy, std::string_view since) {
  const std::vector<Token> own = tokenize(copy);
  const std::vector<Token> later = tokenize(since);
  const Names spelled = names_in(own);
  if (spelled.contains("__COUNTER__")) return true;
  for (const Directive& directive : directives_in(own)) {
    if (directive.opens_condition() || directive.name() == "undef") return true;
  }
  const std::vector<Directive> directives = directives_in(later);
  return std::any_of(directives.begin(), directives.end(), [&](const Directive& directive) {
    return directive.name() == "undef" || (directive.name() == "define" && spelled.contains(directive.argument()));
  });
}

}  // namespace modcomb::cli
