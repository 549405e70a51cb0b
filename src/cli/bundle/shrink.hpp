// Writes library code in as few bytes as keep its meaning.
#pragma once

#include <span>
#include <string>

#include "bundle/names.hpp"

namespace modcomb::cli {

/// Drops comments and needless space, joins neighbouring blocks of one namespace, and moves unconditional system
/// includes to the front, once each. It defines those abbreviations that pay, and undefines them again. The text ends
/// with a line end.
std::string shrink(std::span<const Token> tokens, const Abbreviations& abbreviations);

}  // namespace modcomb::cli
