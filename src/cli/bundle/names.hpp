// Short names for the library's internal ones, since judges cap the size of a source file.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "bundle/tokens.hpp"

namespace modcomb::cli {

using Renaming = std::map<std::string_view, std::string>;

/// Leaves alone every name that the user's code mentions, and takes no short name that either side uses.
Renaming choose_short_names(std::span<const Token> library, std::span<const Token> user);

}  // namespace modcomb::cli
