// What a counting function is to its callers: a type with a `signature`, and for Whole a word or a GMP integer
//
//   evaluate(modulus, operands, share)     the residue, row or triangle
//   explain(modulus, operands, queries)    its Plan
//
// A function whose signature has `columns` also has batch(modulus, ns, ks, parameters, out, share) on words. A function
// whose queries can be answered together under many moduli has many_form(parameters), which may return null.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/functions/signature.hpp"
#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

/// A function's operands, in a signed type that is wide enough for any sum of them.
template <class Whole>
using Operands = std::span<const Signed<Whole>>;

using WordColumn = std::span<const u64>;

/// The job for a value that needs no work, so that `explain` has a plan to show.
template <class Whole>
class NoJob final : public Job {
 public:
  explicit NoJob(const Modulus<Whole>& modulus) : modulus_(modulus) {}

  void plan(Steps& steps) override {
    modulus_.each_component(
        [&](const auto& component, size_t) { steps.add(component.factor, overhead(0, "by definition")); });
  }

  void run(const Task&) override {}

 private:
  const Modulus<Whole>& modulus_;
};

/// Checks the time limit for a batch that goes query by query. plan(i) is the plan for `count` queries like query i.
/// Throws if the median of five such plans is past the limit. A short batch is not checked.
inline void check_batch_time(const Context& context, size_t count, Callback<Plan(size_t)> plan) {
  constexpr size_t samples = 5;
  if (count < 4 * samples) return;
  std::vector<double> seconds(samples);
  for (size_t i = 0; i < samples; ++i) seconds[i] = plan((2 * i + 1) * count / (2 * samples)).seconds;
  std::sort(seconds.begin(), seconds.end());
  if (seconds[samples / 2] > context.options.max_seconds) refuse_time("this", seconds[samples / 2], context.options);
}

template <class Whole>
Plan explain_job(const Modulus<Whole>& modulus, Job&& job, double repeats = 1) {
  return modulus.context.explain(job, decimal(modulus.whole.q), repeats);
}

}  // namespace modcomb::detail
