// Writes library code as it was laid out, less its comments and what has been left out of it.
#pragma once

#include <span>
#include <string>

#include "bundle/tokens.hpp"

namespace modcomb::cli {

/// `tokens` are some of those of `source`, in order. A tab stands for four spaces of indentation. The text ends with a
/// line end.
std::string lay_out(std::string_view source, std::span<const Token> tokens);

}  // namespace modcomb::cli
