// A job that finds one value modulo each component, and joins the residues by the Chinese remainder theorem.
#pragma once

#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

/// Local<Int> is the work for one component. It has plan(steps), ns() and run(task), which returns its residue.
template <template <class> class Local, class Whole>
class LocalJob final : public Job {
 public:
  PerComponent<Local, Whole> locals;
  Whole result = 0;

  explicit LocalJob(Modulus<Whole>& modulus) : locals(modulus), modulus_(modulus) {}

  void plan(Steps& steps) override {
    locals.each([&](auto& local, auto&, size_t) { local.plan(steps); });
    ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    result = 0;
    locals.each([&](auto& local, auto&, size_t i) { modulus_.add(result, i, local.run(task.part(local.ns(), ns_))); });
  }

  Whole evaluate(const Share& share) {
    modulus_.context.run(*this, share);
    if (!share.task) modulus_.context.count_queries(1);
    return std::move(result);
  }

 private:
  Modulus<Whole>& modulus_;
  double ns_ = 0;
};

/// Calls answer(i, share) for each query of a batch, on the engine's threads.
inline void each_query(const Context& context, size_t count, const Share& share,
                       Callback<void(size_t, const Share&)> answer) {
  constexpr size_t slice = 32;
  Monitor monitor(context.options);
  const Task whole = context.task_for(share, monitor);
  const bool few = count < 4 * slice;
  const Task each = (few ? whole : whole.alone()).part(1, count);
  for_slices((few ? whole.alone() : whole).part(0, 1), count, slice, [&](u64 begin, size_t length) {
    for (size_t i = begin; i < begin + length; ++i) answer(i, {&each, share.memory / (few ? 1 : whole.threads)});
  });
}

}  // namespace modcomb::detail
