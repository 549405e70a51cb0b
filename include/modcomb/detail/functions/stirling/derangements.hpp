// D(n), the number of permutations of n items that fix none, which is 0 for negative n. (-1)^n D(n) has period q modulo
// any q, so n is first reduced modulo each prime power. See docs/algorithms.md, "Derangements".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/derangements/local_derangements.hpp"
#include "modcomb/detail/functions/function.hpp"

namespace modcomb::detail {

/// D(n) for one n or more. N is a type of integers, and an n below 0 gets D(1) = 0.
template <class Whole>
class DerangementJob final : public Job {
 public:
  std::vector<Whole> answers;

  /// The plan is for `copies` of each n.
  template <class N>
  DerangementJob(Modulus<Whole>& modulus, std::span<const N> ns, double copies = 1)
      : answers(ns.size()), modulus_(modulus), locals_(modulus), odd_(ns.size()) {
    static constexpr Method methods[] = {Method::direct, Method::table, Method::sqrt};
    const Method forced = modulus.context.options.method;
    if (forced != Method::automatic && std::count(methods, methods + 3, forced) == 0)
      refuse_other_method(forced, "derangements", methods, 3);
    const N zero = 0;
    for (size_t i = 0; i < ns.size(); ++i) odd_[i] = ns[i] % 2 != 0;
    locals_.each([&]<class Int>(LocalDerangements<Int>& local, Component<Int>& component, size_t) {
      const N q = convert<N>(component.factor.q);
      std::vector<Int> reduced(ns.size());
      for (size_t i = 0; i < ns.size(); ++i)
        reduced[i] = ns[i] < zero ? Int(1) : ns[i] < q ? convert<Int>(ns[i]) : convert<Int>(N(ns[i] % q));
      local.take(component, std::move(reduced), copies);
    });
  }

  void plan(Steps& steps) override {
    locals_.each(
        [&](auto& local, auto& component, size_t) { steps.add(component.factor, local.plan(steps.budget())); });
    ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    std::fill(answers.begin(), answers.end(), Whole(0));
    locals_.each([&]<class Int>(LocalDerangements<Int>& local, Component<Int>&, size_t i) {
      local.run(task.part(local.ns(), ns_),
                [&](size_t query, const Int& residue) { modulus_.add(answers[query], i, residue); });
    });
    for (size_t i = 0; i < answers.size(); ++i) {
      if (odd_[i] && answers[i] != 0) answers[i] = modulus_.whole.q - answers[i];
    }
  }

 private:
  Modulus<Whole>& modulus_;
  PerComponent<LocalDerangements, Whole> locals_;
  std::vector<char> odd_;
  double ns_ = 0;
};

struct Derangements {
  static constexpr Signature signature{.function = Function::derangements,
                                       .name = "derangements",
                                       .operands = {"n"},
                                       .summary = "permutations of N that fix nothing",
                                       .example = "10^10 --mod 2^61-1",
                                       .columns = 1,
                                       .shares_work = true};

  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    return guarding_memory([&] {
      DerangementJob<Whole> job(modulus, x.first(1));
      modulus.context.run(job, share);
      if (!share.task) modulus.context.count_queries(1);
      return job.answers[0];
    });
  }

  /// Many queries are planned as if they lay close together.
  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    return explain_job(modulus, DerangementJob<Whole>(modulus, x.first(1), real(std::max<u64>(queries, 1))));
  }

  /// `out` may be an operand.
  template <class Whole>
  static void batch(Modulus<Whole>& modulus, std::span<const Whole> ns, std::span<const Whole> ks, Operands<Whole>,
                    std::span<Whole> out, const Share& whole = {}) {
    check_batch(ns, ks, out);
    // A query has its answer, and for each prime power its reduced n and its place in their order.
    const double value_bytes = Rings<Whole>::plain_bytes(modulus.whole.q);
    const double bytes_each = 1 + value_bytes + real(modulus.size()) * (value_bytes + 8);
    modulus.context.run_sliced(out.size(), bytes_each, whole, [&](size_t begin, size_t count, const Share& share) {
      DerangementJob<Whole> job(modulus, ns.subspan(begin, count));
      modulus.context.run(job, share);
      modulus.context.count_queries(count);
      std::move(job.answers.begin(), job.answers.end(), &out[begin]);
    });
  }
};

}  // namespace modcomb::detail
