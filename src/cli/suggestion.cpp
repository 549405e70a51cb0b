#include "suggestion.hpp"

#include <algorithm>
#include <vector>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = cost[i][j];
      best = std::max(i, j);
      if (i == 0 || j == 0) continue;
      best = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) best = std::min(best, cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string suggestion(std::string_view typed, std::span<const std::string> names) {
  const std::string word = lowered(typed.substr(0, 40));
  // Scores are doubled distances, so that a shortened or lengthened name ranks between one slip and two.
  std::size_t best = word.size() < 5 ? 4 : 5;
  std::string hint;
  for (const std::string& name : names) {
    std::size_t score = 2 * edit_distance(word, name);
    const bool same_start = name.starts_with(word) || word.starts_with(name);
    if (same_start && word.size() > 2) score = std::min<std::size_t>(score, 3);
    if (score < best) {
      best = score;
      hint = "; did you mean " + name + "?";
    }
  }
  return hint;
}

}  // namespace modcomb::cli
