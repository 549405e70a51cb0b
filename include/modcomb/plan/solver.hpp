// A modulus as its parts, joined by the Chinese remainder theorem.
#pragma once

#include "modcomb/methods/pascal.hpp"
#include "modcomb/plan/family.hpp"
#include "modcomb/plan/part.hpp"
#include "modcomb/ring/crt.hpp"

namespace modcomb::detail {

/// Whole holds the modulus: u64, or a GMP integer. A prime power that fits a word uses the word rings in either case.
template <class Whole>
class Solver {
 public:
  using Index = Signed<Whole>;
  using Plain = typename Rings<Whole>::Plain;

  template <class Int>
  struct Weighted {
    std::unique_ptr<Part<Int>> part;
    Whole weight;
  };

  Context context;
  const Plain plain;
  const Factor<Whole> whole;  ///< The modulus, for the steps that serve all of it.
  std::vector<Weighted<u64>> word_parts;
  std::shared_ptr<void> q_cache;  ///< plan/qbinom.hpp keeps its tables here, under context.building.

  Solver(const Whole& m, const std::vector<Factor<Whole>>& factors, const Options& options)
      : context(options), plain(m), whole{m, 1, m, true} {
    for (const Factor<Whole>& factor : factors) {
      const Whole weight = crt_weight(plain, factor.q);
      if (std::is_integral_v<Whole> || saturate(factor.q) != max_u64) {
        const Factor<u64> word{convert<u64>(factor.p), factor.e, convert<u64>(factor.q), factor.prime};
        word_parts.push_back({std::make_unique<Part<u64>>(word, context), weight});
      } else {
        big_parts_.push_back({std::make_unique<Part<Whole>>(factor, context), weight});
      }
    }
  }

  /// Calls visit(part, add) for each part, where add(sum, residue) puts the part's residue into a sum that began as 0.
  template <class Visit>
  void each_part(const Visit& visit) {
    const auto over = [&]<class Int>(const std::vector<Weighted<Int>>& parts) {
      for (const Weighted<Int>& entry : parts) {
        visit(*entry.part, [this, &entry](Whole& sum, const Int& residue) {
          sum = plain.add(sum, plain.mul(convert<Whole>(residue), entry.weight));
        });
      }
    };
    over(word_parts);
    if constexpr (!std::is_integral_v<Whole>) over(big_parts_);
  }

  /// Makes `steps` those that leave the ratio in `out`, planned as one of `queries` like it.
  void plan_ratio(Steps& steps, const Ratio<Index>& ratio, double queries, Whole& out) {
    out = 0;
    const bool binomial = ratio.bottoms.size() == 2 && ratio.bottoms[0] + ratio.bottoms[1] == ratio.top;
    const double budget = steps.budget;
    if (context.options.method == Method::pascal) {
      check_pascal(binomial);
    } else {
      each_part([&]<class Int>(Part<Int>& part, const auto& add) {
        part.plan(steps, ratio, queries, [add, &out](const Int& residue) { add(out, residue); });
      });
      // Only a batch of words builds the triangle unasked.
      if (queries == 1 || !binomial || !std::is_integral_v<Whole>) return;
    }
    const u64 n = saturate(ratio.top), k = saturate(ratio.bottoms[0]);
    if (!prefers_pascal(n, queries, steps.total().ns, budget)) return;
    steps = {budget};
    steps.add(whole, pascal_estimate(n, queries, budget),
              [this, n, k, &out](const Task& task) { out = obtain_pascal(n, task).at(n, k); });
  }

  /// One of the functions that are ratios. The last two arguments are for a query inside a batch.
  Whole count(Function function, std::span<const Index> operands, const Task* outer = nullptr,
              double memory_share = 1) {
    const Count<Index> value = count_of(function, operands);
    Whole out = 0;
    if (value.sign == 0) return out;
    context.run([&](Steps& steps) { plan_ratio(steps, value.ratio, 1, out); }, outer, memory_share);
    if (!outer) context.count_queries(1);
    return value.sign < 0 ? plain.sub(0, out) : out;
  }

  static void check_pascal(bool binomial) {
    if (!binomial) throw_inapplicable(Method::pascal, "it serves a single binomial coefficient only");
  }

  /// The triangle, if it has row n.
  const PascalTriangle<Plain>* pascal(u64 n) const {
    const PascalTriangle<Plain>* triangle = pascal_.load(std::memory_order_acquire);
    return triangle && n <= triangle->reach() ? triangle : nullptr;
  }

  Estimate pascal_estimate(u64 n, double queries, double budget) const {
    const Cost build = pascal(n) ? Cost{} : pascal_cost(pascal_reach(n, budget));
    return {Method::pascal, "small n: one triangle serves all of the modulus",
            build.ns + queries * (column_ns + 4 + miss_ns(pascal_cost(n).bytes)), build.bytes};
  }

  /// Whether binomials up to row n should come from the triangle, when the parts would take `parts_ns`.
  bool prefers_pascal(u64 n, double queries, double parts_ns, double budget) const {
    if (context.options.method != Method::automatic) return context.options.method == Method::pascal;
    const Estimate estimate = pascal_estimate(n, queries, budget);
    return estimate.ns < parts_ns && estimate.kept_bytes <= budget;
  }

  const PascalTriangle<Plain>& obtain_pascal(u64 n, const Task& task) {
    if (const PascalTriangle<Plain>* present = pascal(n)) return *present;
    const auto lock = context.lock_building(task);
    if (const PascalTriangle<Plain>* present = pascal(n)) return *present;
    const u64 reach = pascal_reach(n, context.budget());
    context.require(pascal_cost(reach).bytes);
    triangles_.push_back(std::make_unique<PascalTriangle<Plain>>(plain, reach, task));
    context.held += static_cast<u64>(pascal_cost(reach).bytes);
    pascal_.store(triangles_.back().get(), std::memory_order_release);
    return *triangles_.back();
  }

  /// The bytes of one residue.
  double value_bytes() const { return std::max(8.0, Rings<Whole>::costs(whole).value_bytes); }

 private:
  Cost pascal_cost(u64 reach) const {
    const double entries = PascalTriangle<Plain>::entries(static_cast<double>(reach) + 1);
    const Cost memory = memory_cost(entries * value_bytes());
    return {reach >> 30 != 0 ? impossible_ns : memory.ns + entries * value_bytes() / 4, memory.bytes};
  }

  /// A triangle that is outgrown grows by half, memory allowing.
  u64 pascal_reach(u64 n, double budget) const {
    const PascalTriangle<Plain>* old = pascal(0);
    const u64 roomy = old ? std::max(n, old->reach() + old->reach() / 2) : n;
    return pascal_cost(roomy).bytes <= budget ? roomy : n;
  }

  std::vector<Weighted<Whole>> big_parts_;
  std::atomic<const PascalTriangle<Plain>*> pascal_{nullptr};
  std::vector<std::unique_ptr<PascalTriangle<Plain>>> triangles_;
};

}  // namespace modcomb::detail
