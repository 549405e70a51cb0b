#include "sweep/varying.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "numbers/number.hpp"

namespace modcomb::cli {
namespace {

bool fits_word(const mpq_class& value) { return value.get_den() == 1 && value.get_num().fits_ulong_p(); }

}  // namespace

Varying::Varying(const std::string& text, std::string place, const std::string& variable, Constants constants,
                 Expression::Kind kind)
    : text_(text),
      place_(std::move(place)),
      expression_(citing(text, place_, [&] { return parse_expression(in_grammar(text), variable, constants, kind); })),
      is_variable_(text == variable) {
  if (!expression_.varies()) constant_ = citing(text_, place_, [&] { return value_of(expression_); });
}

mpq_class Varying::fraction(const mpz_class& variable) const {
  if (is_variable_) return variable;
  return constant_ ? *constant_ : citing(text_, place_, [&] { return value_of(expression_, variable); });
}

mpz_class Varying::number(const mpz_class& variable) const {
  if (is_variable_) return variable;
  if (constant_ && constant_->get_den() == 1) return constant_->get_num();
  return citing(text_, place_, [&] { return whole(value_of(expression_, variable)); });
}

mpz_class Varying::at_least(unsigned least, const mpz_class& variable) const {
  mpz_class value = number(variable);
  if (value >= least) return value;
  throw bad_input(cite(text_) + " " + place_ + " is not " +
                  (least == 1 ? "positive" : std::to_string(least) + " or more"));
}

bool Varying::words(std::span<const u64> variable, u64* out) const {
  if (quick_words(variable, out)) return true;
  mpz_class at;
  try {
    for (const u64 x : variable) {
      at = static_cast<unsigned long>(x);
      const mpq_class value = fraction(at);
      if (!fits_word(value)) return false;
      *out++ = value.get_num().get_ui();
    }
  } catch (const Failure&) {
    return false;
  }
  return true;
}

bool Varying::quick_words(std::span<const u64> variable, u64* out) const {
  if (is_variable_ || variable.empty()) {
    std::copy(variable.begin(), variable.end(), out);
    return true;
  }
  if (constant_) {
    if (!fits_word(*constant_)) return false;
    std::fill_n(out, variable.size(), constant_->get_num().get_ui());
    return true;
  }
  if (variable.back() > u64{std::numeric_limits<std::int64_t>::max()}) return false;
  std::vector<std::int64_t> values;
  if (!expression_.small_values(std::vector<std::int64_t>(variable.begin(), variable.end()), values)) return false;
  std::copy(values.begin(), values.end(), out);
  return *std::min_element(values.begin(), values.end()) >= 0;
}

}  // namespace modcomb::cli
