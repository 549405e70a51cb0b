// Answers queries from one row of Stirling numbers, or from the list of Bell numbers. A component keeps its last row of
// each kind, since a sweep along a row arrives as several batches.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/detail/stirling/stirling_state.hpp"

namespace modcomb::detail {

template <class Ring, class Values>
class RingStirlingRow final : public StirlingRow<typename Ring::Int> {
 public:
  RingStirlingRow(const Ring& ring, Values values) : ring_(ring), values_(std::move(values)) {}

  typename Ring::Int at(u64 index) const override { return ring_.to(values_[index]); }

 private:
  Ring ring_;
  Values values_;
};

template <class Ring, class Values>
std::shared_ptr<StirlingRow<typename Ring::Int>> make_stirling_row(const Ring& ring, Values values) {
  return std::make_shared<RingStirlingRow<Ring, Values>>(ring, std::move(values));
}

/// The n of the StirlingRow that serves the problem.
template <class Problem>
u64 row_key(const Problem& problem) {
  return problem.kind == StirlingKind::bell ? 0 : problem.top_n;
}

/// The most time that a call may give to a row for the sake of later calls.
template <class Problem>
double spare_ns(const Problem& problem) {
  return std::min(problem.component.context().options.max_seconds * 1e9, impossible_ns) / 4;
}

/// The answers to the problem's queries, from their row.
template <class Int, class Index>
std::vector<Int> read_row(const StirlingProblem<Int, Index>& problem, const StirlingRow<Int>& row) {
  std::vector<Int> residues;
  residues.reserve(problem.queries.size());
  for (const StirlingQuery<Index>& query : problem.queries)
    residues.push_back(row.at(saturate(problem.kind == StirlingKind::bell ? query.n : query.k)));
  return residues;
}

/// How one method serves one problem from a row. The index in a row is k, and in the list of Bell numbers it is n.
template <class Int, class Index>
class RowSource {
 public:
  using Row = StirlingRow<Int>;

  /// The method can make the row up to any index from `least` to `most`, and cost(top) is what that takes. No query's
  /// index is above `most`.
  RowSource(const StirlingProblem<Int, Index>& problem, const Conditions& conditions, u64 least, u64 most,
            Callback<Cost(double)> cost)
      : problem_(problem), state_(stirling_state(problem.component, problem.kind)), last_(state_.last_row()) {
    const u64 needed = bell() ? problem.top_n : problem.top_k;
    const bool same_row = last_ && last_->n == row_key(problem_);
    reuses_ = same_row && last_->top >= needed;
    if (reuses_) return;
    // The last row is given up first, so its memory is free for the new one.
    const auto net_cost = [&](u64 top) {
      const Cost gross = cost(real(top));
      return Cost{gross.ns, std::max(0.0, gross.bytes - (last_ ? real(last_->bytes) : 0))};
    };
    top_ = std::max(least, needed);
    cost_ = net_cost(top_);
    if (!same_row) return;
    // A row that is outgrown at least doubles, so that a whole sweep costs little more than its last row.
    const u64 roomy = std::max(top_, most / leap_to_end <= needed ? most : 2 * last_->top);
    const Cost roomy_cost = net_cost(roomy);
    if (roomy_cost.bytes > conditions.budget || roomy_cost.ns >= spare_ns(problem)) return;
    top_ = roomy;
    cost_ = roomy_cost;
  }

  Estimate estimate(Method name, const char* reason) const {
    const double ns = cost_.ns + problem_.count * (2 + problem_.costs.chain_ns);
    return {name, reuses_ ? "its row is kept" : reason, ns, 0, cost_.bytes};
  }

  /// The row, which is kept or new. make(top) computes it up to that index.
  std::shared_ptr<const Row> row(Callback<std::shared_ptr<Row>(u64)> make) {
    if (!reuses_) {
      last_ = nullptr;
      state_.keep_row(nullptr);
      const std::shared_ptr<Row> made = make(top_);
      made->n = row_key(problem_);
      made->top = top_;
      made->bytes = static_cast<u64>(memory_cost((real(top_) + 2) * problem_.costs.value_bytes).bytes);
      const bool small = real(made->bytes) <= kept_share * problem_.component.context().budget();
      // A saturated n does not tell one row from another.
      if (small && row_key(problem_) != max_u64) state_.keep_row(made);
      last_ = made;
    }
    return last_;
  }

 private:
  /// A row that is outgrown is made to its end, if that is at most this many times as far as is needed.
  static constexpr u64 leap_to_end = 4;
  /// A row is kept if it takes at most this share of the free memory.
  static constexpr double kept_share = 0.25;

  bool bell() const { return problem_.kind == StirlingKind::bell; }

  const StirlingProblem<Int, Index>& problem_;
  StirlingState<Int>& state_;
  std::shared_ptr<const Row> last_;
  bool reuses_ = false;
  u64 top_ = 0;
  Cost cost_;
};

}  // namespace modcomb::detail
