// How --threads and --max-memory are shared between the command's buffers and the library.
#pragma once

#include <cstddef>
#include <optional>

#include "request.hpp"

namespace modcomb::cli {

struct Budget {
  Options options;                    ///< For each engine.
  u64 idle_bytes = 0;                 ///< For the tables of engines that are not in use.
  unsigned workers = 1;               ///< Threads that each read, answer and print a block at a time.
  std::size_t block_bytes = 0;        ///< Of input.
  std::size_t large_block_bytes = 0;  ///< For rows whose many moduli share their work.
  std::size_t block_rows = 0;
  std::size_t wide_bytes = 0;  ///< For the rows of a block that are past a word.
};

Budget budget_for_one_query(const Request& request);

/// `parallel` says whether several blocks can be answered at once. `input_bytes` is known for a file.
Budget budget_for_stream(const Request& request, bool own_moduli, bool parallel, std::optional<u64> input_bytes);

Budget budget_for_sweep(const Request& request, bool own_moduli);

/// Has the allocator keep a few freed megabytes, for work that makes and frees the same buffers for every batch.
void keep_freed_memory(const Request& request);

}  // namespace modcomb::cli
