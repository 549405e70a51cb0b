// Several methods under one name. A planner tells the methods of its list apart by their names, so those that share a
// name enter the list as one.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "modcomb/detail/plan/method.hpp"

namespace modcomb::detail {

/// Whether a way's estimate is absent must depend on the problem alone, so that `solve` finds a way again.
template <class First, class... Others>
struct CheapestWay : Tableless {
  static constexpr Method name = First::name;
  static_assert(((Others::name == name) && ...));

  /// The first way's obstacle, if every way has one.
  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return (Others::obstacle(problem) && ...) ? First::obstacle(problem) : nullptr;
  }

  /// Work that does not fit the memory is no option, unless the method is forced.
  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions& conditions) {
    const Estimate best = cheapest(problem, conditions).second;
    return best.work_bytes > conditions.budget && !conditions.forced() ? Estimate{} : best;
  }

  template <class Problem>
  static auto solve(const Problem& problem, const Conditions& conditions, const Task& task) {
    using Solver =
        decltype(First::solve(problem, conditions, task)) (*)(const Problem&, const Conditions&, const Task&);
    const Solver solvers[] = {&solve_by<First, Problem>, &solve_by<Others, Problem>...};
    return solvers[cheapest(problem, conditions).first](problem, conditions, task);
  }

 private:
  template <class Way, class Problem>
  static auto solve_by(const Problem& problem, const Conditions& conditions, const Task& task) {
    return Way::solve(problem, conditions, task);
  }

  /// The place and the estimate of the quickest way, among those that fit the memory if any does.
  template <class Problem>
  static std::pair<size_t, Estimate> cheapest(const Problem& problem, const Conditions& conditions) {
    const std::array<Estimate, 1 + sizeof...(Others)> estimates{
        First::obstacle(problem) ? Estimate{} : First::estimate(problem, conditions),
        (Others::obstacle(problem) ? Estimate{} : Others::estimate(problem, conditions))...};
    const auto rank = [&](const Estimate& way) {
      return std::pair(way.absent() ? 2 : way.work_bytes > conditions.budget ? 1 : 0, way.ns);
    };
    const auto best = std::min_element(estimates.begin(), estimates.end(),
                                       [&](const Estimate& a, const Estimate& b) { return rank(a) < rank(b); });
    return {static_cast<size_t>(best - estimates.begin()), *best};
  }
};

}  // namespace modcomb::detail
