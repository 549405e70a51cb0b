// Gaussian binomials modulo a prime, for n below the order of q.
#pragma once

#include "modcomb/plan/modulus.hpp"

namespace modcomb::detail {

using QPlanner = Planner<QMethods>;

/// One q that is neither 0 nor 1, with the tables for it.
template <class Int>
struct QBase : Shareable {
  const Component<Int>& component;
  const Int q;
  Int order;
  /// The cofactor of p - 1 that resisted factoring, if `order` rests on it and so may be a multiple of the true one.
  Int doubt = 1;
  KeptTables tables;

  /// `group` holds the factors of p - 1.
  QBase(const Component<Int>& prime, Int base, const Factors<Int>& group)
      : component(prime), q(std::move(base)), order(prime.factor.p - 1), tables(prime.context(), max_u64) {
    for (const Factor<Int>& factor : group) {
      while (order % factor.p == 0 && power(prime.ring, q, Int(order / factor.p)) == 1) order /= factor.p;
      if (!factor.prime && order % factor.p == 0) doubt = factor.p;
    }
  }
};

/// The QBase for q. An engine keeps the last one.
template <class Whole, class Int>
Shared q_base(Modulus<Whole>& modulus, const Component<Int>& prime, const Int& q) {
  struct State : Shareable {
    Factors<Int> group;
    Shared base;
  };
  const std::lock_guard lock(modulus.function_mutex);
  if (!modulus.function_state) modulus.function_state = Shared(new State);
  State& state = modulus.function_state.template as<State>();
  if (!state.base) state.group = Rings<Int>::factor(prime.factor.p - 1);
  if (!state.base || state.base.template as<QBase<Int>>().q != q)
    state.base = Shared(new QBase<Int>(prime, q, state.group));
  return state.base;
}

/// out[i] = C_q(ns[i], ks[i]), planned as `repeats` such calls. `out` may be an operand.
template <class Int>
class QJob final : public Job {
 public:
  QJob(QBase<Int>& base, const Int* ns, const Int* ks, Int* out, size_t count, double repeats = 1)
      : base_(base), ns_(ns), ks_(ks), out_(out), count_(count), repeats_(repeats) {}

  void plan(Steps& steps) override;
  void run(const Task& task) override;
  double ns() const { return choice_.estimate.ns; }

 private:
  QProblem<Int> problem(const Int& n, const Int& k) const {
    return {base_.component.factor, base_.component.costs, base_.q, base_.order, n, k};
  }

  Int shorter(size_t i) const { return ks_[i] > ns_[i] ? Int(0) : lesser(ks_[i], Int(ns_[i] - ks_[i])); }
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
    work_.top = greater(work_.top, saturate(ns_[i]));
    terms += saturate(shorter(i));
  }
  const QProblem<Int> mean = problem(convert<Int>(work_.top), convert<Int>(static_cast<u64>(terms / count_)));
  conditions_ = QPlanner::conditions(mean, base_.tables.context, steps.budget());
  alone_ = QPlanner::cheapest(mean, conditions_);
  choice_ = QPlanner::choose(mean, alone_, work_, base_.tables, conditions_);
  steps.add(mean.factor, choice_.estimate);
}

template <class Int>
void QJob<Int>::run(const Task& task) {
  const KeptTable* table =
      QPlanner::obtain(problem(0, 0), choice_, work_.top, base_.tables, task.part(choice_.setup_ns(), ns()));
  const Task rest = task.part(ns() - choice_.setup_ns(), ns());
  base_.tables.note(work_.top, count_, ns() - choice_.setup_ns());
  if (table) {
    return for_slices(rest, count_, Columns::max_count, [&](u64 first, size_t count) {
      answer_from(*static_cast<const QTable<Int>*>(table), first, count);
    });
  }
  for (size_t i = 0; i < count_; ++i) {
    out_[i] = ks_[i] > ns_[i] ? Int(0)
                              : QPlanner::solve(alone_, problem(ns_[i], shorter(i)), conditions_, rest.part(1, count_));
  }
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
