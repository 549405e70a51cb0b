// Gaussian binomials modulo a prime. They are 0 unless 0 <= k <= n.
//
// If q has order d, the q-analogue of Lucas's theorem gives C_q(n, k) = C(n / d, k / d) C_q(n mod d, k mod d).
#pragma once

#include "modcomb/functions/binom.hpp"
#include "modcomb/plan/q_job.hpp"

namespace modcomb::detail {

/// Two jobs as one, either of which may be null. The second is planned again after the first has run.
class JobPair final : public Job {
 public:
  JobPair(const Context& context, Job* first, Job* second, double memory_share)
      : context_(context), first_(first), second_(second), memory_share_(memory_share) {}

  void plan(Steps& steps) override {
    if (first_) first_->plan(steps);
    first_ns_ = steps.total().ns;
    if (second_) second_->plan(steps);
    ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    if (first_) first_->run(task.part(first_ns_, ns_));
    const Task rest = task.part(ns_ - first_ns_, ns_);
    if (second_) context_.run(*second_, {&rest, memory_share_});
  }

 private:
  const Context& context_;
  Job* first_;
  Job* second_;
  double memory_share_;
  double first_ns_ = 0;
  double ns_ = 0;
};

struct QBinom {
  static constexpr Signature signature{.function = Function::qbinom,
                                       .name = "qbinom",
                                       .operands = {"n", "k", "q"},
                                       .summary = "the Gaussian binomial, M prime",
                                       .example = "10 4 --q 2 --mod 998244353",
                                       .columns = 2,
                                       .zero_past_n = true,
                                       .exact = false};

  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    return reduce(modulus, x, 1, share.memory, [&](Job& job) { modulus.context.run(job, share); });
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    Plan plan = explain_job(modulus, NoJob<Whole>(modulus));
    reduce(modulus, x, real(greater<u64>(queries, 1)), 1,
           [&](Job& job) { plan = explain_job(modulus, std::move(job)); });
    return plan;
  }

  template <class Words>
  static void batch(Modulus<Words>& modulus, WordColumn ns, WordColumn ks, Operands<Words> parameters,
                    std::span<u64> out) {
    check_batch(ns, ks, out);
    check(modulus);
    const u64 q = residue(modulus.ring, parameters[0]);
    if (q == 1) return Binom::batch(modulus, ns, ks, {}, out);
    if (q == 0 || out.empty()) {
      for (size_t i = 0; i < out.size(); ++i) out[i] = ks[i] <= ns[i] ? modulus.ring.one() : 0;
      return;
    }
    const Shared held = q_base(modulus, modulus.component(0), q);
    auto& base = held.as<QBase<Words>>();
    u64 top = 0;
    for (const u64 n : ns) top = greater(top, n);
    if (top < base.order) {
      QJob<Words> job(base, ns.data(), ks.data(), out.data(), out.size());
      modulus.context.run(job);
      return modulus.context.count_queries(out.size());
    }
    modulus.context.run_sliced(out.size(), 4 * sizeof(u64), [&](size_t begin, size_t count, const Share& share) {
      past_the_order(modulus, base, {&Binom::batch_form(), &ns[begin], &ks[begin], count}, &out[begin], share);
    });
  }

 private:
  template <class Whole>
  static void check(const Modulus<Whole>& modulus) {
    QPlanner::check_listed(modulus.context, "qbinom");
    modulus.each_component([&](const auto& component, size_t) {
      if (component.factor.prime && convert<Whole>(component.factor.p) == modulus.whole.q) return;
      fail_domain("qbinom needs a prime modulus, and %s is not one", decimal(modulus.whole.q).c_str());
    });
  }

  /// Hands the job, if there is one, to `take`, and returns the product of its results.
  template <class Whole>
  static Whole reduce(Modulus<Whole>& modulus, Operands<Whole> x, double queries, double memory_share,
                      Callback<void(Job&)> take) {
    using Index = Signed<Whole>;
    check(modulus);
    const Index& n = x[0];
    const Index k = lesser(x[1], Index(n - x[1]));
    const Whole q = residue(modulus.ring, x[2]);
    Whole result = k < 0 ? Whole(0) : modulus.ring.one();
    if (result == 0 || q == 0) return result;
    if (q == 1) {
      const Count<Index> count = binom_count(n, k);
      RatioJob<Whole> job(modulus, count.ratio, queries);
      take(job);
      return job.result;
    }
    modulus.each_component([&]<class Int>(const Component<Int>& prime, size_t) {
      const Shared held = q_base(modulus, prime, convert<Int>(q));
      auto& base = held.as<QBase<Int>>();
      const Index order = convert<Index>(base.order);
      // Any multiple of the order serves while k is below the order itself; if k is not, a divisor is 0 and is refused.
      if (base.doubt != 1 && k >= order) {
        fail_limit(LimitError::Kind::size, "the order of q is unknown: the cofactor %s of m - 1 resisted factoring",
                   decimal(base.doubt).c_str());
      }
      const Int low_n = convert<Int>(Index(n % order));
      const Int low_k = convert<Int>(Index(k % order));
      Int low = 0;
      const Count<Index> high = binom_count(Index(n / order), Index(k / order));
      QJob<Int> low_job(base, &low_n, &low_k, &low, 1, queries);
      RatioJob<Whole> high_job(modulus, high.ratio, queries);
      JobPair both(modulus.context, &low_job, k >= order ? &high_job : nullptr, memory_share);
      if (low_k <= low_n) take(both);
      result = modulus.ring.mul(convert<Whole>(low), k >= order ? high_job.result : Whole(1));
    });
    return result;
  }

  template <class Words>
  static void past_the_order(Modulus<Words>& modulus, QBase<Words>& base, const BatchQueries& queries, u64* out,
                             const Share& share) {
    const size_t count = queries.count;
    const Barrett order(base.order);
    const List<u64> columns(4 * count);
    u64* const low_n = columns.begin();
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
    JobPair both(modulus.context, &low_job, &high_job, share.memory);
    modulus.context.run(both, share);
    for (size_t i = 0; i < count; ++i) out[i] = modulus.ring.mul(out[i], high_n[i]);
    modulus.context.count_queries(count);
  }
};

}  // namespace modcomb::detail
