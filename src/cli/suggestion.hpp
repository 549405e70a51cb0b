// Guessing what a mistyped name meant.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace modcomb::cli {

/// "; did you mean X?" for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view typed, std::span<const std::string> names);

}  // namespace modcomb::cli
