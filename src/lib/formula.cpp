// Formulas, and the command's numbers.
#include "modcomb/detail/definitions/formula.hpp"

#include "expression.hpp"

namespace modcomb::detail {

struct Expression::State {
  Syntax syntax;
  Scope constants{};
  std::optional<size_t> variable{};  ///< Its slot, if it is used.
};

Expression::Expression(std::string_view text, std::string_view variable, std::span<const NamedValue> constants,
                       Kind kind) {
  State state{parse_formula(text, kind == Kind::number ? Grammar::number : Grammar::condition)};
  std::vector<std::string> names;
  for (const NamedValue& constant : constants) names.push_back(constant.name);
  if (!variable.empty()) names.emplace_back(variable);
  state.constants.columns.resize(state.syntax.slots.size());
  for (const size_t slot : state.syntax.root.slots) {
    const auto found =
        static_cast<size_t>(std::find(names.begin(), names.end(), state.syntax.slots[slot].name) - names.begin());
    if (found == names.size()) fail_unknown_name(state.syntax, slot, names);
    if (found == constants.size()) state.variable = slot;
    state.constants.columns[slot] = Exacts::of({found < constants.size() ? constants[found].value : 0});
  }
  state_ = std::make_shared<const State>(std::move(state));
}

bool Expression::varies() const { return state_->variable.has_value(); }

mpq_class Expression::value(const mpz_class& variable) const {
  ExactEvaluator evaluator(state_->syntax);
  load_row(evaluator, state_->syntax.root, state_->constants, 0);
  if (varies()) evaluator.set(*state_->variable, variable);
  return evaluator.value(state_->syntax.root);
}

bool Expression::small_values(std::span<const i64> variable, std::vector<i64>& out) const {
  if (variable.empty() || *std::min_element(variable.begin(), variable.end()) < -max_small) return false;
  Scope scope{variable.size(), state_->constants.columns};
  if (varies()) scope.columns[*state_->variable].words.assign(variable.begin(), variable.end());
  return small_column(state_->syntax, state_->syntax.root, scope, out);
}

}  // namespace modcomb::detail
