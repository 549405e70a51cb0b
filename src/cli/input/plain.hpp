// The fast path of the reader: lines that differ from a model line in their digits alone.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "failure.hpp"

namespace modcomb::cli {

/// One byte of the model line that is not a digit.
struct Step {
  char byte = 0;
  bool after_digits = false;
  u64* values = nullptr;  ///< Where the number before it goes, one for each line; null to drop it.
};

inline constexpr std::size_t max_steps = 32;

struct Scanned {
  std::size_t rows = 0;
  std::size_t bytes = 0;
};

/// Reads at most `most` lines, and stops before one that departs from `steps` or has a number of 2^64 or more. `text`
/// must lie in a Block, whose padding is read.
Scanned scan_plain(std::string_view text, std::span<const Step> steps, std::size_t most);

}  // namespace modcomb::cli
