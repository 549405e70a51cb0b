// The values that --let gives to names.
#pragma once

#include <string_view>
#include <vector>

#include "numbers/evaluation.hpp"

namespace modcomb::cli {

/// From "n=1,000,000,k=C(n,2)". Each value may use the names before it.
std::vector<Constant> read_constants(std::string_view list);

/// Null if there is none.
const Constant* find_constant(Constants constants, std::string_view name);

}  // namespace modcomb::cli
