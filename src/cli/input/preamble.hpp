// Reads what comes before the first query: sep=, the first line of a judge's file, titles and the header.
#pragma once

#include <optional>
#include <vector>

#include "input/blocks.hpp"
#include "input/layout.hpp"
#include "request.hpp"

namespace modcomb::cli {

struct Preamble {
  Layout layout;
  u64 lines = 0;
  std::optional<u64> promised;  ///< The number of queries, under --judge.
  u64 promise_line = 0;
  std::size_t row_bytes = 0;  ///< The size of the first query's line; 0 if there is none.
  std::vector<Warning> warnings;
};

/// Leaves the first query as the next line of `blocks`. A modulus and a q that hold for the whole file go into
/// `request`, whose command becomes `row` if the file lists the entries of triangles.
Preamble read_preamble(Blocks& blocks, Request& request);

}  // namespace modcomb::cli
