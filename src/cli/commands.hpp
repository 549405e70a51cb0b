// The table of commands. Argument parsing, the reader, the printer and the help all follow it.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "modcomb/options.hpp"

namespace modcomb::cli {

/// What the command does beside the counting functions.
enum class Action { pow, inverse, divide, valuation, nonzero, bundle };

/// What a command does with a modulus. The P of `--prime P` travels through the program as one.
enum class Modulus { optional, required, prime, none };

struct Command {
  using Job = std::variant<Function, Action>;

  Job action;
  std::string_view name;
  std::array<std::string_view, 2> operands;
  Modulus modulus;
  std::string_view summary;
  std::string_view example;

  [[nodiscard]] constexpr bool is(Job job) const { return action == job; }
  [[nodiscard]] constexpr std::size_t arity() const { return operands[1].empty() ? 1 : 2; }
  [[nodiscard]] constexpr bool variadic() const { return is(Function::multinomial); }
  /// Whether the library's planner serves it, so that there are methods to choose from.
  [[nodiscard]] constexpr bool planned() const { return std::holds_alternative<Function>(action); }
  [[nodiscard]] constexpr bool prints_rows() const { return is(Function::row) || is(Function::triangle); }
  [[nodiscard]] constexpr bool needs_modulus() const {
    return modulus == Modulus::required || modulus == Modulus::prime;
  }
  /// The flag without its dashes, which also heads the column.
  [[nodiscard]] std::string modulus_name() const { return modulus == Modulus::prime ? "prime" : "mod"; }
  /// As in "binom N K [--mod M]".
  [[nodiscard]] std::string synopsis() const;
};

std::span<const Command> commands();

/// Throws a Failure that suggests the nearest name.
const Command& find_command(std::string_view name);

/// "; did you mean X?" for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view typed, std::span<const std::string> names);

}  // namespace modcomb::cli
