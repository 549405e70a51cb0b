// Answers one query for each value of a range.
#pragma once

#include "output/file.hpp"
#include "output/printer.hpp"
#include "output/progress.hpp"
#include "request.hpp"

namespace modcomb::cli {

Tally answer_sweep(const Request& request, OutputFile& output, ProgressBar& progress);

}  // namespace modcomb::cli
