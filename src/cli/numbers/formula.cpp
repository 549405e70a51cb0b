#include "numbers/formula.hpp"

#include "numbers/number.hpp"

namespace modcomb::cli {

Formula::Formula(const std::string& text, std::string place, const std::string& variable)
    : text_(text), place_(std::move(place)) {
  try {
    constant_ = read_fraction_argument(text, place_);
    if (constant_.get_den() == 1 && constant_.get_num().fits_ulong_p()) word_ = constant_.get_num().get_ui();
  } catch (const Failure&) {
    if (text.find(variable) == std::string::npos) throw;
    expression_ = citing(text, place_, [&] { return read_expression(text, variable); });
    if (!expression_->varies()) throw;
  }
}

mpq_class Formula::fraction(const mpz_class& variable) const {
  return varies() ? citing(text_, place_, [&] { return expression_->value(variable); }) : constant_;
}

mpz_class Formula::number(const mpz_class& variable) const {
  return citing(text_, place_, [&] { return whole(varies() ? expression_->value(variable) : constant_); });
}

mpz_class Formula::positive(const mpz_class& variable) const {
  mpz_class value = number(variable);
  if (value <= 0) throw bad_input(cite(text_) + " " + place_ + " is not positive");
  return value;
}

}  // namespace modcomb::cli
