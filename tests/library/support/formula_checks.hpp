// Short ways to ask for a formula's value, or for its error.
#pragma once

#include "support/cases.hpp"
#include "support/random_formulas.hpp"

namespace modcomb::test {

using big::Formula;

/// The value of a text such as "2^61-1".
inline Big integer(const std::string& text) { return Formula(text).evaluate().get_num(); }

/// What work() returns, as text, or else "error: " or "limit: " and the message.
template <class Work>
std::string outcome_of(const Work& work) {
  try {
    return work().get_str();
  } catch (const DomainError& error) {
    return std::string("error: ") + error.what();
  } catch (const LimitError& error) {
    return std::string("limit: ") + error.what();
  }
}

/// With an empty modulus, the value is exact.
inline std::string evaluated(const std::string& text, const std::string& modulus = "",
                             const Formula::Variables& values = {}, const Options& options = {}) {
  if (modulus.empty()) return outcome_of([&] { return Formula(text, options).evaluate(values); });
  return outcome_of([&] { return Formula(text, options).evaluate(values, integer(modulus)); });
}

inline ::testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
}

}  // namespace modcomb::test
