// The command's numbers and conditions: the grammar of formulas, taken exactly and within the limits of a number.
// formula.cpp defines it, beside the parser.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "modcomb/detail/formula/syntax/formula_error.hpp"
#include "modcomb/detail/formula/syntax/size_limits.hpp"

namespace modcomb::detail {

struct NamedValue {
  std::string name;
  mpq_class value;
};

/// Its errors are a FormulaError, a LimitError whose message is a predicate such as "is too large: ...", or a counting
/// function's own DomainError. Any number of threads may share it.
class Expression {
 public:
  enum class Kind { number, condition };  ///< A condition is 1 where it holds, and otherwise 0.

  /// The text may use the variable, unless that is empty, and the constants.
  explicit Expression(std::string_view text, std::string_view variable = {}, std::span<const NamedValue> constants = {},
                      Kind kind = Kind::number);

  /// Whether it uses the variable.
  [[nodiscard]] bool varies() const;
  [[nodiscard]] mpq_class value(const mpz_class& variable = 0) const;
  /// The same for many values of the variable, quickly. Returns false, whatever `out` then holds, unless each partial
  /// result is an integer of at most 63 bits.
  [[nodiscard]] bool small_values(std::span<const i64> variable, std::vector<i64>& out) const;

 private:
  struct State;

  std::shared_ptr<const State> state_;
};

}  // namespace modcomb::detail
