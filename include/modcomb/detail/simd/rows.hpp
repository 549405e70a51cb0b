// Reads many rows of decimal numbers at once, where each row is spaced like the first.
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/text.hpp"

namespace modcomb::detail {

constexpr bool is_white_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

struct RowsRead {
  size_t rows;
  size_t bytes;
};

/// The most text that read_rows takes: it stays in the first-level cache.
inline constexpr size_t row_window = 4096;

/// Reads up to `most` rows of `width` numbers, and stops before one that is cut short, is spaced in another way, or
/// holds anything else. The text starts at a number, and has the margins that the kernels of text.hpp need.
MODCOMB_NOINLINE inline RowsRead read_rows(const char* text, size_t size, u64* const* columns, size_t width,
                                           size_t most) {
  std::int32_t breaks[1 + row_window + non_digit_slack];
  breaks[0] = -1;
  std::int32_t* const ends = breaks + 1;
  const size_t found = find_non_digits(text, size, ends);
  const auto follows_digits = [=](size_t i) { return ends[i] != (ends - 1)[i] + 1; };

  // A break is a non-digit. `stride` counts those of the first row: one after each number, and any more white space.
  size_t stride = 0;
  size_t numbers = 0;
  for (; stride < found && (numbers < width || !follows_digits(stride)); ++stride) {
    if (!is_white_space(text[ends[stride]])) break;
    numbers += follows_digits(stride);
  }
  if (numbers < width) return {0, 0};

  size_t rows = std::min(found / stride, most);
  for (size_t step = 0; step < stride; ++step) {
    const char space = text[ends[step]];
    if (follows_digits(step)) {
      rows = read_decimals(text, ends + step, stride, rows, space, *columns++);
    } else {
      size_t row = 0;
      for (size_t i = step; row < rows && text[ends[i]] == space && !follows_digits(i); i += stride) ++row;
      rows = row;
    }
  }
  return {rows, size_t(breaks[rows * stride] + 1)};
}

}  // namespace modcomb::detail
