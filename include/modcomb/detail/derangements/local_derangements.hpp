// (-1)^n D(n) modulo one prime power q, for any number of n below q.
//
// `table` keeps every value up to the largest n. `direct` and `sqrt` keep nothing: they walk from the least n to the
// largest, as derangements/derangement_walk.hpp does, and `sqrt` passes the long gaps in blocks.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>
#include <vector>

#include "modcomb/detail/derangements/derangement_walk.hpp"
#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

template <class Int>
struct DerangementTable final : KeptTable {
  Buffer<Int> values;
};

template <class Int>
KeptTables& derangement_tables(Component<Int>& component) {
  const std::lock_guard lock(component.function_mutex);
  std::shared_ptr<void>& state = component.function_state(Function::derangements);
  if (!state) state = std::make_shared<KeptTables>(component.context(), max_u64);
  return *static_cast<KeptTables*>(state.get());
}

template <class Int>
class LocalDerangements {
 public:
  /// A batch is dense if its n lie within a range of this many for each of them. The whole range is then written out,
  /// so that the batch need not be sorted.
  static constexpr u64 dense_range = 8;

  /// `ns` must not be empty. The plan is for `copies` of each.
  void take(Component<Int>& component, std::vector<Int> ns, double copies) {
    component_ = &component;
    kept_ = &derangement_tables(component);
    ns_ = std::move(ns);
    count_ = real(ns_.size()) * copies;
    least_ = *std::min_element(ns_.begin(), ns_.end());
    largest_ = *std::max_element(ns_.begin(), ns_.end());
  }

  Estimate plan(double budget) {
    const Context& context = component_->context();
    conditions_ = {context.options.method, budget, context.max_threads};
    newest_ = kept_->newest();
    table_ = conditions_.allows(Method::table) ? newest_ : nullptr;
    while (table_ && (top() == max_u64 || table_->offer.reach < top())) table_ = table_->older;
    if (table_) return estimate_ = {Method::table, "a table is at hand", count_ * each_ns()};

    estimate_ = walk_estimate();
    if (!conditions_.allows(Method::table)) return estimate_;
    offer_ = offer_up_to(std::min(kept_->roomy_reach(top(), count_), saturate(Int(component_->factor.q - 1))));
    if (offer_.bytes() > budget) offer_ = offer_up_to(top());
    const Estimate built{Method::table, conditions_.forced() ? "asked for" : "enough queries to pay for a table",
                         offer_.setup.ns + count_ * each_ns(), offer_.setup.bytes};
    // A table must pay for itself over the queries so far, those at hand and those that are expected.
    const double saved_ns = kept_->history(top()).saving(each_ns()) +
                            (estimate_.ns - count_ * each_ns()) * context.horizon(count_) / count_;
    const bool within_limits = offer_.bytes() <= budget && built.ns <= context.options.max_seconds * 1e9 / 2;
    if (conditions_.forced() || (within_limits && offer_.setup.ns < saved_ns)) estimate_ = built;
    return estimate_;
  }

  double ns() const { return estimate_.ns; }

  /// Calls emit(i, residue) for each of the n.
  template <class Emit>
  void run(const Task& task, const Emit& emit) {
    const DerangementGaps<Int> gaps = this->gaps();
    const auto with_walk = [&](const auto& use) {
      Rings<Int>::for_products(gaps.factor.q, [&]<class Ring>(const Ring& ring) {
        DerangementWalk<Ring> walk(ring, gaps);
        use(walk);
      });
    };
    const auto values_from = [&](const Int& first, u64 count, const Task& work) {
      Buffer<Int> values(count);
      const double start_ns = gaps.cost(0, first).ns;
      const double fill_ns = real(count) * gaps.step_ns();
      with_walk([&](auto& walk) {
        walk.move_to(first, work.part(start_ns, start_ns + fill_ns));
        walk.fill(values.data(), count, work.part(fill_ns, start_ns + fill_ns));
      });
      return values;
    };
    const auto look_up = [&](const Buffer<Int>& values, const Int& first) {
      for (size_t i = 0; i < ns_.size(); ++i) emit(i, values[saturate(Int(ns_[i] - first))]);
    };

    if (estimate_.method == Method::table) {
      if (table_) task.advance(1, 1);
      const KeptTable& table = table_ ? *table_ : kept_->keep(offer_, newest_, top(), task, [&] {
        std::unique_ptr<KeptTable> built = new_table<DerangementTable<Int>>();
        static_cast<DerangementTable<Int>&>(*built).values = values_from(0, offer_.reach + 1, task);
        return built;
      });
      return look_up(static_cast<const DerangementTable<Int>&>(table).values, 0);
    }
    if (dense_) {
      look_up(values_from(least_, range(), task), least_);
    } else {
      with_walk([&](auto& walk) {
        for (size_t at = 0; at < order_.size(); ++at) {
          const Int& n = ns_[order_[at]];
          walk.move_to(n, task.part(gaps.cost(walk.place(), n).ns, estimate_.ns));
          emit(order_[at], walk.value());
          if (at % 1024 == 1023) task.advance(0, 1);
        }
      });
    }
    kept_->note(top(), ns_.size(), estimate_.ns);
  }

 private:
  u64 top() const { return saturate(largest_); }
  u64 range() const { return saturate(Int(largest_ - least_ + 1)); }
  double each_ns() const { return column_ns + component_->costs.chain_ns; }
  DerangementGaps<Int> gaps() const { return {component_->factor, component_->costs, conditions_}; }

  /// The cost of `count` consecutive values, written out.
  Cost values_cost(double count) const {
    const Cost space = memory_cost(count * Rings<Int>::plain_bytes(component_->factor.q));
    return {space.ns + count * gaps().step_ns(), space.bytes};
  }

  TableOffer offer_up_to(u64 reach) const {
    return {.reach = reach, .setup = reach >> 56 == 0 ? values_cost(real(reach) + 1) : Cost{impossible_ns, 1e18}};
  }

  Estimate walk_estimate() {
    const Cost written = values_cost(real(range()));
    dense_ = ns_.size() > 1 && range() / dense_range < ns_.size() && written.bytes <= conditions_.budget / 2;
    if (dense_) conditions_.budget -= written.bytes;
    Estimate estimate{Method::direct, "few steps", count_ * each_ns()};
    const auto pass = [&, all = gaps()](const Int& from, const Int& to) {
      const Blocking blocking = all.cost(from, to);
      estimate.ns += blocking.ns;
      estimate.work_bytes = std::max(estimate.work_bytes, blocking.bytes);
      if (blocking.block == 0) return;
      estimate.method = Method::sqrt;
      estimate.reason = "many steps, and too few queries to pay for a table";
    };
    pass(0, least_);
    if (dense_) {
      estimate.ns += written.ns;
      estimate.work_bytes += written.bytes;
      estimate.reason = "a walk from the least n";
    } else {
      if (order_.empty()) sort_queries();
      for (size_t at = 1; at < order_.size(); ++at) pass(ns_[order_[at - 1]], ns_[order_[at]]);
    }
    return estimate;
  }

  void sort_queries() {
    order_.resize(ns_.size());
    std::iota(order_.begin(), order_.end(), size_t{0});
    if (std::is_sorted(ns_.begin(), ns_.end())) return;
    std::sort(order_.begin(), order_.end(), [&](size_t i, size_t j) { return ns_[i] < ns_[j]; });
  }

  Component<Int>* component_ = nullptr;
  KeptTables* kept_ = nullptr;
  std::vector<Int> ns_;
  std::vector<size_t> order_;  ///< The queries by rising n, where they are not dense.
  double count_ = 0;
  Int least_ = 0;
  Int largest_ = 0;

  // The plan.
  Conditions conditions_;
  Estimate estimate_;
  bool dense_ = false;
  const KeptTable* newest_ = nullptr;
  const KeptTable* table_ = nullptr;  ///< A kept table that serves, or null.
  TableOffer offer_;
};

}  // namespace modcomb::detail
