// Finds the library code that a program can reach. It goes by names alone, so it keeps every overload and
// specialisation of a name that is used.
#pragma once

#include <vector>

#include "bundle/code.hpp"

namespace modcomb::cli {

/// Whether the language or the standard library may use this name on a type of ours, as a range's `begin`.
bool is_standard_hook(std::string_view name);

/// For each token, whether a program that spells only the names `used` may need it.
std::vector<bool> reachable(std::span<const Token> library, const Names& used);

}  // namespace modcomb::cli
