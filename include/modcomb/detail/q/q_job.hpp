// The planning of qbinom's methods modulo an odd prime power: for Gaussian binomials with n below the order of q, and
// for runs of the terms q^i - 1.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/detail/plan/modulus.hpp"
#include "modcomb/detail/q/q_methods.hpp"

namespace modcomb::detail {

using QPlanner = Planner<QMethods>;

/// One q modulo one prime power, with the tables for it.
template <class Int>
struct QBase {
  const Component<Int>& component;
  const Int q;
  /// The order of q modulo p, or modulo 4 for p = 2. It is 0 where p divides q, and for an unfactored cofactor.
  Int order = 0;
  /// 1, or a cofactor of p - 1 that resisted factoring and divides `order`. Then `order` may be a multiple of the true
  /// order.
  Int doubt = 1;
  KeptTables tables;

  /// `group` holds the factors of p - 1.
  QBase(const Component<Int>& local, Int base, const Factors<Int>& group)
      : component(local), q(std::move(base)), tables(local.context(), max_u64) {
    const Int& p = local.factor.p;
    if (!local.factor.prime || q % p == 0) return;
    const typename Rings<Int>::Plain field(p);
    order = p == 2 && q % 4 == 3 ? p : Int(p - 1);
    for (const Factor<Int>& factor : group) {
      while (order % factor.p == 0 && power(field, field.from(q), Int(order / factor.p)) == 1) order /= factor.p;
      if (!factor.prime && order % factor.p == 0) doubt = factor.p;
    }
  }

  QProblem<Int> run_of(u64 length, Int start = 1) const {
    return {component.factor, component.costs, q, order, length, std::move(start)};
  }
};

/// The QBase for q. An engine keeps the last one for each of its components.
template <class Int>
std::shared_ptr<QBase<Int>> q_base(Component<Int>& component, const Int& q) {
  struct State {
    Factors<Int> group;
    std::shared_ptr<QBase<Int>> base;
  };
  const std::lock_guard lock(component.function_mutex);
  std::shared_ptr<void>& kept = component.function_state(Function::qbinom);
  if (!kept) kept = std::make_shared<State>();
  State& state = *static_cast<State*>(kept.get());
  if (!state.base && component.factor.prime) state.group = Rings<Int>::factor(component.factor.p - 1);
  if (!state.base || state.base->q != q) state.base = std::make_shared<QBase<Int>>(component, q, state.group);
  return state.base;
}

/// Several runs of terms, each multiplied by its cheapest tableless method.
template <class Int>
class QRuns {
 public:
  /// Adds the run of the terms start q^i - 1, for 1 <= i <= length.
  void add(const Int& start, u64 length) { runs_.push_back({start, length, {}}); }
  /// The estimate for all the runs, under the name of the slowest run's method.
  Estimate plan(const QBase<Int>& base, double budget);
  /// The product of each run. `each_ns` is the task for one nanosecond of the estimate.
  std::vector<Int> run(const QBase<Int>& base, const Task& each_ns) const;

 private:
  struct Run {
    Int start;
    u64 length;
    Estimate estimate;
  };

  std::vector<Run> runs_;
  Conditions conditions_;
};

template <class Int>
Estimate QRuns<Int>::plan(const QBase<Int>& base, double budget) {
  Estimate longest = overhead(0, "by definition");
  conditions_ = QPlanner::conditions(base.run_of(0), base.tables.context, budget);
  if (runs_.size() != 0 && !QPlanner::allows_tableless(conditions_))
    refuse_obstacle(conditions_.wanted, "n must be below the order of q", base.component.factor);
  Cost total;
  for (Run& run : runs_) {
    run.estimate = QPlanner::cheapest(base.run_of(run.length), conditions_);
    total = {total.ns + run.estimate.ns, std::max(total.bytes, run.estimate.work_bytes)};
    if (run.estimate.ns > longest.ns) longest = run.estimate;
  }
  return {longest.method, longest.reason, total.ns, 0, total.bytes};
}

template <class Int>
std::vector<Int> QRuns<Int>::run(const QBase<Int>& base, const Task& each_ns) const {
  std::vector<Int> products;
  for (const Run& run : runs_) {
    const Task task = each_ns.part(run.estimate.ns, 1);
    products.push_back(QPlanner::solve(run.estimate, base.run_of(run.length, run.start), conditions_, task));
  }
  return products;
}

/// Sets out[i] = C_q(ns[i], ks[i]), for n below the order of q. It is planned as `repeats` such calls. `out` may be an
/// operand.
template <class Int>
class QJob final : public Job {
 public:
  QJob(QBase<Int>& base, const Int* ns, const Int* ks, Int* out, size_t count, double repeats = 1)
      : base_(base), ns_(ns), ks_(ks), out_(out), count_(count), repeats_(repeats) {}

  void plan(Steps& steps) override;
  void run(const Task& task) override;
  double ns() const { return choice_.estimate.ns; }

 private:
  Int shorter(size_t i) const { return ks_[i] > ns_[i] ? Int(0) : std::min(ks_[i], Int(ns_[i] - ks_[i])); }
  Int answer_alone(size_t i, const Task& task) const;
  void answer_from(const QTable<Int>& table, size_t first, size_t count) const;

  QBase<Int>& base_;
  const Int* ns_;
  const Int* ks_;
  Int* out_;
  size_t count_;
  double repeats_;
  Workload work_;
  Conditions conditions_;
  Estimate alone_;
  Choice choice_;
};

template <class Int>
void QJob<Int>::plan(Steps& steps) {
  work_ = {.count = real(count_) * repeats_, .batch = real(count_) * repeats_ > 1};
  u128 terms = 0;
  for (size_t i = 0; i < count_; ++i) {
    work_.top = std::max(work_.top, saturate(ns_[i]));
    terms += saturate(shorter(i));
  }
  const QProblem<Int> mean = base_.run_of(static_cast<u64>(terms / count_));
  conditions_ = QPlanner::conditions(mean, base_.tables.context, steps.budget());
  alone_ = QPlanner::cheapest(mean, conditions_);
  alone_.ns *= 2;  // One run for the numerator, and one for the denominator.
  choice_ = QPlanner::choose(mean, alone_, work_, base_.tables, conditions_);
  steps.add(mean.factor, choice_.estimate);
}

template <class Int>
void QJob<Int>::run(const Task& task) {
  const KeptTable* table =
      QPlanner::obtain(base_.run_of(0), choice_, work_.top, base_.tables, task.part(choice_.setup_ns(), ns()));
  const Task rest = task.part(ns() - choice_.setup_ns(), ns());
  base_.tables.note(work_.top, count_, ns() - choice_.setup_ns());
  if (table) {
    return for_slices(rest, count_, Columns::max_count, [&](u64 first, size_t count) {
      answer_from(*static_cast<const QTable<Int>*>(table), first, count);
    });
  }
  for (size_t i = 0; i < count_; ++i) out_[i] = ks_[i] > ns_[i] ? Int(0) : answer_alone(i, rest.part(1, count_));
}

template <class Int>
Int QJob<Int>::answer_alone(size_t i, const Task& task) const {
  const auto& ring = base_.component.ring;
  const Int k = shorter(i);
  const QProblem<Int> below = base_.run_of(saturate(k));
  const Estimate estimate = QPlanner::cheapest(below, conditions_);
  const QProblem<Int> above = base_.run_of(below.length, power(ring, base_.q, Int(ns_[i] - k)));
  const Int divisor = QPlanner::solve(estimate, below, conditions_, task.part(1, 2));
  return ring.mul(QPlanner::solve(estimate, above, conditions_, task.part(1, 2)), ring.inverse(divisor));
}

template <class Int>
void QJob<Int>::answer_from(const QTable<Int>& table, size_t first, size_t count) const {
  u64 rows[3][Columns::max_count];
  bool inside[Columns::max_count];
  for (size_t i = 0; i < count; ++i) {
    inside[i] = ks_[first + i] <= ns_[first + i];
    rows[0][i] = saturate(ns_[first + i]);
    rows[1][i] = inside[i] ? saturate(ks_[first + i]) : 0;
    rows[2][i] = rows[0][i] - rows[1][i];
  }
  Int* out = out_ + first;
  table.ratios({{rows[0], rows[1], rows[2]}, 3, count, work_.top}, out);
  for (size_t i = 0; i < count; ++i) out[i] = inside[i] ? out[i] : Int(0);
}

}  // namespace modcomb::detail
