// Plans and runs many sums along rows whose n is below a prime modulus, for sum/sum_lucas.hpp. The sums with the
// smallest n share a table, and the others go one by one.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "modcomb/detail/plan/modulus.hpp"
#include "modcomb/detail/sum/sum_methods.hpp"

namespace modcomb::detail {

using RowPointPlanner = Planner<RowPointMethods>;

template <class Int>
class RowPoints {
 public:
  void reserve(size_t count) { points_.reserve(count); }

  /// Asks for the point at k <= n, which `run` writes to `answer`.
  void add(const Int& n, u64 k, RowPoint<Int>& answer) { points_.push_back({n, k, &answer}); }

  Estimate plan(Component<Int>& component, double budget);
  void run(Component<Int>& component, const Task& task) const;

 private:
  struct Point {
    Int n;
    u64 k;
    RowPoint<Int>* answer;
    Method method = Method::automatic;
    double ns = 0;  ///< The time of this point with no table, by `method`.
  };

  static RowPointProblem<Int> problem(const Component<Int>& component, const Point& point = {}) {
    return {component.factor, component.costs, point.n, point.k};
  }

  void sort_points();
  void choose_shared(Component<Int>& component, bool all);

  std::vector<Point> points_;
  size_t shared_ = 0;  ///< How many points, from the first, share the table.
  Conditions conditions_;
  Choice choice_;
  double ns_ = 0;
};

template <class Int>
Estimate RowPoints<Int>::plan(Component<Int>& component, double budget) {
  conditions_ = RowPointPlanner::conditions(problem(component), component.context(), budget);
  sort_points();
  Estimate longest = overhead(0, "the digits alone give it");
  double work_bytes = 0;
  std::vector<Estimate> priced(points_.size() < 1024 ? 1 : 256);
  for (Point& point : points_) {
    // Among many points, those whose k agree in their first three bits are priced as the first of them.
    const unsigned dropped = bit_length(point.k >> 3);
    Estimate& alone = priced[priced.size() == 1 ? 0 : 4 * dropped + (point.k >> dropped)];
    if (priced.size() == 1 || alone.ns == impossible_ns)
      alone = RowPointPlanner::cheapest(problem(component, point), conditions_);
    point.method = alone.method;
    point.ns = alone.ns;
    work_bytes = std::max(work_bytes, alone.work_bytes);
    if (alone.ns > longest.ns) longest = alone;
  }
  choose_shared(component, !RowPointPlanner::allows_tableless(conditions_));
  Estimate estimate = shared_ == 0 ? longest : choice_.estimate;
  ns_ = shared_ == 0 ? 0 : estimate.ns;
  for (size_t i = shared_; i < points_.size(); ++i) ns_ += points_[i].ns;
  estimate.ns = ns_;
  if (shared_ < points_.size()) estimate.work_bytes = work_bytes;
  if (conditions_.forced()) estimate.method = conditions_.wanted;
  return estimate;
}

/// Sorts the points by n. Many points take a radix sort, since std::sort would add a tenth to the time of their sums.
template <class Int>
void RowPoints<Int>::sort_points() {
  constexpr unsigned bits = 9;
  constexpr u64 radix = u64{1} << bits;
  if (points_.size() < radix / 4) {
    return std::sort(points_.begin(), points_.end(), [](const Point& a, const Point& b) { return a.n < b.n; });
  }
  u64 all = 0;
  for (const Point& point : points_) all |= saturate(point.n);
  for (unsigned shift = 0; shift < 64 && all >> shift != 0; shift += bits) {
    const auto digit = [shift](const Point& point) { return (saturate(point.n) >> shift) % radix; };
    size_t starts[radix + 1] = {};
    for (const Point& point : points_) ++starts[digit(point) + 1];
    std::partial_sum(std::begin(starts), std::end(starts), starts);
    std::vector<Point> sorted(points_.size());
    for (Point& point : points_) {
      const size_t place = starts[digit(point)]++;
      sorted[place] = std::move(point);
    }
    points_ = std::move(sorted);
  }
}

/// Chooses how many points share a table. Tries those up to each bit length of n, and takes the count that saves most.
/// With `all`, it tries only a table for every point.
template <class Int>
void RowPoints<Int>::choose_shared(Component<Int>& component, bool all) {
  shared_ = 0;
  double alone_ns = 0;
  double most_saved = -impossible_ns;
  for (size_t count = 1; count <= points_.size(); ++count) {
    alone_ns += points_[count - 1].ns;
    const u64 top = saturate(points_[count - 1].n);
    if (count < points_.size() && (all || bit_length(saturate(points_[count].n)) == bit_length(top))) continue;
    const Estimate alone = all ? Estimate{} : overhead(alone_ns / real(count), "each by itself");
    const Choice choice =
        RowPointPlanner::choose(problem(component), alone, {top, real(count), true}, component.tables, conditions_);
    if (choice.tableless() || (!all && alone_ns - choice.estimate.ns <= most_saved)) continue;
    most_saved = alone_ns - choice.estimate.ns;
    shared_ = count;
    choice_ = choice;
  }
}

template <class Int>
void RowPoints<Int>::run(Component<Int>& component, const Task& task) const {
  if (shared_ != 0) {
    const u64 top = saturate(points_[shared_ - 1].n);
    const KeptTable& table = *RowPointPlanner::obtain(problem(component), choice_, top, component.tables,
                                                      task.part(choice_.setup_ns(), ns_));
    std::vector<RowQuery<Int>> queries(shared_);
    for (size_t i = 0; i < shared_; ++i) queries[i] = {saturate(points_[i].n), points_[i].k, points_[i].answer};
    const Task walk = task.part(choice_.estimate.ns - choice_.setup_ns(), ns_);
    RowPointPlanner::with_builder(table, [&](auto method) { method.points(problem(component), table, queries, walk); });
  }
  for (size_t i = shared_; i < points_.size(); ++i) {
    const Point& point = points_[i];
    *point.answer =
        RowPointPlanner::solve({point.method}, problem(component, point), conditions_, task.part(point.ns, ns_));
  }
}

}  // namespace modcomb::detail
