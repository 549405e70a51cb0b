// Many series, each modulo a prime power. Those that have one recurrence and many primes go together to the remainder
// forest, where that pays. Each of the others goes by itself.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "modcomb/detail/formula/series/local_series.hpp"
#include "modcomb/detail/formula/series/tree/series_tree.hpp"

namespace modcomb::detail {

class SeriesBatch {
 public:
  struct Item {
    const Series* series;
    AnyInteger terms;
    const Factor<mpz_class>* factor;
    Estimate alone{};
    bool joint = false;        ///< Whether it goes to the forest.
    PAdic<mpz_class> value{};  ///< As LocalSeries gives it.
  };

  std::vector<Item> items;
  /// For all the items that go to the forest. Absent if there are none.
  Estimate forest;

  SeriesBatch(const Options& options, double budget, unsigned threads)
      : forces_tree_(options.method == Method::tree),
        conditions_{forces_tree_ ? Method::automatic : options.method, budget, threads} {}

  /// Chooses the ways. The forest is considered only if the items have `own_moduli`. Each stands for `weight` like it.
  void plan(bool own_moduli, double weight) {
    // Threads take whole items if there are enough, and then share the memory.
    if (real(items.size()) * weight >= 2 * conditions_.threads)
      each_ = {conditions_.wanted, conditions_.budget / conditions_.threads};
    std::map<const Series*, std::vector<size_t>> by_series;
    for (size_t i = 0; i < items.size(); ++i) {
      with_local(items[i], [&](auto& local) { items[i].alone = local.estimate; });
      if (own_moduli && !conditions_.forced() && suits_forest(items[i])) by_series[items[i].series].push_back(i);
    }
    for (auto& [series, group] : by_series) {
      if (forces_tree_ || real(group.size()) * weight >= fewest_points) plan_forest(std::move(group), weight);
    }
    total_.ns = forest.absent() ? 0 : forest.ns;
    total_.bytes = forest.work_bytes;
    for (const Item& item : items) {
      if (!item.joint) total_ = {total_.ns + item.alone.ns * weight, std::max(total_.bytes, item.alone.work_bytes)};
    }
  }

  Cost cost() const { return total_; }

  /// Fills in the values.
  void run(const Task& task) {
    for (const Group& group : groups_) run_forest(group, task.part(group.ns, total_.ns));
    const bool few = each_.budget == conditions_.budget;
    const Task each_ns = (few ? task : task.alone()).part(1, total_.ns);
    // A slice takes about a millisecond, or one item.
    const auto slice = static_cast<u64>(1 + std::min(1e6 * real(items.size()) / (total_.ns + 1), 1024.0));
    for_slices((few ? task.alone() : task).part(0, 1), items.size(), slice, [&](u64 begin, size_t count) {
      double unreported_ns = 0;
      for (Item& item : std::span(items).subspan(begin, count)) {
        if (item.joint) continue;
        const bool brief = item.alone.ns < 1e6;
        unreported_ns += brief ? item.alone.ns : 0;
        run_alone(item, brief ? each_ns.alone().part(0, 1) : each_ns.part(item.alone.ns, 1));
      }
      each_ns.advance(unreported_ns, 1);
    });
  }

 private:
  static constexpr double fewest_points = 16;
  /// The forest takes an item only if its divisions cost no more digits than this.
  static constexpr u64 most_extra_digits = 32;
  /// The work and the memory that an item takes outside the forest.
  static constexpr double point_ns = 2500;
  static constexpr double point_bytes = 800;

  struct Group {
    std::vector<size_t> items;
    double ns;
  };

  template <class Visit>
  void with_local(const Item& item, const Visit& visit) const {
    const Factor<mpz_class>& factor = *item.factor;
    if (is_word(factor.q)) {
      const Factor<u64> word{convert<u64>(factor.p), factor.e, convert<u64>(factor.q), true};
      LocalSeries<u64> local(*item.series, item.terms.saturated(), item.terms.bits(), word, each_);
      return visit(local);
    }
    LocalSeries<mpz_class> local(*item.series, item.terms.saturated(), item.terms.bits(), factor, each_);
    visit(local);
  }

  void run_alone(Item& item, const Task& task) const {
    with_local(item, [&](auto& local) {
      const auto value = local.run(task);
      item.value = {value.known, value.digits, convert<mpz_class>(value.v), convert<mpz_class>(value.unit)};
    });
  }

  static u64 steps(const Item& item) { return steps_of(*item.series, item.terms.saturated()); }

  /// The exponent of p in the product of the polynomial's values over the item's steps, as far as its constant and its
  /// linear factors show.
  static u64 exponent_in(const ExactPolynomial& polynomial, const Item& item) {
    const AnyInteger p(item.factor->p);
    const u64 count = steps(item);
    AnyInteger constant = polynomial.constant;
    u64 sum = static_cast<u64>(strip_prime(constant, p)) * count;
    for (const auto& factor : polynomial.linear) {
      if (abs(factor.start) + factor.step * AnyInteger::of(count) < p) continue;
      Multiples(factor.step, p).each_power(factor.start, count, [&](u64 first, u64 stride, const AnyInteger&) {
        sum += factor.times * ((count - 1 - first) / stride + 1);
      });
    }
    return sum;
  }

  /// A sum needs the valuation of what is below, and a product that of both sides.
  static u64 extra_digits(const Item& item) {
    const Recurrence<AnyInteger>& recurrence = item.series->recurrence;
    return std::max(exponent_in(recurrence.below, item), recurrence.sums ? 0 : exponent_in(recurrence.above, item));
  }

  static bool suits_forest(const Item& item) {
    return item.factor->p != 2 && steps(item) >> 40 == 0 && extra_digits(item) <= most_extra_digits;
  }

  double forest_budget(double points) const {
    return std::max(conditions_.budget - points * point_bytes, conditions_.budget / 4);
  }

  /// Gives the forest the items up to the length that saves most.
  void plan_forest(std::vector<size_t> group, double weight) {
    std::stable_sort(group.begin(), group.end(),
                     [this](size_t i, size_t j) { return steps(items[i]) < steps(items[j]); });
    const Recurrence<mpz_class> recurrence = on_gmp(items[group[0]].series->recurrence);
    double bits = 0;
    double alone_ns = 0;
    double most_saved = 0;
    size_t taken = 0;
    Cost best;
    for (size_t count = 1; count <= group.size(); ++count) {
      const Item& item = items[group[count - 1]];
      bits += weight * Rings<mpz_class>::bits(item.factor->p) * real(item.factor->e + extra_digits(item));
      alone_ns += weight * item.alone.ns;
      if (count < group.size() && bit_length(steps(items[group[count]])) == bit_length(steps(item))) continue;
      const double points = real(count) * weight;
      Cost cost = series_tree_cost(recurrence, steps(items[group[0]]), steps(item), points, bits, forest_budget(points),
                                   conditions_.threads);
      cost.ns += points * point_ns;
      if (!forces_tree_ && (alone_ns - cost.ns <= most_saved || cost.bytes > conditions_.budget)) continue;
      most_saved = alone_ns - cost.ns;
      taken = count;
      best = cost;
    }
    if (taken == 0) return;
    group.resize(taken);
    for (const size_t i : group) items[i].joint = true;
    groups_.push_back({std::move(group), best.ns});
    forest = {Method::tree, "many primes share one product of matrices", (forest.absent() ? 0 : forest.ns) + best.ns, 0,
              std::max(forest.work_bytes, best.bytes)};
  }

  void run_forest(const Group& group, const Task& task) {
    std::vector<SeriesPoint> points;
    std::vector<unsigned> widths;
    points.reserve(group.items.size());
    for (const size_t i : group.items) {
      const Factor<mpz_class>& factor = *items[i].factor;
      widths.push_back(factor.e + static_cast<unsigned>(extra_digits(items[i])));
      points.push_back(
          {steps(items[i]), widths.back() == factor.e ? factor.q : integer_power(factor.p, widths.back())});
    }
    find_series_points(on_gmp(items[group.items[0]].series->recurrence), points, forest_budget(real(points.size())),
                       task.part(19, 20));
    for_slices(task.part(1, 20), points.size(), 256, [&](u64 begin, size_t count) {
      for (size_t i = begin; i < begin + count; ++i)
        take_point(items[group.items[i]], points[i], widths[i], task.alone().part(0, 1));
    });
  }

  void take_point(Item& item, SeriesPoint& point, unsigned width, const Task& task) const {
    const Factor<mpz_class>& factor = *item.factor;
    const PAdicRing<mpz_class> p_adics{BigRing(std::move(point.modulus)), factor.p, width};
    const PAdic<mpz_class> above = p_adics.of_residue(std::move(point.value.above), width);
    const PAdic<mpz_class> below = p_adics.of_residue(std::move(point.value.below), width);
    const bool sums = item.series->recurrence.sums;
    // A factor that is not linear may have had multiples of p, for which no digits were added.
    if (below.digits < factor.e || (!sums && above.digits < factor.e)) return run_alone(item, task);
    const PAdic<mpz_class> inverse = p_adics.divide(p_adics.of(1), below);
    const PAdic<mpz_class> passed =
        sums ? p_adics.of_residue(std::move(point.value.passed), width) : PAdic<mpz_class>{};
    item.value =
        series_value(*item.series, point.steps, p_adics, {p_adics.mul(above, inverse), p_adics.mul(passed, inverse)});
  }

  const bool forces_tree_;
  const Conditions conditions_;
  Conditions each_ = conditions_;  ///< For an item that goes by itself.
  std::vector<Group> groups_;
  Cost total_;
};

}  // namespace modcomb::detail
