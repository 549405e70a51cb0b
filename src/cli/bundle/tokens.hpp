// Splits C++ into preprocessing tokens, as far as the bundler must tell them apart.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace modcomb::cli {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

struct Token {
  enum class Kind {
    name,
    number,
    literal,        ///< A string or a character, with any prefix; or the file of an #include or a __has_include.
    mark,           ///< One character of punctuation. Those of a longer operator follow with no space.
    directive,      ///< The "#" that starts one.
    directive_end,  ///< Empty.
  };

  Kind kind;
  std::string_view text;
  bool spaced;  ///< White space or a comment comes before it.
};

/// Never fails: what is not valid C++ is for the compiler to report.
std::vector<Token> tokenize(std::string_view source);

/// The directive at the front of `tokens`, from its "#" to its end.
class Directive {
 public:
  explicit Directive(std::span<const Token> tokens);

  [[nodiscard]] std::span<const Token> tokens() const { return tokens_; }
  [[nodiscard]] std::string_view name() const { return word(1); }
  [[nodiscard]] std::string_view argument() const { return word(2); }
  [[nodiscard]] bool opens_condition() const { return name().starts_with("if"); }
  [[nodiscard]] bool starts_branch() const { return opens_condition() || name().starts_with("el"); }
  [[nodiscard]] bool closes_condition() const { return name() == "endif"; }

 private:
  [[nodiscard]] std::string_view word(std::size_t at) const { return at < tokens_.size() ? tokens_[at].text : ""; }

  std::span<const Token> tokens_;
};

std::vector<Directive> directives_in(std::span<const Token> tokens);

}  // namespace modcomb::cli
