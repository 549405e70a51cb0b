// An operand or a modulus of a sweep: an expression in its variable, or a number in any of the usual forms.
#pragma once

#include <optional>
#include <string>

#include "failure.hpp"
#include "numbers/expression.hpp"

namespace modcomb::cli {

/// A Failure's message has the text and its place.
class Formula {
 public:
  /// `place` is as in "for --mod".
  Formula(const std::string& text, std::string place, const std::string& variable);

  [[nodiscard]] bool varies() const { return expression_.has_value(); }
  [[nodiscard]] mpq_class fraction(const mpz_class& variable) const;
  [[nodiscard]] mpz_class number(const mpz_class& variable) const;
  [[nodiscard]] mpz_class positive(const mpz_class& variable) const;
  /// Quickly, where all of it is on words.
  [[nodiscard]] std::optional<u64> word(u64 variable) const {
    return varies() ? expression_->word_value(variable) : word_;
  }

 private:
  std::string text_;
  std::string place_;
  std::optional<Expression> expression_;
  mpq_class constant_;
  std::optional<u64> word_;
};

}  // namespace modcomb::cli
