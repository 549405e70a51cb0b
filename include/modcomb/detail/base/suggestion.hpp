// Guessing what a mistyped name meant.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
inline size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& best = cost[i][j];
      best = std::max(i, j);
      if (i == 0 || j == 0) continue;
      best = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) best = std::min(best, cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

/// "; did you mean X?" for the nearest of `names`, whatever its case, or nothing if none is near.
inline std::string suggestion(std::string_view typed, std::span<const std::string> names) {
  const auto comparable = [](std::string_view name) {
    std::string word(name.substr(0, 40));
    std::transform(word.begin(), word.end(), word.begin(), lower_case);
    return word;
  };
  const std::string word = comparable(typed);
  // Scores are doubled distances, so that a shortened or lengthened name ranks between one slip and two.
  size_t best = word.size() < 5 ? 4 : 5;
  std::string hint;
  for (const std::string& name : names) {
    const std::string other = comparable(name);
    size_t score = 2 * edit_distance(word, other);
    const bool same_start = other.starts_with(word) || (word.starts_with(other) && other.size() > 1);
    if (same_start && word.size() > 2) score = std::min<size_t>(score, 3);
    if (score < best) {
      best = score;
      hint = formatted("; did you mean %s?", name.c_str());
    }
  }
  return hint;
}

}  // namespace modcomb::detail
