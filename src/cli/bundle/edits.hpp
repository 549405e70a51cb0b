// Copies a text with some of its parts replaced.
#pragma once

#include <string>
#include <string_view>

#include "bundle/tokens.hpp"

namespace modcomb::cli {

/// Parts are views into the text, and are given in its order.
class Edits {
 public:
  explicit Edits(std::string_view text) : text_(text) {}

  /// Replaces all from the start of `first` to the end of `last`.
  void replace(std::string_view first, std::string_view last, std::string_view replacement) {
    out_.append(text_.substr(done_, offset(first) - done_)).append(replacement);
    done_ = offset(last) + last.size();
  }

  void replace(std::string_view part, std::string_view replacement) { replace(part, part, replacement); }

  /// Replaces a directive and its line end.
  void replace_line(const Directive& directive, std::string_view replacement) {
    const std::string_view rest = text_.substr(offset(directive.tokens().back().text));
    replace(directive.tokens().front().text, rest.substr(0, rest.starts_with("\r\n") ? 2 : 1), replacement);
  }

  /// Drops all between the last edit and `part`.
  void drop_until(std::string_view part) { done_ = offset(part); }

  std::string finish() { return std::move(out_.append(text_.substr(done_))); }

 private:
  [[nodiscard]] std::size_t offset(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }

  std::string_view text_;
  std::string out_;
  std::size_t done_ = 0;
};

}  // namespace modcomb::cli
