#include "budget.hpp"

#include <algorithm>
#include <cstdlib>

#include "answerer.hpp"
#include "router/process.hpp"

namespace modcomb::cli {
namespace {

constexpr u64 mebibyte = u64{1} << 20U;

// The code, the shared libraries, the stacks and the printer's buffers.
constexpr u64 program_bytes = 6 * mebibyte;

// A block's text, columns and answers stay in the second-level cache from reading to writing.
constexpr std::size_t usual_block_bytes = std::size_t{1} << 17U;
// A row has two bytes of text at least, but seldom under eight. Then a block is taken in several turns.
constexpr std::size_t bytes_per_row = 8;
// Text, four columns of words, wide rows, and the rows grouped by modulus or printed.
constexpr u64 memory_per_block_byte = 24;

constexpr u64 small_input_bytes = 4096;
constexpr double small_input_room = 3 * mebibyte;

// One worker reads at a time and one writes, and those are a fifth of the work each.
constexpr unsigned max_workers = 12;

/// A limit too small for the program itself still leaves the library something to work with.
u64 left_after(u64 limit, u64 spent) { return std::max(limit - std::min(limit, spent), (limit + 3) / 4); }

/// The library allows an exact value eight times its size in work space. Turning it into decimal takes up to twelve.
u64 less_printing(u64 bytes, const Request& request, bool exact) {
  return exact && !request.command->prints_rows() ? bytes - bytes / 3 : bytes;
}

}  // namespace

Budget budget_for_one_query(const Request& request) {
  Budget budget{request.options};
  budget.options.max_memory =
      less_printing(left_after(request.options.max_memory, program_bytes), request, !request.modulus);
  return budget;
}

Budget budget_for_stream(const Request& request, bool own_moduli, bool parallel, std::optional<u64> input_bytes) {
  Budget budget = budget_for_one_query(request);
  // Asking the system for its limits would take longer than a small file's answers.
  const bool small = input_bytes && *input_bytes <= small_input_bytes;
  if (budget.options.threads == 0 && !small) budget.options.threads = router::usable_cores();
  const u64 limit = request.options.max_memory;
  // The library minds what the process has for its own tables, but not for these.
  const double room = std::min(static_cast<double>(limit), small ? small_input_room : router::memory_room().bytes);
  const u64 most_text = static_cast<u64>(room / 8) / memory_per_block_byte;
  // The sums of a batch share their work, so the larger it is the less each costs.
  const bool one_large_block = request.command->shares_work;
  budget.block_bytes = std::clamp<u64>(most_text, 4096, one_large_block ? 32 * mebibyte : usual_block_bytes);
  if (parallel && !one_large_block && !small) {
    const u64 most = std::min(budget.options.threads, max_workers);
    budget.workers = static_cast<unsigned>(std::clamp<u64>(most_text / budget.block_bytes, 1, most));
  }
  const u64 large = own_moduli ? std::min(most_text / budget.workers, 32 * mebibyte) : 0;
  budget.large_block_bytes = std::max<u64>(budget.block_bytes, large);
  budget.block_rows = budget.large_block_bytes / std::max(bytes_per_row, 2 * request.command->arity());
  budget.wide_bytes = own_moduli ? 4 * budget.large_block_bytes : 0;
  const u64 tables =
      left_after(limit, program_bytes + budget.workers * budget.large_block_bytes * memory_per_block_byte);
  budget.idle_bytes = tables / 4;
  budget.options.max_memory = less_printing(tables - budget.idle_bytes, request, !request.modulus && !own_moduli);
  return budget;
}

Budget budget_for_sweep(const Request& request, bool own_moduli) {
  // Its value, four columns of words, and its place among the rows of its modulus.
  constexpr u64 memory_per_row = 104;
  constexpr u64 most_rows = u64{1} << 22U;

  Budget budget{request.options};
  const u64 limit = request.options.max_memory;
  const auto share = static_cast<u64>(std::min(static_cast<double>(limit), router::memory_room().bytes) / 4);
  budget.block_rows =
      std::clamp<u64>(share / (Answerer::has_wide_batches(request) ? 4 : 1) / memory_per_row, 64, most_rows);
  budget.wide_bytes = share / 4;
  const u64 tables = left_after(limit, program_bytes + share);
  budget.idle_bytes = own_moduli ? tables / 16 : 0;
  budget.options.max_memory = less_printing(tables - budget.idle_bytes, request, !request.modulus && !own_moduli);
  return budget;
}

// glibc returns free memory to the system once there is twice as much as the largest block freed so far. Faulting it in
// again for each batch takes as long as the answers. Unlike mallopt, this leaves that threshold free to grow.
void keep_freed_memory(const Request& request) {
  void* volatile block = std::malloc(std::min(4 * mebibyte, request.options.max_memory / 128));
  std::free(block);
}

}  // namespace modcomb::cli
