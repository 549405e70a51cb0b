#include "eval.hpp"

#include <memory>

#include "numbers/constants.hpp"
#include "numbers/number.hpp"
#include "numbers/text.hpp"
#include "translation.hpp"

namespace modcomb::cli {

void take_formula(std::string_view text, Request& request) {
  const auto command = std::make_shared<Command>(*request.command);
  request.command = command.get();
  request.own_command = command;
  command->formula = citing(text, "for the formula", [&] { return in_grammar(text); });
  const big::Formula formula = translating(request, [&] { return big::Formula(command->formula); });
  command->operands.clear();
  for (const std::string& name : formula.variables()) {
    if (const Constant* constant = find_constant(request.constants, name)) {
      command->constants.push_back(*constant);
    } else {
      command->operands.push_back(name);
    }
  }
  for (const std::string_view name : names_in(command->formula)) {
    const router::Operation* operation = router::find_operation(name);
    if (operation != nullptr && operation->shares_work) command->shares_work = true;
  }
  if (!request.sweep) return;
  for (const std::string& name : command->operands) {
    if (name != request.sweep->range.variable) refuse_unknown_name(request);
    request.sweep->operands.emplace_back(name, "", name, Constants());
  }
}

void refuse_unknown_name(const Request& request) {
  big::Formula::Variables known = as_variables(request.constants);
  if (request.sweep) known.emplace_back(request.sweep->range.variable, 0);
  std::string message;
  try {
    big::Formula(request.command->formula).evaluate(known, std::span<mpq_class>());
  } catch (const DomainError& error) {
    message = error.what();
  }
  constexpr std::string_view advice = "give it a value";
  if (const std::size_t at = message.find(advice); at != npos)
    message.insert(at + advice.size(), request.sweep ? " with --let" : " with --let, --for or a column of input");
  throw bad_input(message);
}

big::Formula::Variables as_variables(Constants constants) {
  big::Formula::Variables variables;
  for (const Constant& constant : constants) variables.emplace_back(constant.name, constant.value);
  return variables;
}

}  // namespace modcomb::cli
