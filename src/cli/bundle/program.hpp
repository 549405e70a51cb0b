// What the bundler must know of the program that it is given.
#pragma once

#include "bundle/code.hpp"

namespace modcomb::cli {

/// The names that it spells, and those of `library` that its macros could paste together.
Names names_used(std::span<const Token> program, const Names& library);

Names macros_defined(std::span<const Token> program);

/// Whether it includes a file of someone else's, whose templates may use any member of the library's types.
bool includes_unknown_code(std::span<const Token> program);

}  // namespace modcomb::cli
