// The error for a formula that cannot be read, or has no value.
#pragma once

#include <string>
#include <utility>

#include "modcomb/errors.hpp"

namespace modcomb::detail {

/// Its message quotes the formula. `reason` is for a caller that names the text in its own way, as the command does.
struct FormulaError : DomainError {
  /// A remark such as `unexpected ")"` if the text is malformed, and otherwise a predicate such as `divides by 0`.
  std::string reason;
  bool malformed;

  FormulaError(const std::string& message, std::string why, bool in_the_text)
      : DomainError(message), reason(std::move(why)), malformed(in_the_text) {}
};

}  // namespace modcomb::detail
