// The job for one ratio of factorials modulo all of m: each component by itself, or one table for the whole modulus.
#pragma once

#include "modcomb/detail/ratio/local_ratio.hpp"

namespace modcomb::detail {

using WholePlanner = Planner<WholeMethods>;

template <class Whole>
WholeProblem<Whole> whole_problem(const Modulus<Whole>& modulus, bool binomials = true) {
  return {modulus.whole, modulus.ring, Rings<Whole>::plain_bytes(modulus.whole.q), binomials};
}

/// A table for all of the modulus at once, as the rival of the components' own methods.
template <class Whole>
class WholeTable {
 public:
  /// Whether a method for the whole modulus is forced, so that the components need not be planned.
  static bool forced(const Modulus<Whole>& modulus) { return WholePlanner::has(modulus.context.options.method); }

  /// The steps from `first` on are the components', which take `rival_ns` a query. If a table for the whole modulus is
  /// better, its step replaces them.
  void plan(Modulus<Whole>& modulus, Steps& steps, size_t first, const Workload& work, double rival_ns,
            bool binomials) {
    double budget = steps.budget();
    for (size_t i = first; i < steps.size(); ++i) budget += steps.list()[i].kept_bytes;
    const WholeProblem<Whole> problem = whole_problem(modulus, binomials);
    const Estimate rival = forced(modulus) ? Estimate{} : overhead(rival_ns, "by components");
    top_ = work.top;
    choice = WholePlanner::choose(problem, rival, work, modulus.whole_tables,
                                  WholePlanner::conditions(problem, modulus.context, budget));
    if (!chosen()) return;
    steps.rewind(first);
    steps.add(modulus.whole, choice.estimate);
  }

  bool chosen() const { return !choice.tableless(); }

  const BinomialTable<Whole>& obtain(Modulus<Whole>& modulus, const Task& task) const {
    const KeptTable* table = WholePlanner::obtain(whole_problem(modulus), choice, top_, modulus.whole_tables, task);
    return *static_cast<const BinomialTable<Whole>*>(table);
  }

  Choice choice;

 private:
  u64 top_ = 0;
};

template <class Whole>
class RatioJob final : public Job {
 public:
  Whole result = 0;
  double expected = 0;  ///< How many similar queries are known to follow.

  /// The job is planned as one of `queries` similar ones. The ratio must outlive the job.
  RatioJob(Modulus<Whole>& modulus, const Ratio<Signed<Whole>>& ratio, double queries = 1)
      : modulus_(modulus), ratio_(ratio), queries_(queries), locals_(modulus) {}

  void plan(Steps& steps) override {
    const size_t first = steps.size();
    const bool forced = whole_.forced(modulus_);
    ns_ = 0;
    if (!forced) {
      locals_.each([&](auto& local, auto& component, size_t) {
        local.take(component, ratio_);
        local.plan(steps, queries_, expected);
        ns_ += local.ns();
      });
    }
    // Only a batch of words builds a whole table unasked.
    if (forced || (queries_ > 1 && modulus_.words)) {
      const Workload work{saturate(ratio_.top), queries_, queries_ > 1};
      whole_.plan(modulus_, steps, first, work, steps.total(first).ns / queries_, ratio_.binomial());
    }
  }

  void run(const Task& task) override {
    result = 0;
    if (whole_.chosen()) {
      result = whole_.obtain(modulus_, task).at(saturate(ratio_.top), saturate(ratio_.bottoms[0]));
      return;
    }
    locals_.each([&](auto& local, auto&, size_t i) { modulus_.add(result, i, local.run(task.part(local.ns(), ns_))); });
  }

 private:
  Modulus<Whole>& modulus_;
  const Ratio<Signed<Whole>>& ratio_;
  double queries_;
  PerComponent<LocalRatio, Whole> locals_;
  WholeTable<Whole> whole_;
  double ns_ = 0;
};

}  // namespace modcomb::detail
