#include "numbers/evaluation.hpp"

#include <string>
#include <utility>

#include "failure.hpp"

namespace modcomb::cli {
namespace {

template <class Work>
auto with_predicates(const Work& work) {
  try {
    return work();
  } catch (const detail::FormulaError& error) {
    if (error.malformed) throw;
    throw bad_input(error.reason);
  } catch (const LimitError& error) {
    throw past_limit(error.what());
  } catch (const OverflowError& error) {
    throw past_limit(std::string("is too large: ") + error.what());
  } catch (const DomainError& error) {
    throw bad_input(std::string("has no value: ") + error.what());
  }
}

/// Where no name has a value, the parser's advice about names and products would mislead.
std::string without_advice(const std::string& reason) {
  const bool about_names = reason.starts_with("unknown name") || reason.find("a product needs") != std::string::npos;
  return about_names ? reason.substr(0, reason.find("; ")) : reason;
}

}  // namespace

Expression parse_expression(std::string_view text, std::string_view variable, Constants constants,
                            Expression::Kind kind) {
  try {
    return with_predicates([&] { return Expression(text, variable, constants, kind); });
  } catch (const detail::FormulaError& error) {
    const bool has_names = !variable.empty() || !constants.empty();
    throw bad_input((kind == Expression::Kind::number ? "is not a number: " : "is not a condition: ") +
                    (has_names ? error.what() : without_advice(error.reason)));
  }
}

mpq_class value_of(const Expression& expression, const mpz_class& variable) {
  return with_predicates([&] { return expression.value(variable); });
}

mpz_class whole(mpq_class value) {
  if (value.get_den() != 1) throw bad_input("is not a whole number");
  return std::move(value.get_num());
}

}  // namespace modcomb::cli
