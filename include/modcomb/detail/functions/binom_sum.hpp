// C(n, 0) + ... + C(n, k), which is 0 if n or k is negative. See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/functions/function.hpp"
#include "modcomb/detail/sum/local_sum.hpp"
#include "modcomb/detail/sum/sum_lucas.hpp"

namespace modcomb::detail {

/// A batch of sums. Modulo a prime they go together, by sum/sum_lucas.hpp, and otherwise one by one, by
/// sum/local_sum.hpp.
template <class Whole>
class SumJob final : public Job {
 public:
  using Index = Signed<Whole>;

  std::vector<Whole> sums;

  SumJob(Modulus<Whole>& modulus, std::vector<SumQuery<Index>> queries)
      : sums(queries.size()),
        modulus_(modulus),
        queries_(std::move(queries)),
        by_digits_(modulus),
        ns_(modulus.size()) {
    RowPointPlanner::check_listed<SumByDigits::name>(modulus.context, "binom_sum");
    by_digits_.each([&](auto& digits, const auto& component, size_t) {
      if (has_digits(component)) digits.take(component, queries_);
    });
  }

  void plan(Steps& steps) override {
    by_digits_.each([&](auto& digits, auto& component, size_t i) {
      const Estimate estimate =
          has_digits(component) ? digits.plan(component, steps.budget()) : plan_each(component, steps.budget());
      steps.add(component.factor, estimate);
      ns_[i] = estimate.ns;
    });
    total_ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    std::fill_n(sums.data(), sums.size(), Whole(0));
    by_digits_.each([&]<class Int>(const DigitSums<Int>& digits, Component<Int>& component, size_t i) {
      const auto emit = [&](size_t query, const Int& residue) { modulus_.add(sums[query], i, residue); };
      if (has_digits(component)) return digits.run(component, task.part(ns_[i], total_ns_), emit);
      const Task each_ns = (queries_.size() == 1 ? task : task.alone()).part(1, total_ns_);
      parallel_for(task, queries_.size(), [&](u64 query) { emit(query, sum_of(component, queries_[query], each_ns)); });
    });
  }

 private:
  /// Whether Lucas's theorem serves, so that the sums share their work.
  template <class Int>
  static bool has_digits(const Component<Int>& component) {
    const Method forced = component.context().options.method;
    if (forced != Method::automatic && !RowPointPlanner::has(forced)) return false;
    return component.factor.prime && component.factor.e == 1;
  }

  /// The estimate for all the sums taken one by one, under the name of the slowest sum's method.
  template <class Int>
  Estimate plan_each(Component<Int>& component, double budget) {
    const Context& context = component.context();
    if (!SumPlanner::has(context.options.method))  // A forced method that needs a prime is refused here.
      RowPointPlanner::conditions(RowPointProblem<Int>{component.factor, component.costs}, context, 0);
    const double at_once = queries_.size() == 1 ? 1 : context.max_threads;
    budget_ = budget / at_once;
    Estimate longest = overhead(0);
    double ns = 0;
    double bytes = 0;
    for (const SumQuery<Index>& query : queries_) {
      const Estimate estimate = LocalSum<Int, Index>(component, query.n, query.nearer_terms(), budget_).estimate;
      if (estimate.ns >= longest.ns) longest = estimate;
      ns += planning_ns + estimate.ns;
      bytes = std::max(bytes, estimate.work_bytes);
    }
    longest.ns = ns;
    longest.work_bytes = bytes * at_once;
    return longest;
  }

  template <class Int>
  Int sum_of(Component<Int>& component, const SumQuery<Index>& query, const Task& each_ns) const {
    const auto& ring = component.ring;
    LocalSum<Int, Index> local(component, query.n, query.nearer_terms(), budget_);
    const Int sum = local.run(each_ns.part(planning_ns + local.estimate.ns, 1));
    return query.nearer_terms() == query.end ? sum : ring.sub(power(ring, ring.from(u64{2}), query.n), sum);
  }

  Modulus<Whole>& modulus_;
  std::vector<SumQuery<Index>> queries_;
  PerComponent<DigitSums, Whole> by_digits_;
  double budget_ = 0;  ///< The bytes allowed to each sum that goes by itself.
  std::vector<double> ns_;
  double total_ns_ = 0;
};

struct BinomSum {
  static constexpr Signature signature{.function = Function::binom_sum,
                                       .name = "binom_sum",
                                       .operands = {"n", "k"},
                                       .summary = "C(N,0) + ... + C(N,K)",
                                       .example = "10^9 10^8 --mod 1e9+7",
                                       .columns = 2,
                                       .shares_work = true};

  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    return guarding_memory([&] {
      SumJob<Whole> job(modulus, copies(x, 1));
      modulus.context.run(job, share);
      return job.sums[0];
    });
  }

  /// The plan for many sums is made for at most 2^17 of them, and scaled.
  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    const u64 planned = std::min<u64>(std::max<u64>(queries, 1), 1 << 17);
    return explain_job(modulus, SumJob<Whole>(modulus, copies(x, planned)),
                       real(std::max(queries, planned)) / real(planned));
  }

  /// The sums share their work, on GMP integers too. `out` may be an operand.
  template <class Whole>
  static void batch(Modulus<Whole>& modulus, std::span<const Whole> ns, std::span<const Whole> ks, Operands<Whole>,
                    std::span<Whole> out, const Share& whole = {}) {
    using Index = Signed<Whole>;
    check_batch(ns, ks, out);
    modulus.context.run_sliced(out.size(), bytes_each(modulus, ns), whole,
                               [&](size_t begin, size_t count, const Share& share) {
                                 std::vector<SumQuery<Index>> queries(count);
                                 for (size_t i = 0; i < count; ++i)
                                   queries[i] = SumQuery<Index>::of(ns[begin + i], ks[begin + i]);
                                 SumJob<Whole> job(modulus, std::move(queries));
                                 modulus.context.run(job, share);
                                 std::copy_n(job.sums.data(), count, &out[begin]);
                               });
  }

 private:
  template <class Index>
  static std::vector<SumQuery<Index>> copies(std::span<const Index> x, size_t count) {
    std::vector<SumQuery<Index>> queries(count);
    std::fill_n(queries.data(), count, SumQuery<Index>::of(x[0], x[1]));
    return queries;
  }

  /// The memory for one query: its operands, its sum, and what DigitSums keeps for each of its digits.
  template <class Whole>
  static double bytes_each(const Modulus<Whole>& modulus, std::span<const Whole> ns) {
    Whole top = 0;
    for (const Whole& n : ns) {
      if (n > top) top = n;
    }
    const double bits = 16 * real(digits_of(Signed<Whole>(top), u64{1} << 16).size());
    double bytes = 64 + bits / 2;
    modulus.each_component([&]<class Int>(const Component<Int>& component, size_t) {
      const double digits = 1 + bits / (bit_length(saturate(component.factor.p)) - 1);
      if (component.factor.e == 1) bytes += digits * (DigitSums<Int>::digit_bytes + 8 * component.costs.value_bytes);
    });
    return bytes;
  }
};

}  // namespace modcomb::detail
