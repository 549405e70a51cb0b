// The commands: the router's operations, `eval` and `bundle`. Argument parsing, the reader, the printer and the help
// all follow them.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/evaluation.hpp"
#include "router/operations.hpp"

namespace modcomb::cli {

using router::Modulus;

struct Command {
  const router::Operation* operation;  ///< Null for `eval` and `bundle`.
  std::string name;
  std::vector<std::string> operands;
  std::string_view parameter;  ///< A further operand, which a flag of that name gives. Empty if there is none.
  Modulus modulus;
  std::string_view summary;
  std::string_view example;
  bool shares_work = false;  ///< Whether a longer batch costs less for each row.

  // For the copy of `eval` that is made for one formula. Its operands are that formula's other variables.
  std::string formula{};
  std::vector<Constant> constants{};  ///< The variables that --let gives.

  [[nodiscard]] bool is(Function function) const { return operation != nullptr && operation->function == function; }
  [[nodiscard]] bool bundles() const { return modulus == Modulus::none; }
  [[nodiscard]] bool evaluates() const { return operation == nullptr && !bundles(); }
  [[nodiscard]] std::size_t arity() const { return operands.size(); }
  [[nodiscard]] bool variadic() const { return operation != nullptr && operation->variadic; }
  [[nodiscard]] bool takes_operands(std::size_t count) const { return variadic() ? count > 0 : count == arity(); }
  [[nodiscard]] bool takes_q() const { return parameter == "q"; }
  [[nodiscard]] bool takes_fraction(std::size_t operand) const {
    return evaluates() || (operand == 0 && is(Function::binom));
  }
  /// Whether the library's planner serves it, so that there are methods to choose from.
  [[nodiscard]] bool planned() const { return operation != nullptr ? operation->function.has_value() : evaluates(); }
  [[nodiscard]] bool prints_rows() const { return operation != nullptr && operation->yield != router::Yield::number; }
  [[nodiscard]] bool needs_modulus() const { return modulus == Modulus::required || modulus == Modulus::prime; }
  /// The flag without its dashes.
  [[nodiscard]] std::string modulus_name() const { return modulus == Modulus::prime ? "prime" : "mod"; }
  /// Whether an operand or a constant has this name, in any letter case.
  [[nodiscard]] bool has_variable(std::string_view wanted) const;
  /// The name of the modulus's column: that of its flag, unless a variable has it.
  [[nodiscard]] std::string modulus_column() const;
  /// As in "binom N K [--mod M]".
  [[nodiscard]] std::string synopsis() const;
};

std::span<const Command> commands();

/// Throws a Failure that suggests the nearest name.
const Command& find_command(std::string_view name);

}  // namespace modcomb::cli
