#include "commands.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "failure.hpp"
#include "modcomb/detail/base/suggestion.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// What other tools call our commands.
constexpr std::array<std::array<std::string_view, 2>, 11> synonyms{{
    {"choose", "binom"},
    {"comb", "binom"},
    {"combinations", "binom"},
    {"ncr", "binom"},
    {"npr", "perm"},
    {"pascal", "triangle"},
    {"subfactorial", "derangements"},
    {"modpow", "pow"},
    {"modinv", "inverse"},
    {"calc", "eval"},
    {"formula", "eval"},
}};

Command command_for(const router::Operation& operation) {
  Command command{&operation,        std::string(operation.command), {}, {}, operation.modulus, operation.summary,
                  operation.example, operation.shares_work};
  std::replace(command.name.begin(), command.name.end(), '_', '-');
  const std::size_t given = operation.columns != 0 ? operation.columns : operation.arity();
  command.operands = {operation.operands.begin(), operation.operands.begin() + given};
  if (given < operation.arity()) command.parameter = operation.operands[given];
  return command;
}

std::vector<Command> all_commands() {
  std::vector<Command> all;
  for (const router::Operation& operation : router::operations()) {
    if (!operation.command.empty()) all.push_back(command_for(operation));
  }
  all.push_back({nullptr,
                 "eval",
                 {"formula"},
                 {},
                 Modulus::optional,
                 "a formula in factorials, binomials and sums",
                 "'C(2n,n)/(n+1)' --let n=10^18 --mod 2^62"});
  all.push_back({nullptr,
                 "bundle",
                 {"file"},
                 {},
                 Modulus::none,
                 "one source file to submit to a judge",
                 "solution.cpp > submit.cpp"});
  return all;
}

std::string capitals(std::string_view word) {
  std::string text;
  for (const char letter : word) text += static_cast<char>(letter - 'a' + 'A');
  return text;
}

}  // namespace

std::string Command::synopsis() const {
  std::string text(name);
  for (std::size_t i = 0; i < arity(); ++i) text += " " + capitals(operands[i]);
  if (variadic()) text += "...";
  if (!parameter.empty()) text += " --" + std::string(parameter) + " " + capitals(parameter);
  constexpr std::array<std::string_view, 4> flags{" [--mod M]", " --mod M", " --prime P", ".cpp"};
  return text + std::string(flags[static_cast<std::size_t>(modulus)]);
}

bool Command::has_variable(std::string_view wanted) const {
  const auto same = [&](const std::string& variable) { return lowered(variable) == lowered(wanted); };
  const auto same_constant = [&](const Constant& constant) { return same(constant.name); };
  return std::any_of(operands.begin(), operands.end(), same) ||
         std::any_of(constants.begin(), constants.end(), same_constant);
}

std::string Command::modulus_column() const {
  std::string column = modulus_name();
  if (has_variable(column)) column = "modulus";
  while (has_variable(column)) column += '_';
  return column;
}

std::span<const Command> commands() {
  static const std::vector<Command> all = all_commands();
  return all;
}

const Command& find_command(std::string_view name) {
  for (const Command& command : commands()) {
    if (command.name == name) return command;
  }
  std::vector<std::string> names;
  names.reserve(commands().size());
  std::string meant = lowered(name);
  for (const Command& command : commands()) names.emplace_back(command.name);
  for (const auto& [theirs, ours] : synonyms) {
    if (meant == theirs) meant = ours;
  }
  const std::string hint = detail::suggestion(meant, names);
  throw bad_input("unknown command " + cite(name) + (hint.empty() ? "; modcomb --help lists them" : hint));
}

}  // namespace modcomb::cli
