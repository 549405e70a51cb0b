// One hypergeometric series at many points, each with a modulus of its own, by a forest of remainder trees over the
// series' triangular matrices (Costa, Gerbicz and Harvey; Costa, Kedlaya and Roe). For all the primes up to N it takes
// O(N log^3 N) time.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/formula/series/tree/series_tree_cost.hpp"
#include "modcomb/detail/formula/series/tree/stretch_forest.hpp"

namespace modcomb::detail {

/// Fills in each point's value. The points may come in any order. `above` and `below` must not be 0 at any step that a
/// point has. If the moduli are too long for the budget they are shared among forests, each of which starts at step 0.
inline void find_series_points(const Recurrence<mpz_class>& recurrence, std::span<SeriesPoint> points,
                               double budget_bytes, const Task& task) {
  std::vector<SeriesPoint*> sorted;
  sorted.reserve(points.size());
  for (SeriesPoint& point : points) sorted.push_back(&point);
  const auto fewer_steps = [](const SeriesPoint* a, const SeriesPoint* b) { return a->steps < b->steps; };
  if (!std::is_sorted(sorted.begin(), sorted.end(), fewer_steps)) std::sort(sorted.begin(), sorted.end(), fewer_steps);

  struct Group {
    std::span<SeriesPoint* const> points;
    u64 bits;

    double work() const { return real(points.back()->steps) + real(bits); }
  };
  // The groups are filled from the top, so that the one that is not full has the fewest steps.
  const double most_bits = 64 * ForestShape::most_moduli_words(budget_bytes);
  std::vector<Group> groups;
  double work = 0;
  for (size_t end = sorted.size(); end != 0;) {
    size_t first = end - 1;
    u64 bits = bits_in(sorted[first]->modulus);
    while (first != 0 && real(bits + bits_in(sorted[first - 1]->modulus)) <= most_bits)
      bits += bits_in(sorted[--first]->modulus);
    groups.push_back({{sorted.data() + first, end - first}, bits});
    work += groups.back().work();
    end = first;
  }
  for (const Group& group : groups)
    StretchForest(recurrence, group.points, group.bits, budget_bytes, task.part(group.work(), work)).run();
}

}  // namespace modcomb::detail
