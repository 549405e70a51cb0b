// An operand, a modulus or a condition of a sweep: an expression in its variable, or a number in any of the usual
// forms.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "failure.hpp"
#include "numbers/evaluation.hpp"

namespace modcomb::cli {

/// A Failure's message has the text and its place.
class Varying {
 public:
  /// `place` is as in "for --mod".
  Varying(const std::string& text, std::string place, const std::string& variable, Constants constants,
          Expression::Kind kind = Expression::Kind::number);

  [[nodiscard]] bool varies() const { return !constant_; }
  [[nodiscard]] mpq_class fraction(const mpz_class& variable) const;
  [[nodiscard]] mpz_class number(const mpz_class& variable) const;
  /// Throws if the number is below `least`, which is positive.
  [[nodiscard]] mpz_class at_least(unsigned least, const mpz_class& variable) const;
  /// For many values of the variable in ascending order. Gives false unless every result is a word.
  [[nodiscard]] bool words(std::span<const u64> variable, u64* out) const;
  /// The same, if that can be done quickly: it may also give false where a partial result is no small integer.
  [[nodiscard]] bool quick_words(std::span<const u64> variable, u64* out) const;

 private:
  std::string text_;
  std::string place_;
  Expression expression_;
  bool is_variable_;
  std::optional<mpq_class> constant_;
};

}  // namespace modcomb::cli
