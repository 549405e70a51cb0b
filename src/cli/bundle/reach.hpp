// Finds the library code that a program can reach. It goes by names and counts of arguments, and knows no types.
#pragma once

#include <vector>

#include "bundle/uses.hpp"

namespace modcomb::cli {

/// Whether the language or the standard library may use this name on a type of ours, as a range's `begin`.
bool is_standard_hook(std::string_view name);

/// For each token, whether a program that spells only the names `used` may need it.
std::vector<bool> reachable(std::span<const Token> library, const Uses& used);

}  // namespace modcomb::cli
