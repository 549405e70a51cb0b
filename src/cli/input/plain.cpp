#include "input/plain.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "modcomb/detail/simd/text.hpp"

namespace modcomb::cli {
namespace {

// The text is taken in windows that stay in the first-level cache. The first is small, as a file may have few lines
// of one shape in a row.
constexpr std::size_t first_window = 256;
constexpr std::size_t max_window = 4096;

/// How many of `rows` lines hold `step` as they should. `ends[0]` is where it should be in the first line.
std::size_t read_step(const char* text, const std::int32_t* ends, std::size_t stride, std::size_t rows, Step step,
                      u64* values) {
  if (step.after_digits) return detail::read_decimals(text, ends, stride, rows, step.byte, values);
  std::size_t row = 0;
  for (; row < rows && text[ends[0]] == step.byte && ends[0] == ends[-1] + 1; ends += stride) ++row;
  return row;
}

}  // namespace

Scanned scan_plain(std::string_view text, std::span<const Step> steps, std::size_t most) {
  std::array<std::int32_t, 1 + max_window + detail::non_digit_slack> breaks;
  std::array<u64, max_window / 2> dropped;
  breaks[0] = -1;
  Scanned done;
  for (std::size_t window = first_window; done.rows < most; window = std::min(4 * window, max_window)) {
    const std::string_view part = text.substr(done.bytes, window);
    const std::size_t found = detail::find_non_digits(part.data(), part.size(), &breaks[1]);
    // A line has two bytes at least, which bounds what `dropped` must hold.
    const std::size_t lines = std::min({found / steps.size(), most - done.rows, dropped.size()});
    std::size_t rows = lines;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      u64* const values = steps[i].values != nullptr ? steps[i].values + done.rows : dropped.data();
      rows = read_step(part.data(), &breaks[1 + i], steps.size(), rows, steps[i], values);
    }
    done.rows += rows;
    done.bytes += static_cast<std::size_t>(breaks[rows * steps.size()] + 1);
    if (rows < lines || rows == 0) break;
  }
  return done;
}

}  // namespace modcomb::cli
