// A ratio of factorials times a residue, modulo one prime power.
#pragma once

#include <algorithm>

#include "modcomb/detail/plan/local_job.hpp"
#include "modcomb/detail/ratio/quick_ratio.hpp"

namespace modcomb::detail {

template <class Int>
class ScaledRatio {
 public:
  /// With `unit_only`, the ratio is taken without its factors p. It is planned as one of `queries` similar ones. A
  /// `queries` of 0 says that the value is wanted now, so it may come from quick_residue with no plan.
  template <class Index>
  void take(Component<Int>& component, const Ratio<Index>& ratio, bool unit_only, Int scale, u64 queries) {
    component_ = &component;
    scale_ = std::move(scale);
    queries_ = real(std::max<u64>(queries, 1));
    known_ = scale_ == 0;
    if (known_) return;
    if (queries == 0 && !unit_only && saturate(ratio.top) != max_u64) {
      const auto bottom = [&](size_t i) { return i < ratio.bottoms.size() ? saturate(ratio.bottoms[i]) : 0; };
      Int found = 0;
      known_ = quick_residue(component, {saturate(ratio.top), bottom(0), bottom(1)}, found);
      if (known_) scale_ = component.ring.mul(scale_, found);
    }
    if (!known_) ratio_.take(component, ratio, unit_only);
  }

  void plan(Steps& steps) {
    if (known_) return steps.add(component_->factor, overhead(0, "the power of the prime alone makes it 0"));
    ratio_.plan(steps, queries_);
  }

  double ns() const { return known_ ? 0 : ratio_.ns(); }
  Int run(const Task& task) { return known_ ? scale_ : component_->ring.mul(ratio_.run(task), scale_); }

 private:
  Component<Int>* component_ = nullptr;
  Int scale_ = 0;
  double queries_ = 1;
  bool known_ = false;  ///< Whether scale_ is already the answer.
  LocalRatio<Int> ratio_;
};

}  // namespace modcomb::detail
