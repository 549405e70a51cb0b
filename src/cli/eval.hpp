// The formula of `eval`, and where each of its variables comes from.
#pragma once

#include <string_view>

#include "modcomb/big.hpp"
#include "request.hpp"

namespace modcomb::cli {

/// Gives the request a command of its own. Its operands are the variables that request.constants do not give, in the
/// order of their first use. In a sweep there may be none but the sweep's.
void take_formula(std::string_view text, Request& request);

/// For a formula with an operand that nothing gives. The Failure points at the name, and suggests the nearest known
/// one.
[[noreturn]] void refuse_unknown_name(const Request& request);

big::Formula::Variables as_variables(Constants constants);

}  // namespace modcomb::cli
