// The values of a range that --where keeps: all of them in order, or a sample.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sweep/range.hpp"
#include "sweep/varying.hpp"

namespace modcomb::cli {

/// Gives the kept values in order, each as its distance from the first of the range.
class Selection {
 public:
  Selection(const Range& range, const std::optional<Varying>& condition)
      : range_(range), condition_(condition), walk_(range) {}

  /// Tries the next few values, and sets `offsets` to those that are kept, which may be none. Without a condition there
  /// are at most `wanted`. Gives false at the end of the range, and after a failure.
  bool next(std::vector<u64>& offsets, std::size_t wanted);

  u64 tried = 0;
  u64 last_tried = 0;              ///< Its offset.
  std::optional<Failure> failure;  ///< Of the condition, at `last_tried`.
  double slow_seconds = 0;         ///< The processor time of the conditions that could not be computed on words.

 private:
  bool filter_words(std::vector<u64>& offsets) const;
  void filter_numbers(std::vector<u64>& offsets);

  const Range& range_;
  const std::optional<Varying>& condition_;
  RangeWalk walk_;
  bool quick_ = false;  ///< Whether the last values were filtered on words.
};

/// What a sample tells of the kept values.
struct Survey {
  double rows = 0;                  ///< About how many there are.
  std::vector<mpz_class> sample{};  ///< Evenly spread and ascending.
  double seconds = 0;               ///< The time to find them all.
};

/// Throws if the condition is past a limit at a value of the sample.
Survey survey(const Range& range, const std::optional<Varying>& condition, unsigned sample_size);

}  // namespace modcomb::cli
