#include "bundle/shrink.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace modcomb::cli {
namespace {

using Kind = Token::Kind;

// GCC gives up tracking columns in much longer lines, and says so.
constexpr std::size_t line_width = 1000;

/// Whether b, written straight after a, could be read as part of it.
bool would_join(const Token& a, const Token& b) {
  const std::string pair{a.text.back(), b.text.front()};
  if (a.kind == Kind::number && b.kind == Kind::mark) {
    return pair[1] == '.' ||
           (std::string_view("eEpP").find(pair[0]) != std::string::npos && (pair[1] == '+' || pair[1] == '-'));
  }
  if (a.text == "include" && b.kind == Kind::literal) return false;
  if (a.kind != Kind::mark && b.kind != Kind::mark) return a.kind != Kind::directive;
  if (b.kind == Kind::number) return pair[0] == '.' || pair == "..";
  constexpr std::string_view pairs =
      "++ -- -> << >> && || :: ## // /* .. .* >* => <: :> <% %> %: [[ "
      "+= -= *= /= %= &= |= ^= <= >= == != ";
  return a.kind == Kind::mark && b.kind == Kind::mark && pairs.find(pair + " ") != std::string::npos;
}

class Shrinker {
 public:
  explicit Shrinker(const Renaming& renaming) : renaming_(renaming) {}

  std::string run(std::span<const Token> tokens) {
    while (!tokens.empty()) {
      if (tokens.front().kind == Kind::directive) {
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
    return includes_ + text_;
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
    const auto renamed = token.kind == Kind::name ? renaming_.find(token.text) : renaming_.end();
    text_ += renamed == renaming_.end() ? token.text : renamed->second;
    last_ = token;
  }

  /// Namespaces are opened and closed only when something is to be written in another one.
  void settle_namespaces() {
    while (open_.size() > wanted_.size() || !std::equal(open_.begin(), open_.end(), wanted_.begin())) {
      write({Kind::mark, "}", true});
      open_.pop_back();
    }
    while (open_.size() < wanted_.size()) {
      open_.push_back(wanted_[open_.size()]);
      write({Kind::name, "namespace", true});
      write({Kind::name, open_.back(), true});
      write({Kind::mark, "{", true});
    }
  }

  /// The size of "namespace a::b {", or 0 if something else comes first.
  std::size_t take_namespace(std::span<const Token> tokens) {
    const bool in_namespaces_only = std::find(braces_.begin(), braces_.end(), 0) == braces_.end();
    if (tokens.front().text != "namespace" || last_.text == "inline" || !in_namespaces_only) return 0;
    std::vector<std::string_view> path;
    std::size_t at = 1;
    for (; at < tokens.size() && (tokens[at].kind == Kind::name || tokens[at].text == ":"); ++at) {
      if (tokens[at].kind == Kind::name) path.push_back(tokens[at].text);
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
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) write(tokens[i], defines && i == 3);
    end_line();
    return tokens.size();
  }

  const Renaming& renaming_;
  std::string includes_;
  std::string text_;
  std::size_t line_start_ = 0;
  Token last_{Kind::mark, ";", true};
  int conditions_ = 0;
  std::vector<std::size_t> braces_;  ///< For each open brace, how many namespaces it opened.
  std::vector<std::string_view> wanted_;
  std::vector<std::string_view> open_;
};

}  // namespace

std::string shrink(std::span<const Token> tokens, const Renaming& renaming) { return Shrinker(renaming).run(tokens); }

}  // namespace modcomb::cli
