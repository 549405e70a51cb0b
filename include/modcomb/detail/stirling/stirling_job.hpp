// The job for a batch of Stirling or Bell numbers. A single query is a batch of one.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "modcomb/detail/stirling/stirling_lucas.hpp"
#include "modcomb/detail/stirling/stirling_parts.hpp"

namespace modcomb::detail {

/// Whether a query is 0 or 1 by definition. It is 1 if k = n >= 0. A Bell number has k = 0.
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
    locals_.each([&]<class Int>(Local<Int>& local, const Component<Int>& component, size_t index) {
      std::vector<Int> found(local.places.size(), Int(1));
      if (!local.parts.queries.empty()) local.parts.run(found.data(), task.part(local.parts_ns, ns_in_all_));
      if (local.lucas)
        local.lucas->finish(component.ring, found.data(), task.part(local.ns - local.parts_ns, ns_in_all_));
      for (size_t i = 0; i < found.size(); ++i) modulus_.add(residues[local.places[i]], index, std::move(found[i]));
    });
    for (size_t i = 0; i < ns_.size(); ++i) {
      if (k_of(i) == ns_[i] && !(ns_[i] < zero_)) residues[i] = modulus_.ring.one();
    }
  }

 private:
  template <class Int>
  struct Local {
    std::vector<size_t> places;  ///< The queries of the batch that need work modulo this component.
    StirlingParts<Int, Whole> parts;
    std::unique_ptr<StirlingLucas<Whole, Binomials>> lucas;
    bool trivial = true;  ///< Whether every query is 0 or 1 by definition.
    double parts_ns = 0;
    double ns = 0;
  };

  const Whole& k_of(size_t i) const { return kind_ == StirlingKind::bell ? zero_ : ks_[i]; }

  /// Lists the queries that need work modulo the component, reduced by Lucas's theorem if it applies.
  template <class Int>
  void gather(Local<Int>& local, const Factor<Int>& factor) const {
    const Method forced = modulus_.context.options.method;
    const Whole p = convert<Whole>(factor.p);
    const bool prime = kind_ != StirlingKind::bell && factor.prime && factor.e == 1;
    const auto large = [&](const Whole& n) { return n >= p; };
    if (prime && (forced == Method::automatic ? std::any_of(ns_.begin(), ns_.end(), large) : forced == Method::lucas))
      local.lucas = std::make_unique<StirlingLucas<Whole, Binomials>>(kind_, p, ns_.size());
    local.places.reserve(ns_.size());
    local.parts.queries.reserve(ns_.size());
    const bool may_vanish = kind_ == StirlingKind::first && forced == Method::automatic && !local.lucas;
    for (size_t i = 0; i < ns_.size(); ++i) {
      if (stirling_by_definition(kind_, ns_[i], k_of(i))) continue;
      local.trivial = false;
      StirlingQuery<Whole> query{ns_[i], k_of(i), local.places.size()};
      if (may_vanish && query.n > p && vanishes(query, p, factor.e)) continue;
      if (local.lucas && !local.lucas->reduce(query.n, query.k)) continue;
      local.places.push_back(i);
      if (query.k != query.n) local.parts.queries.push_back(std::move(query));
    }
  }

  /// Whether c(n, k) is plainly 0 modulo p^e. In x (x + 1) ... (x + n - 1), ceil(n / p) factors are x modulo p, and a
  /// term in x^k takes the constant from all but k of them.
  static bool vanishes(const StirlingQuery<Whole>& query, const Whole& p, unsigned e) {
    const Whole multiples = (query.n - 1) / p + 1;
    return multiples > query.k && multiples - query.k >= e;
  }

  template <class Int>
  void plan_local(Local<Int>& local, Component<Int>& component, Steps& steps) {
    local = {};
    gather(local, component.factor);
    Estimate estimate = overhead(0, local.trivial          ? "by definition"
                                    : local.places.empty() ? "its factors p alone make it 0"
                                                           : "it is one binomial");
    if (!local.parts.queries.empty()) {
      Conditions conditions{Method::automatic, steps.budget(), modulus_.context.max_threads};
      if (!local.lucas && modulus_.context.options.method != Method::automatic) {
        const StirlingProblem<Int, Whole> all(component, kind_, local.parts.queries);
        conditions = StirlingPlanner::conditions(all, modulus_.context, steps.budget());
      }
      estimate = local.parts.plan(component, kind_, conditions, weight_);
    }
    local.parts_ns = estimate.ns;
    if (local.lucas) {
      const Cost binomials = local.lucas->plan(modulus_.context, steps.budget() - estimate.kept_bytes, weight_);
      estimate.ns += binomials.ns + real(ns_.size()) * weight_ * local.lucas->query_ns;
      estimate.work_bytes = std::max(estimate.work_bytes, binomials.bytes);
      estimate.by_digits = true;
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
