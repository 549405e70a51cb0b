// One ratio with no table: its runs, each by the direct or the square-root product.
#pragma once

#include "modcomb/methods/sqrt.hpp"
#include "modcomb/plan/rings.hpp"
#include "modcomb/plan/steps.hpp"

namespace modcomb::detail {

inline double short_binom_ns(u64 k) { return 25 + 20 * static_cast<double>(k); }

template <class Int>
class ProductPlan {
 public:
  Estimate estimate;

  ProductPlan() = default;

  ProductPlan(Runs<Int> runs, const Factor<Int>& factor, const RingCosts& ring, const Context& context, double budget)
      : runs_(std::move(runs)) {
    const Method wanted = context.options.method;
    estimate = {Method::direct, "few factors are left after cancelling", ring.inverse_ns};
    for (const Run<Int>& run : runs_.runs) estimate.ns += direct_ns(ring, factor, saturate(run.length));
    const bool forced = wanted == Method::sqrt;
    if (wanted == Method::direct || !sqrt_applies(factor) ||
        (!forced && estimate.ns < min_sqrt_length * ring.lane_ns / 2))
      return;

    Runs<Int> split = factor.e == 1 ? runs_ : within_blocks(runs_, factor.p);
    Estimate shifted{forced || factor.e > 1 ? Method::sqrt : Method::direct, estimate.reason, ring.inverse_ns};
    std::vector<RunCost> costs;
    for (const Run<Int>& run : split.runs) {
      const u64 length = saturate(run.length);
      const RunCost cost =
          best_blocks(ring, length, ring.product_ns(static_cast<double>(length)), 1, budget, context.threads, forced);
      shifted.ns += cost.ns, shifted.work_bytes = std::max(shifted.work_bytes, cost.bytes);
      if (cost.block != 0) shifted.method = Method::sqrt;
      costs.push_back(cost);
    }
    if (!forced && shifted.ns >= estimate.ns) return;
    if (shifted.method == Method::sqrt) shifted.reason = "long products, and too few queries to pay for a table";
    runs_ = std::move(split), costs_ = std::move(costs), estimate = shifted;
  }

  Int unit(const Factor<Int>& factor, const RingCosts& costs, const Task& task) const {
    if (runs_.runs.empty()) return runs_.negative ? Int(factor.q - 1) : Int(1);
    const auto product = [&]<class Ring>(const Ring& ring) {
      Fraction<Ring> fraction(ring);
      for (size_t i = 0; i < runs_.runs.size(); ++i) {
        const Run<Int>& run = runs_.runs[i];
        const RunCost cost = costs_.empty() ? RunCost{{direct_ns(costs, factor, saturate(run.length))}} : costs_[i];
        const Task part = task.part(cost.ns, estimate.ns);
        if constexpr (!std::is_same_v<Ring, Binary<u64>>) {
          if (cost.block != 0) {
            fraction.multiply(sqrt_product(ring, ring.from(run.start), saturate(run.length), cost.block, part),
                              run.exponent);
            continue;
          }
        }
        fraction.multiply(direct_product(ring, factor, run, part), run.exponent);
      }
      return fraction.result(runs_.negative);
    };
    return Rings<Int>::for_products(factor.q, product);
  }

 private:
  static double direct_ns(const RingCosts& ring, const Factor<Int>& factor, u64 length) {
    if (length == max_u64) return impossible_ns;
    const auto p = static_cast<double>(saturate(factor.p)), all = static_cast<double>(length);
    if (factor.e == 1) return ring.product_ns(all);
    const double pieces = std::min(p - 1, 1 + all / p);
    return pieces * (40 + ring.product_ns((all - all / p) / pieces));
  }

  Runs<Int> runs_;
  std::vector<RunCost> costs_;  ///< Of each run, if any is taken in blocks.
};

}  // namespace modcomb::detail
