// What the bundler must know of the program that it is given.
#pragma once

#include "bundle/uses.hpp"

namespace modcomb::cli {

/// The names that it spells, and those of `library` that its macros could paste together.
Uses names_used(std::span<const Token> program, const Names& library);

/// The macros that may expand to a comma or a lone bracket, and so change how many arguments a call has.
Names spreading_macros(std::span<const Token> program);

Names macros_defined(std::span<const Token> program);

/// Whether the operand of an #include names a header of the compiler, the system or the library.
bool is_known_header(std::string_view argument);

/// Whether it includes a file of someone else's, whose templates may use any member of the library's types.
bool includes_unknown_code(std::span<const Token> program);

}  // namespace modcomb::cli
