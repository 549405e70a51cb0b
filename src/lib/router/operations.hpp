// The list of all that the command and Python can ask for. Their dispatch and the command's help follow it.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "router/numbers.hpp"
#include "router_calls.hpp"

namespace modcomb::router {

/// What an operation does with a modulus. The prime of a valuation is passed as the modulus.
enum class Modulus { optional, required, prime, none };

using SmallNumber = detail::SmallNumber;
using Yield = detail::Yield;

struct Operation {
  std::string_view name;
  std::string_view command;                  ///< Its name in the command, with `_` for `-`. Empty if it has none.
  std::array<std::string_view, 3> operands;  ///< The operands' names; unused ones are empty.
  Modulus modulus;
  std::string_view summary;
  std::string_view example;
  std::size_t columns = 0;  ///< How many operands vary within a batch of words; the rest are parameters.

  // For arithmetic, which needs no engine and so no factors of the modulus.
  Number (*on_numbers)(Operands operands, const Number& modulus) = nullptr;
  Word (*on_words)(Word first, Word second, Word modulus) = nullptr;
  std::string_view method{};

  // For a counting function.
  std::optional<Function> function{};
  detail::QuickCalls quick{};
  bool zero_past_n = false;
  bool variadic = false;
  bool shares_work = false;
  Yield yield = Yield::number;

  [[nodiscard]] std::size_t arity() const { return !operands[2].empty() ? 3 : !operands[1].empty() ? 2 : 1; }
  /// Whether operands that are words give one word, so that queries can go in a Batch.
  [[nodiscard]] bool has_batch() const { return columns != 0 || variadic; }
  /// Whether it is a ratio of factorials with columns, and so has the quick calls.
  [[nodiscard]] bool is_batched_ratio() const { return quick.on_engine != nullptr; }
};

/// The counting functions, and then arithmetic.
std::span<const Operation> operations();

/// 1 / i modulo m at index i, for 1 <= i <= n, as words where m fits a word.
Value inverses(const Number& n, const Number& m, const Options& options);

/// Whether queries with these parameters, and a modulus each, can share their work.
bool goes_together(const Operation& operation, Operands parameters);

/// The operation of that name, or null.
const Operation* find_operation(std::string_view name);

}  // namespace modcomb::router
