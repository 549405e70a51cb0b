// The command line.
#pragma once

#include <string>
#include <variant>

#include "request.hpp"

namespace modcomb::cli {

/// What to do, or the text that --help or --version asks for. Throws a Failure for bad usage.
std::variant<Request, std::string> parse_arguments(int argc, const char* const* argv);

}  // namespace modcomb::cli
