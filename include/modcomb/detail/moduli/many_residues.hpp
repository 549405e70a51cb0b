// Ratios modulo many prime powers. The queries for which the remainder tree pays go to it. The others are answered
// "apart": a prime power at a time, so that all the moduli that contain one share its tables.
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/base/groups.hpp"
#include "modcomb/detail/moduli/tree/tree.hpp"
#include "modcomb/detail/ratio/ratio_unit.hpp"

namespace modcomb::detail {

/// The method that answers the queries of many moduli together.
using JointMethod = Tree;

template <class Int>
class ManyResidues {
 public:
  std::vector<LocalQuery<Int>> queries;
  WordFraction fraction;
  bool unit_only = false;

  /// Sorts the queries into classes by size, and prices a few of each class apart. Call it once `queries` is filled.
  void survey(const Context& context, const Task& task);
  /// Gives the joint method all the classes up to the size that saves most. Each query stands for `weight` similar
  /// ones, which come in `batches` batches.
  void plan(Steps& steps, double weight, double batches);
  double ns() const { return joint_.ns + apart_ns_; }
  /// Fills in the residues.
  void run(const Task& task);

 private:
  /// The queries of about one size. Class c holds those that the joint method could take, and whose largest point has c
  /// bits. Class `sizes` + c holds the other queries, whose count of factors left after cancelling has about c bits.
  struct SizeClass {
    size_t count = 0;
    JointDemand demand;
    double ns = 0;  ///< The time to answer them all apart.
    Estimate longest = overhead(0);
  };

  static constexpr size_t sizes = 65;
  static constexpr size_t samples = 5;

  Options own_options(unsigned at_once) const;
  Count<Signed<Int>> count_of(const LocalQuery<Int>& query) const;
  Estimate price_apart(Context& context, size_t i) const;
  void answer_group(Context& context, size_t group, const Task& each_query);
  bool is_joint(size_t i) const { return class_of_[i] < joint_classes_; }

  const Context* context_ = nullptr;
  Groups groups_;
  std::vector<unsigned char> class_of_;
  SizeClass classes_[2 * sizes];
  size_t joint_classes_ = 0;
  Conditions conditions_;
  Estimate joint_ = overhead(0);
  double apart_ns_ = 0;
  size_t apart_count_ = 0;
};

template <class Int>
Options ManyResidues<Int>::own_options(unsigned at_once) const {
  const Options& given = context_->options;
  return {.threads = at_once == 1 ? given.threads : 1,
          .max_memory = static_cast<u64>(conditions_.budget / at_once),
          .max_seconds = given.max_seconds};
}

template <class Int>
void ManyResidues<Int>::survey(const Context& context, const Task& task) {
  context_ = &context;
  conditions_.budget = context.budget();
  const auto word = [&](size_t i) { return convert<u64>(queries[i].factor.p) + queries[i].factor.e; };
  groups_ =
      Groups(queries.size(), word, [&](size_t i, size_t j) { return queries[i].factor.q == queries[j].factor.q; });
  class_of_ = std::vector<unsigned char>(queries.size());
  std::vector<JointDemand> demands(queries.size());
  const bool forced = context.options.method == JointMethod::name;
  for_slices(task, queries.size(), 8192, [&](u64 begin, size_t count) {
    for (size_t i = begin; i < begin + count; ++i) {
      const WordRatio& ratio = queries[i].ratio;
      const u64 length = std::min(ratio.top - std::max(ratio.first, ratio.second), saturate(queries[i].factor.q));
      const bool joint = JointMethod::asks(queries[i], fraction, forced, demands[i]);
      class_of_[i] = static_cast<unsigned char>(joint ? bit_length(demands[i].spread.top) : sizes + bit_length(length));
    }
  });
  for (size_t i = 0; i < queries.size(); ++i) {
    ++classes_[class_of_[i]].count;
    classes_[class_of_[i]].demand.add(demands[i]);
  }

  Context pricing(own_options(1));
  size_t seen[2 * sizes] = {};
  for (size_t i = 0; i < queries.size(); ++i) {
    SizeClass& own = classes_[class_of_[i]];
    const size_t taken = std::min(samples, own.count);
    // Only `taken` of the class's queries, evenly spread, are priced.
    if ((++seen[class_of_[i]] * taken + own.count / 2) % own.count >= taken) continue;
    const Estimate estimate = price_apart(pricing, i);
    own.ns += estimate.ns * real(own.count) / real(taken);
    if (estimate.ns > own.longest.ns) own.longest = estimate;
  }
}

template <class Int>
Count<Signed<Int>> ManyResidues<Int>::count_of(const LocalQuery<Int>& query) const {
  using Index = Signed<Int>;
  if (!fraction) return {1, Ratio<Index>(query.ratio)};
  return rational_count<Int>(Quotient<Index>{convert<Index>(fraction.above), convert<Index>(fraction.below)},
                             convert<Index>(query.ratio.top), query.factor);
}

/// The estimate for query i answered apart, with its part of the set-up that the queries of its prime power share.
template <class Int>
Estimate ManyResidues<Int>::price_apart(Context& context, size_t i) const {
  const double sharing = real(groups_.size(groups_.group_of(i)));
  Component<Int> component(queries[i].factor, context);
  LocalRatio<Int> local;
  local.take(component, count_of(queries[i]).ratio, unit_only);
  Steps steps(context.budget());
  local.plan(steps, sharing);
  Estimate estimate = steps.list()[0];
  estimate.ns = (estimate.ns + planning_ns) / sharing + 100;
  return estimate;
}

template <class Int>
void ManyResidues<Int>::plan(Steps& steps, double weight, double batches) {
  conditions_ = {Method::automatic, steps.budget(), context_->max_threads};
  const bool forced = context_->options.method == JointMethod::name;
  JointDemand demand;
  double saved_ns = 0;
  double most_saved = 0;
  joint_classes_ = 0;
  joint_ = overhead(0);
  for (size_t size = 0; size < sizes; ++size) {
    if (classes_[size].count == 0) continue;
    demand.add(classes_[size].demand, weight);
    saved_ns += classes_[size].ns * weight;
    const Estimate joint = JointMethod::estimate<Int>(demand, fraction, conditions_, batches);
    if (!forced && (saved_ns - joint.ns <= most_saved || joint.work_bytes > conditions_.budget)) continue;
    most_saved = saved_ns - joint.ns;
    joint_classes_ = size + 1;
    joint_ = joint;
  }
  if (forced) joint_.reason = "asked for";
  if (joint_classes_ != 0) steps.add("the powers of large primes", joint_);

  Estimate apart = overhead(0);
  double heaviest_ns = 0;
  apart_ns_ = 0;
  apart_count_ = 0;
  for (size_t size = joint_classes_; size < 2 * sizes; ++size) {
    apart_ns_ += classes_[size].ns * weight;
    apart_count_ += classes_[size].count;
    if (classes_[size].ns > heaviest_ns) apart = classes_[size].longest;
    heaviest_ns = std::max(heaviest_ns, classes_[size].ns);
  }
  apart.ns = apart_ns_;
  apart.work_bytes += apart.kept_bytes;
  apart.kept_bytes = 0;
  if (apart_count_ != 0) steps.add(joint_classes_ == 0 ? "each prime power" : "each of the others", apart);
}

template <class Int>
void ManyResidues<Int>::run(const Task& task) {
  std::vector<LocalQuery<Int>*> joint;
  joint.reserve(queries.size() - apart_count_);
  for (size_t i = 0; i < queries.size(); ++i) {
    if (is_joint(i)) joint.push_back(&queries[i]);
  }
  if (joint.size() != 0) JointMethod::solve(joint, fraction, conditions_, task.part(joint_.ns, ns()));
  if (apart_count_ == 0) return;

  // A slice takes about a millisecond. With few prime powers, they go in turn and each may use all the threads.
  const bool few = groups_.size() < 2 * size_t{task.threads};
  const Options options = own_options(few ? 1 : task.threads);
  const Task each_query = (few ? task : task.alone()).part(apart_ns_, ns() * real(apart_count_));
  const auto slice = static_cast<u64>(1 + std::min(1e6 * real(groups_.size()) / (apart_ns_ + 1), 1024.0));
  for_slices((few ? task.alone() : task).part(0, 1), groups_.size(), slice, [&](u64 begin, size_t count) {
    Context context(options);
    for (size_t group = begin; group < begin + count; ++group) answer_group(context, group, each_query);
  });
}

/// Answers the queries of one prime power that the joint method did not take. The largest goes first and is planned as
/// one of that many, so that any table it builds serves the rest.
template <class Int>
void ManyResidues<Int>::answer_group(Context& context, size_t group, const Task& each_query) {
  const size_t* places = groups_.places(group);
  const LocalQuery<Int>* largest = nullptr;
  size_t count = 0;
  for (size_t i = 0; i < groups_.size(group); ++i) {
    if (is_joint(places[i])) continue;
    ++count;
    if (!largest || queries[places[i]].ratio.top > largest->ratio.top) largest = &queries[places[i]];
  }
  if (!largest) return;
  Component<Int> component(largest->factor, context);
  const Task unmeasured = each_query.part(0, 1);
  const auto answer = [&](const LocalQuery<Int>& query, double expected) -> Int {
    if (unit_only) return ratio_unit(component, query.ratio, expected, {count == 1 ? &each_query : &unmeasured});
    if (Int residue = 0; !fraction && expected <= 1 && quick_residue(component, query.ratio, residue)) return residue;
    const Count<Signed<Int>> signed_ratio = count_of(query);
    if (signed_ratio.sign == 0) return 0;
    LoneQuery<Int> job(component, signed_ratio.ratio, expected);
    context.run(job, {count == 1 ? &each_query : &unmeasured});
    return signed_ratio.sign < 0 ? component.ring.sub(0, job.result) : job.result;
  };
  const Int first = answer(*largest, real(count));
  for (size_t i = 0; i < groups_.size(group); ++i) {
    LocalQuery<Int>& query = queries[places[i]];
    if (!is_joint(places[i])) query.residue = &query == largest ? first : answer(query, 0);
  }
  if (count != 1) each_query.advance(count, 1);
}

}  // namespace modcomb::detail
