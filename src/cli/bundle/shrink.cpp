#include "bundle/shrink.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace modcomb::cli {
namespace {

// GCC gives up tracking columns in much longer lines, and says so.
constexpr std::size_t line_width = 1000;

/// Whether b, written straight after a, could be read as part of it.
bool would_join(const Token& a, const Token& b) {
  const std::string pair{a.text.back(), b.text.front()};
  if (a.kind == Token::Kind::number && b.kind == Token::Kind::mark) {
    return pair[1] == '.' ||
           (std::string_view("eEpP").find(pair[0]) != std::string::npos && (pair[1] == '+' || pair[1] == '-'));
  }
  if (a.text == "include" && b.kind == Token::Kind::literal) return false;
  if (a.kind != Token::Kind::mark && b.kind != Token::Kind::mark) return a.kind != Token::Kind::directive;
  if (b.kind == Token::Kind::number) return pair[0] == '.' || pair == "..";
  constexpr std::string_view pairs =
      "++ -- -> << >> && || :: ## // /* .. .* >* => <: :> <% %> %: [[ "
      "+= -= *= /= %= &= |= ^= <= >= == != ";
  return a.kind == Token::Kind::mark && b.kind == Token::Kind::mark && pairs.find(pair + " ") != std::string::npos;
}

class Shrinker {
 public:
  explicit Shrinker(Abbreviations abbreviations) : abbreviations_(std::move(abbreviations)) {}

  std::string run(std::span<const Token> tokens) {
    while (!tokens.empty()) {
      if (tokens.front().kind == Token::Kind::directive) {
        tokens = tokens.subspan(take_directive(Directive(tokens)));
      } else if (const std::size_t size = take_namespace(tokens)) {
        tokens = tokens.subspan(size);
      } else {
        take_code(tokens.front());
        tokens = tokens.subspan(1);
      }
    }
    if (!braces_.empty()) throw std::logic_error("a library header has braces that do not pair up");
    settle_namespaces();
    end_line();
    std::string defines;
    for (const auto& [word, brief] : abbreviations_) {
      defines.append("#define ").append(brief).append(" ").append(word).append("\n");
      text_.append("#undef ").append(brief).append("\n");
    }
    return includes_ + defines + text_;
  }

 private:
  /// The check of the language's version stands before every include, and must stay there.
  void keep_first() {
    if (!open_.empty() || text_.size() != line_start_ || !text_.starts_with("#if __cplusplus")) return;
    includes_.swap(text_);
    line_start_ = 0;
  }

  void end_line() {
    if (text_.size() > line_start_) text_ += '\n';
    line_start_ = text_.size();
  }

  void write(const Token& token, bool keep_space = false) {
    if (token.spaced && text_.size() > line_start_ && (keep_space || would_join(last_, token))) text_ += ' ';
    const auto brief = in_directive_ ? abbreviations_.end() : abbreviations_.find(token.text);
    text_ += brief == abbreviations_.end() ? token.text : brief->second;
    last_ = token;
  }

  /// Namespaces are opened and closed only when something is to be written in another one.
  void settle_namespaces() {
    while (open_.size() > wanted_.size() || !std::equal(open_.begin(), open_.end(), wanted_.begin())) {
      write({Token::Kind::mark, "}", true});
      open_.pop_back();
    }
    while (open_.size() < wanted_.size()) {
      open_.push_back(wanted_[open_.size()]);
      write({Token::Kind::name, "namespace", true});
      write({Token::Kind::name, open_.back(), true});
      write({Token::Kind::mark, "{", true});
    }
  }

  /// The size of "namespace a::b {", or 0 if something else comes first.
  std::size_t take_namespace(std::span<const Token> tokens) {
    const bool in_namespaces_only = std::find(braces_.begin(), braces_.end(), 0) == braces_.end();
    if (tokens.front().text != "namespace" || last_.text == "inline" || !in_namespaces_only) return 0;
    std::vector<std::string_view> path;
    std::size_t at = 1;
    for (; at < tokens.size() && (tokens[at].kind == Token::Kind::name || tokens[at].text == ":"); ++at) {
      if (tokens[at].kind == Token::Kind::name) path.push_back(tokens[at].text);
    }
    if (path.empty() || at == tokens.size() || tokens[at].text != "{") return 0;
    wanted_.insert(wanted_.end(), path.begin(), path.end());
    braces_.push_back(path.size());
    return at + 1;
  }

  void take_code(const Token& token) {
    if (token.text == "}") {
      if (braces_.empty()) throw std::logic_error("a library header has braces that do not pair up");
      const std::size_t namespaces = braces_.back();
      braces_.pop_back();
      // An empty namespace still declares its name.
      if (namespaces > 0 && open_.size() < wanted_.size()) settle_namespaces();
      wanted_.resize(wanted_.size() - namespaces);
      if (namespaces > 0) return;
    }
    if (token.text == "{") braces_.push_back(0);
    settle_namespaces();
    write(token);
    if (token.text == ";" && text_.size() - line_start_ > line_width) end_line();
  }

  std::size_t take_directive(const Directive& directive) {
    const std::span<const Token> tokens = directive.tokens();
    if (directive.name() == "include" && conditions_ == 0 && braces_.empty()) {
      if (includes_.empty()) keep_first();
      const std::string line = "#include" + std::string(directive.argument()) + "\n";
      if (includes_.find(line) == std::string::npos) includes_ += line;
      return tokens.size();
    }
    if (directive.opens_condition()) ++conditions_;
    if (directive.closes_condition()) --conditions_;
    const bool defines = directive.name() == "define";
    if (!defines && directive.name() != "undef") settle_namespaces();
    end_line();
    // In "#define X (1)" the space is what keeps X from having parameters, and compilers want one in any case.
    in_directive_ = true;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) write(tokens[i], defines && i == 3);
    in_directive_ = false;
    end_line();
    return tokens.size();
  }

  const Abbreviations abbreviations_;
  std::string includes_;
  std::string text_;
  std::size_t line_start_ = 0;
  Token last_{Token::Kind::mark, ";", true};
  bool in_directive_ = false;
  int conditions_ = 0;
  std::vector<std::size_t> braces_;  ///< For each open brace, how many namespaces it opened.
  std::vector<std::string_view> wanted_;
  std::vector<std::string_view> open_;
};

}  // namespace

std::string shrink(std::span<const Token> tokens, const Abbreviations& abbreviations) {
  Abbreviations paying;
  for (const auto& entry : abbreviations) {
    std::size_t uses = 0;
    for (const Token& token : tokens) uses += token.text == entry.first ? 1U : 0U;
    if (abbreviation_pays(entry.first, entry.second, uses)) paying.insert(entry);
  }
  return Shrinker(std::move(paying)).run(tokens);
}

}  // namespace modcomb::cli
