// Answers the queries of a file or of standard input.
#pragma once

#include "output/file.hpp"
#include "output/printer.hpp"
#include "output/progress.hpp"
#include "request.hpp"

namespace modcomb::cli {

/// The answers before a line that fails are all written, in order, and none after it.
Tally answer_stream(Request request, OutputFile& output, ProgressBar& progress);

}  // namespace modcomb::cli
