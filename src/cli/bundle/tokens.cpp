#include "bundle/tokens.hpp"

#include <algorithm>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

bool in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '$' || static_cast<unsigned char>(c) > 127;
}

class Tokenizer {
 public:
  explicit Tokenizer(std::string_view source)
      : source_(source), at_(source.starts_with(byte_order_mark) ? byte_order_mark.size() : 0) {}

  std::vector<Token> run() {
    for (skip_space(); at_ < source_.size(); skip_space()) {
      const std::size_t begin = at_;
      const Token::Kind kind = scan();
      tokens_.push_back({kind, source_.substr(begin, at_ - begin), spaced_});
      in_directive_ = in_directive_ || kind == Token::Kind::directive;
      spaced_ = false;
      line_start_ = false;
    }
    end_line();
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < source_.size() ? source_[at_ + ahead] : '\n';
  }

  void skip_past(std::string_view mark, std::size_t from) {
    const std::size_t found = source_.find(mark, from);
    at_ = found == npos ? source_.size() : found + mark.size();
  }

  bool skip_splice() {
    if (peek() != '\\' || at_ + 1 == source_.size() || !is_line_end(peek(1))) return false;
    at_ += source_.substr(at_ + 1, 2) == "\r\n" ? 3U : 2U;
    return true;
  }

  void end_line() {
    if (in_directive_) tokens_.push_back({Token::Kind::directive_end, source_.substr(at_, 0), false});
    in_directive_ = false;
    line_start_ = true;
  }

  void skip_space() {
    for (; at_ < source_.size(); spaced_ = true) {
      if (peek() == '/' && peek(1) == '*') {
        skip_past("*/", at_ + 2);
      } else if (peek() == '/' && peek(1) == '/') {
        while (!is_line_end(peek())) at_ += skip_splice() ? 0U : 1U;
      } else if (is_line_end(peek())) {
        end_line();
        ++at_;
      } else if (peek() == ' ' || peek() == '\t' || peek() == '\f' || peek() == '\v') {
        ++at_;
      } else if (!skip_splice()) {
        return;
      }
    }
  }

  [[nodiscard]] bool after_include() const {
    const std::size_t size = tokens_.size();
    if (size < 2) return false;
    if (tokens_[size - 2].text == "__has_include") return tokens_[size - 1].text == "(";
    return tokens_[size - 2].kind == Token::Kind::directive && tokens_[size - 1].text == "include";
  }

  Token::Kind scan() {
    const char first = peek();
    if (is_digit(first) || (first == '.' && is_digit(peek(1)))) return scan_number();
    if (in_name(first)) return scan_name();
    if (first == '"' || first == '\'') return scan_quoted(first);
    if (first == '<' && after_include()) return scan_quoted('>');
    ++at_;
    return first == '#' && line_start_ ? Token::Kind::directive : Token::Kind::mark;
  }

  Token::Kind scan_number() {
    while (true) {
      const bool exponent = (to_lower(peek()) == 'e' || to_lower(peek()) == 'p') && (peek(1) == '+' || peek(1) == '-');
      if (exponent || (peek() == '\'' && in_name(peek(1)))) {
        at_ += 2;
      } else if (in_name(peek()) || peek() == '.') {
        ++at_;
      } else {
        return Token::Kind::number;
      }
    }
  }

  Token::Kind scan_name() {
    const std::size_t begin = at_;
    while (in_name(peek())) ++at_;
    const std::string_view name = source_.substr(begin, at_ - begin);
    const bool raw = name.ends_with('R') && peek() == '"';
    const std::string_view prefix = name.substr(0, name.size() - (raw ? 1 : 0));
    if (!prefix.empty() && prefix != "u8" && prefix != "u" && prefix != "U" && prefix != "L") return Token::Kind::name;
    if (!raw) return peek() == '"' || peek() == '\'' ? scan_quoted(peek()) : Token::Kind::name;
    const std::size_t open = std::min(source_.find('(', at_), source_.size());
    skip_past(")" + std::string(source_.substr(at_ + 1, open - at_ - 1)) + "\"", open);
    return Token::Kind::literal;
  }

  /// A quote that is not closed, such as an apostrophe under #if 0, ends with its line.
  Token::Kind scan_quoted(char close) {
    for (++at_; !is_line_end(peek()) && peek() != close;) {
      if (!skip_splice()) at_ = std::min(at_ + (peek() == '\\' ? 2 : 1), source_.size());
    }
    if (peek() == close) ++at_;
    return Token::Kind::literal;
  }

  std::string_view source_;
  std::size_t at_;
  bool spaced_ = true;
  bool line_start_ = true;
  bool in_directive_ = false;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view source) { return Tokenizer(source).run(); }

Directive::Directive(std::span<const Token> tokens) {
  const auto is_end = [](const Token& token) { return token.kind == Token::Kind::directive_end; };
  tokens_ = {tokens.begin(), std::find_if(tokens.begin(), tokens.end(), is_end) + 1};
}

std::vector<Directive> directives_in(std::span<const Token> tokens) {
  std::vector<Directive> directives;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind == Token::Kind::directive) directives.emplace_back(tokens.subspan(i));
  }
  return directives;
}

}  // namespace modcomb::cli
