// The commands: the router's operations, and `bundle`. Argument parsing, the reader, the printer and the help all
// follow them.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "router/operations.hpp"

namespace modcomb::cli {

using router::Modulus;

struct Command {
  const router::Operation* operation;  ///< Null for `bundle`.
  std::string name;
  std::array<std::string_view, 2> operands;
  std::string_view parameter;  ///< A further operand, which a flag of that name gives. Empty if there is none.
  Modulus modulus;
  std::string_view summary;
  std::string_view example;

  [[nodiscard]] bool is(Function function) const { return operation != nullptr && operation->function == function; }
  [[nodiscard]] bool bundles() const { return operation == nullptr; }
  [[nodiscard]] std::size_t arity() const { return operands[1].empty() ? 1 : 2; }
  [[nodiscard]] bool variadic() const { return operation != nullptr && operation->variadic; }
  [[nodiscard]] bool takes_q() const { return parameter == "q"; }
  /// Whether its first operand may be a fraction.
  [[nodiscard]] bool takes_fraction() const { return is(Function::binom); }
  /// Whether the library's planner serves it, so that there are methods to choose from.
  [[nodiscard]] bool planned() const { return operation != nullptr && operation->function; }
  [[nodiscard]] bool prints_rows() const { return operation != nullptr && operation->yield != router::Yield::number; }
  [[nodiscard]] bool needs_modulus() const { return modulus == Modulus::required || modulus == Modulus::prime; }
  /// The flag without its dashes, which also heads the column.
  [[nodiscard]] std::string modulus_name() const { return modulus == Modulus::prime ? "prime" : "mod"; }
  /// As in "binom N K [--mod M]".
  [[nodiscard]] std::string synopsis() const;
};

std::span<const Command> commands();

/// Throws a Failure that suggests the nearest name.
const Command& find_command(std::string_view name);

}  // namespace modcomb::cli
