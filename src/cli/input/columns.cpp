#include "input/columns.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "failure.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

using Role = Column::Role;

/// The name in a header's cell: "K (chosen)" is "K".
std::string_view column_name(std::string_view cell) {
  return trimmed(cell.substr(0, std::min(cell.find(" ("), cell.find(" ["))));
}

/// The column that each variable of a formula would have.
std::vector<Column> variable_columns(const Command& command) {
  std::vector<Column> columns;
  if (!command.evaluates()) return columns;
  for (std::size_t i = 0; i < command.arity(); ++i) columns.push_back({Role::operand, command.operands[i], i});
  for (std::size_t i = 0; i < command.constants.size(); ++i)
    columns.push_back({Role::constant, command.constants[i].name, i});
  return columns;
}

/// k, k1, k_2
bool names_a_part(std::string_view name) {
  return name == "k" || (name.starts_with('k') && all_digits(name.substr(name.starts_with("k_") ? 2 : 1)));
}

bool names_the_modulus(std::string_view name, const Command& command) {
  if (command.modulus == Modulus::prime) return name == "p" || name == "prime";
  return name == "m" || name == "mod" || name == "modulus" || name == "modulo";
}

/// p, prime, mod p, Modulo_M, prime modulus: one or two of the words that tasks use.
bool may_name_the_modulus(std::string name) {
  constexpr std::array<std::string_view, 8> words{"p", "m", "prime", "primes", "mod", "modulus", "modulo", "moduli"};
  const auto is_word = [&](std::string_view text) {
    return std::find(words.begin(), words.end(), text) != words.end();
  };
  std::erase_if(name, [](char c) { return std::string_view(" _-.:()").find(c) != npos; });
  const std::string_view text = name;
  const auto follows = [&](std::string_view word) {
    return word.size() > 1 && text.starts_with(word) && is_word(text.substr(word.size()));
  };
  return is_word(text) || std::any_of(words.begin(), words.end(), follows);
}

/// "p (%)" holds whole numbers too.
bool mentions_probability(std::string_view cell) {
  const std::string text = lowered(cell);
  return text.find('%') != npos || text.find("percent") != npos || text.find("prob") != npos;
}

/// As in "n,k".
std::string operand_list(const Command& command) {
  if (command.variadic()) return "k1,k2";
  std::string list;
  for (const std::string& operand : command.operands) list.append(list.empty() ? "" : ",").append(operand);
  return list.empty() ? "no operands" : list;
}

}  // namespace

Column column_named(std::string_view cell, const Command& command, std::size_t operands_so_far) {
  for (const Column& variable : variable_columns(command)) {
    if (variable.name == column_name(cell)) return variable;
  }
  const std::string name = lowered(column_name(cell));
  if (command.variadic() && names_a_part(name)) return {Role::operand, name, operands_so_far};
  for (std::size_t i = 0; i < command.arity() && !command.variadic() && !command.evaluates(); ++i) {
    const std::string_view operand = command.operands[i];
    if (name == operand || (operand == "k" && name == "r")) return {Role::operand, name, i};
  }
  if (names_the_modulus(name, command)) return {Role::modulus, name};
  if (name == "q" && command.takes_q()) return {Role::q, name};
  // The prime of a valuation is not what its author would call "m" or "mod".
  const bool fits = command.modulus != Modulus::prime || name.find('p') != npos;
  if (fits && may_name_the_modulus(name) && !mentions_probability(cell)) return {Role::undecided, name};
  return {Role::ignored, name};
}

void match_other_case(std::vector<Column>& columns, const Command& command) {
  for (const Column& variable : variable_columns(command)) {
    const auto is_its_own = [&](const Column& column) { return column.means_the_same(variable); };
    if (std::any_of(columns.begin(), columns.end(), is_its_own)) continue;
    for (Column& column : columns) {
      const bool taken = column.role == Role::operand || column.role == Role::constant;
      if (!taken && column.name == lowered(variable.name)) column = variable;
    }
  }
}

std::string operand_names(const Command& command) {
  if (command.variadic()) return "k1, k2, ...";
  std::string names;
  for (std::size_t i = 0; i < command.arity(); ++i)
    names.append(i == 0 ? "" : i + 1 == command.arity() ? " and " : ", ").append(command.operands[i]);
  return names;
}

void take_m_as_k(std::vector<Column>& columns, const Command& command, bool modulus_given) {
  const auto is_m = [](const Column& column) { return column.name == "m"; };
  const auto is_k = [](const Column& column) { return column.role == Role::operand && column.operand == 1; };
  const auto may_be_modulus = [&](const Column& column) {
    return !is_m(column) && (column.role == Role::modulus || column.role == Role::undecided);
  };
  const bool has_k = !command.evaluates() && command.arity() == 2 && command.operands[1] == "k";
  if (!has_k || std::any_of(columns.begin(), columns.end(), is_k)) return;
  if (std::count_if(columns.begin(), columns.end(), is_m) != 1) return;
  if (!modulus_given && std::none_of(columns.begin(), columns.end(), may_be_modulus)) return;
  *std::find_if(columns.begin(), columns.end(), is_m) = {Role::operand, "m", 1, true};
}

std::vector<Column> listed_columns(std::string_view list, const Command& command, bool modulus_given) {
  const auto refusal = [&](const std::string& cause) {
    const std::string modulus = command.modulus == Modulus::prime
                                    ? "p for the prime"
                                    : (command.has_variable("m") ? command.modulus_column() : "m") + " for the modulus";
    return bad_input("--columns " + cause + ": " + std::string(command.name) + " needs " + operand_list(command) +
                     " in any order, and takes " + (command.takes_q() ? "q, " : "") + modulus +
                     " and _ for a column to skip");
  };
  std::vector<Column> columns;
  std::vector<std::string_view> names;
  std::size_t operands = 0;
  for (std::size_t begin = 0; begin <= list.size();) {
    const std::size_t end = std::min(list.find(',', begin), list.size());
    names.push_back(trimmed(list.substr(begin, end - begin)));
    begin = end + 1;
    Column& column = columns.emplace_back(column_named(names.back(), command, operands));
    if (column.role == Role::undecided) column.role = Role::modulus;
    if (column.role == Role::operand) ++operands;
  }
  take_m_as_k(columns, command, modulus_given);
  match_other_case(columns, command);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    if (!column.used() && names[i] != "_") throw refusal("has the unknown name " + cite(names[i]));
    const auto same = [&](const Column& other) { return other.means_the_same(column); };
    if (column.used() && std::any_of(std::as_const(columns).data(), &column, same)) {
      throw refusal("repeats a column with " + cite(names[i]));
    }
  }
  const auto is_operand = [](const Column& column) { return column.role == Role::operand; };
  if (std::cmp_less(std::count_if(columns.begin(), columns.end(), is_operand), command.arity()))
    throw refusal("leaves out an operand");
  return columns;
}

}  // namespace modcomb::cli
