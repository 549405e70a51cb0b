// The job for a batch of Stirling or Bell numbers. A single query is a batch of one.
#pragma once

#include <span>
#include <vector>

#include "modcomb/detail/stirling/stirling_parts.hpp"

namespace modcomb::detail {

/// Whether a query is 0 or 1 by definition. It is 1 if k = n. A Bell number has k = 0.
template <class Index>
bool stirling_by_definition(StirlingKind kind, const Index& n, const Index& k) {
  return k >= n || (kind != StirlingKind::bell && k <= 0);
}

/// `Binomials` is the function for binomial coefficients, which lies in a higher layer.
template <class Whole, class Binomials>
class StirlingJob final : public Job {
 public:
  std::vector<Whole> residues;

  /// The operands must outlive the job. Bell numbers ignore `ks`. The plan counts each query `weight` times.
  StirlingJob(Modulus<Whole>& modulus, StirlingKind kind, std::span<const Whole> ns, std::span<const Whole> ks,
              double weight = 1)
      : modulus_(modulus), kind_(kind), ns_(ns), ks_(ks), weight_(weight), locals_(modulus) {}

  void plan(Steps& steps) override {
    locals_.each([&](auto& local, auto& component, size_t) { plan_local(local, component, steps); });
    ns_in_all_ = steps.total().ns;
  }

  void run(const Task& task) override {
    residues.assign(ns_.size(), Whole(0));
    locals_.each([&]<class Int>(Local<Int>& local, auto&, size_t component) {
      std::vector<Int> found(local.places.size());
      if (!local.parts.queries.empty()) local.parts.run(found.data(), task.part(local.ns, ns_in_all_));
      for (size_t i = 0; i < found.size(); ++i) modulus_.add(residues[local.places[i]], component, std::move(found[i]));
    });
    for (size_t i = 0; i < ns_.size(); ++i) {
      if (k_of(i) == ns_[i]) residues[i] = modulus_.ring.one();
    }
  }

 private:
  template <class Int>
  struct Local {
    std::vector<size_t> places;  ///< The queries of the batch that need work modulo this component.
    StirlingParts<Int, Whole> parts;
    double ns = 0;
  };

  const Whole& k_of(size_t i) const { return kind_ == StirlingKind::bell ? zero_ : ks_[i]; }

  template <class Int>
  void plan_local(Local<Int>& local, Component<Int>& component, Steps& steps) {
    local = {};
    auto& queries = local.parts.queries;
    for (size_t i = 0; i < ns_.size(); ++i) {
      if (stirling_by_definition(kind_, ns_[i], k_of(i))) continue;
      queries.push_back({ns_[i], k_of(i), local.places.size()});
      local.places.push_back(i);
    }
    Estimate estimate = overhead(0, "by definition");
    if (!queries.empty()) {
      const StirlingProblem<Int, Whole> all(component, kind_, queries);
      const Conditions conditions = StirlingPlanner::conditions(all, modulus_.context, steps.budget());
      estimate = local.parts.plan(component, kind_, conditions, weight_);
    }
    local.ns = estimate.ns;
    steps.add(component.factor, estimate);
  }

  Modulus<Whole>& modulus_;
  StirlingKind kind_;
  std::span<const Whole> ns_;
  std::span<const Whole> ks_;
  double weight_;
  const Whole zero_ = 0;
  PerComponent<Local, Whole> locals_;
  double ns_in_all_ = 0;
};

}  // namespace modcomb::detail
