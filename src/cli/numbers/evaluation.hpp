// The library's exact expressions, such as 1e9+7, (2^61-2)/6 and p%4==1, with their errors put as Failures.
#pragma once

#include <gmpxx.h>

#include <span>
#include <string_view>

#include "expression.hpp"

namespace modcomb::cli {

using detail::Expression;
/// A name that --let gives a value.
using Constant = detail::NamedValue;
using Constants = std::span<const Constant>;

// The message of a Failure from these is a predicate, such as "is not a whole number", for the caller to put the text
// and its place in front of.

Expression parse_expression(std::string_view text, std::string_view variable = {}, Constants constants = {},
                            Expression::Kind kind = Expression::Kind::number);
mpq_class value_of(const Expression& expression, const mpz_class& variable = 0);
/// Throws if it is a fraction.
mpz_class whole(mpq_class value);

}  // namespace modcomb::cli
