// What a counting function is to its callers: a type with a `signature`, and for Whole a word or a GMP integer
//
//   evaluate(modulus, operands, share)     the residue, row or triangle
//   explain(modulus, operands, queries)    its Plan
//
// One whose signature has `columns` also has batch(modulus, ns, ks, parameters, out) on words. One whose rows can
// go together under many moduli has many_form(parameters), which may be null for some parameters.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/functions/signature.hpp"
#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

/// Signed, and wide enough for any sum of them.
template <class Whole>
using Operands = std::span<const Signed<Whole>>;

using WordColumn = std::span<const u64>;

/// The plan for a value that needs no work.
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

/// For a batch of words that goes query by query, where plan(i) is that for so many like query i. It throws if most of
/// a sample of those are past the time limit.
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
