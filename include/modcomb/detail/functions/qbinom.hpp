// The Gaussian binomial C_q(n, k), which is 0 unless 0 <= k <= n. See docs/algorithms.md, "qbinom".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/functions/binom.hpp"
#include "modcomb/detail/plan/local_job.hpp"
#include "modcomb/detail/q/local_q.hpp"

namespace modcomb::detail {

/// Two jobs as one. The second is planned again after the first has run.
class JobPair final : public Job {
 public:
  JobPair(const Context& context, Job& first, Job& second, double memory_share)
      : context_(context), first_(first), second_(second), memory_share_(memory_share) {}

  void plan(Steps& steps) override {
    first_.plan(steps);
    first_ns_ = steps.total().ns;
    second_.plan(steps);
    ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    first_.run(task.part(first_ns_, ns_));
    const Task rest = task.part(ns_ - first_ns_, ns_);
    context_.run(second_, {&rest, memory_share_});
  }

 private:
  const Context& context_;
  Job& first_;
  Job& second_;
  double memory_share_;
  double first_ns_ = 0;
  double ns_ = 0;
};

struct QBinom {
  static constexpr Signature signature{.function = Function::qbinom,
                                       .name = "qbinom",
                                       .operands = {"n", "k", "q"},
                                       .summary = "the Gaussian binomial",
                                       .example = "10 4 --q 2 --mod 998244353",
                                       .columns = 2,
                                       .zero_past_n = true};

  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    return guarding_memory([&] {
      JobFor<Whole> job(modulus);
      return take(job, modulus, x, 1) ? job.evaluate(share) : Whole(0);
    });
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    JobFor<Whole> job(modulus);
    if (!take(job, modulus, x, real(std::max<u64>(queries, 1)))) return explain_job(modulus, NoJob<Whole>(modulus));
    return explain_job(modulus, std::move(job));
  }

  /// Modulo an odd prime the batch goes by columns. Other moduli go query by query, unless q is 0 or 1.
  template <class Words>
  static void batch(Modulus<Words>& modulus, WordColumn ns, WordColumn ks, Operands<Words> parameters,
                    std::span<u64> out, const Share& whole = {}) {
    check_batch(ns, ks, out);
    QPlanner::check_listed(modulus.context, "qbinom");
    const u64 q = residue(modulus.ring, parameters[0]);
    if (q == 1) return Binom::batch(modulus, ns, ks, {}, out, whole);
    if (q == 0 || out.empty()) {
      for (size_t i = 0; i < out.size(); ++i) out[i] = ks[i] <= ns[i] ? modulus.ring.one() : 0;
      return;
    }
    if (modulus.size() != 1 || modulus.component(0).factor.e != 1) {
      check_batch_time(modulus.context, out.size(), [&](size_t i) {
        const i128 operands[] = {ns[i], ks[i], q};
        return explain(modulus, operands, out.size());
      });
      return each_query(modulus.context, out.size(), whole, [&](size_t i, const Share& share) {
        const i128 operands[] = {ns[i], ks[i], q};
        out[i] = evaluate(modulus, operands, share);
      });
    }
    const auto held = q_base(modulus.component(0), q);
    auto& base = *held;
    u64 top = 0;
    for (const u64 n : ns) top = std::max(top, n);
    if (top < base.order) {
      QJob<Words> job(base, ns.data(), ks.data(), out.data(), out.size());
      modulus.context.run(job, whole);
      return modulus.context.count_queries(out.size());
    }
    modulus.context.run_sliced(out.size(), 4 * sizeof(u64), whole, [&](size_t begin, size_t count, const Share& share) {
      past_the_order(modulus, base, {&Binom::batch_form(), &ns[begin], &ks[begin], count}, &out[begin], share);
    });
  }

 private:
  template <class Whole>
  struct Locals {
    template <class Int>
    using Local = LocalQ<Int, Signed<Whole>>;
  };

  template <class Whole>
  using JobFor = LocalJob<Locals<Whole>::template Local, Whole>;

  /// Gives the query to each of the job's components. Returns false if the answer is 0 by definition.
  template <class Whole>
  static bool take(JobFor<Whole>& job, const Modulus<Whole>& modulus, Operands<Whole> x, double queries) {
    QPlanner::check_listed(modulus.context, "qbinom");
    const Signed<Whole> k = std::min(x[1], Signed<Whole>(x[0] - x[1]));
    if (k < 0) return false;
    job.locals.each([&](auto& local, auto& component, size_t) { local.take(component, x[0], k, x[2], queries); });
    return true;
  }

  /// If q has order d, the q-analogue of Lucas's theorem gives C_q(n, k) = C(n / d, k / d) C_q(n mod d, k mod d).
  template <class Words>
  static void past_the_order(Modulus<Words>& modulus, QBase<Words>& base, const BatchQueries& queries, u64* out,
                             const Share& share) {
    const size_t count = queries.count;
    const Barrett order(base.order);
    std::vector<u64> columns(4 * count);
    u64* const low_n = columns.data();
    u64* const low_k = low_n + count;
    u64* const high_n = low_k + count;
    u64* const high_k = high_n + count;
    for (size_t i = 0; i < count; ++i) {
      high_n[i] = order.quotient(queries.ns[i]);
      high_k[i] = order.quotient(queries.ks[i]);
      low_n[i] = queries.ns[i] - high_n[i] * order.m;
      low_k[i] = queries.ks[i] - high_k[i] * order.m;
    }
    QJob<Words> low_job(base, low_n, low_k, out, count);
    BatchJob high_job(modulus, {queries.form, high_n, high_k, count}, high_n);
    JobPair both(modulus.context, low_job, high_job, share.memory);
    modulus.context.run(both, share);
    for (size_t i = 0; i < count; ++i) out[i] = modulus.ring.mul(out[i], high_n[i]);
    modulus.context.count_queries(count);
  }
};

}  // namespace modcomb::detail
