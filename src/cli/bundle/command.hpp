// The `bundle` command: reads the user's files, and writes the bundle.
#pragma once

#include "output/file.hpp"
#include "request.hpp"

namespace modcomb::cli {

void bundle_file(const Request& request, OutputFile& output);

}  // namespace modcomb::cli
