// What a counting function is to its callers: a type with a `signature`, and for Whole a word or a GMP integer
//
//   evaluate(modulus, operands, share)     the residue, row or triangle
//   explain(modulus, operands, queries)    its Plan
//
// One whose signature has `columns` also has batch(modulus, ns, ks, parameters, out) on words.
#pragma once

#include <span>

#include "modcomb/base/spans.hpp"
#include "modcomb/functions/signature.hpp"
#include "modcomb/plan/modulus.hpp"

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

template <class Whole>
Plan explain_job(const Modulus<Whole>& modulus, Job&& job, double repeats = 1) {
  return modulus.context.explain(job, decimal(modulus.whole.q), repeats);
}

}  // namespace modcomb::detail
