// Jobs and their plans. A call is first planned as steps, then checked against the limits, and only then run.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/plan/method.hpp"

namespace modcomb::detail {

/// One line of a plan: the estimate for one factor of the modulus, or for other work that has a label.
struct Step : Estimate {
  const void* base = nullptr;  ///< The factor's p, or the label. base_text prints it.
  std::string (*base_text)(const void*) = nullptr;
  unsigned exponent = 1;
  bool unfactored = false;  ///< Whether the factor is a cofactor, which a factorisation could make quicker.
};

class Steps {
 public:
  explicit Steps(double bytes) : budget_(bytes) {}

  /// The factor must outlive the steps.
  template <class Int>
  void add(const Factor<Int>& factor, const Estimate& estimate) {
    list_.push_back({estimate, &factor.p, &text_of<Int>, factor.e, !factor.prime && !std::is_integral_v<Int>});
    budget_ -= estimate.kept_bytes;
  }

  /// Adds a step for work that belongs to no one factor. The label must outlive the steps.
  void add(const char* label, const Estimate& estimate) {
    list_.push_back({estimate, label, [](const void* text) { return std::string(static_cast<const char*>(text)); }});
    budget_ -= estimate.kept_bytes;
  }

  /// The bytes left for later steps.
  double budget() const { return budget_; }
  const std::vector<Step>& list() const { return list_; }
  size_t size() const { return list_.size(); }

  /// Drops all but the first `count` steps, and gives their bytes back to the budget.
  void rewind(size_t count) {
    for (; size() > count; list_.pop_back()) budget_ += list_.back().kept_bytes;
  }

  /// The time, and the peak of new memory, of the steps from `first` on.
  Cost total(size_t first = 0) const {
    Cost sum;
    double kept = 0;
    for (size_t i = first; i < size(); ++i) {
      kept += list_[i].kept_bytes;
      sum = {sum.ns + list_[i].ns, std::max(sum.bytes, kept + list_[i].work_bytes)};
    }
    return sum;
  }

 private:
  template <class Int>
  static std::string text_of(const void* number) {
    return decimal(*static_cast<const Int*>(number));
  }

  double budget_;
  std::vector<Step> list_;
};

/// The work of one call. It may be planned several times, and is run after the last. Where its plan turns out to be
/// out of date, a run ends early and all starts again, so a job changes no operand until its tables are built.
class Job {
 public:
  virtual void plan(Steps& steps) = 0;
  virtual void run(const Task& task) = 0;

 protected:
  ~Job() = default;
};

}  // namespace modcomb::detail
