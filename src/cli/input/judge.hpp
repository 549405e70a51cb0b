// The first line of a judge's file.
#pragma once

#include "input/record.hpp"
#include "request.hpp"

namespace modcomb::cli {

/// Gives the number of queries. A modulus and a q on the line go into `request`.
u64 read_judge_line(const Record& record, char separator, Request& request);

}  // namespace modcomb::cli
