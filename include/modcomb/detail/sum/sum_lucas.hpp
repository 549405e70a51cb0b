// Sums along rows modulo a prime, as sums along the rows of their digits.
//
// By Lucas's theorem, the i < end that first differ from `end` at digit j add up to the binomials of the digits above,
// times a sum along the row of digit j, times 2^(each digit of n below).
// So a sum costs one sum along a row below p for each digit, which sum/sum_points.hpp finds.
// See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/sum/sum_points.hpp"

namespace modcomb::detail {

/// The sum of C(n, i) over i < end, where end <= n + 1.
template <class Index>
struct SumQuery {
  Index n = 0;
  Index end = 0;

  /// The query for C(n, 0) + ... + C(n, k). Half of an odd row has the same sum as the whole row above, which it
  /// becomes.
  static SumQuery of(const Index& n, const Index& k) {
    if (n < 0 || k < 0) return {};
    return 2 * k + 1 == n ? SumQuery{n - 1, n} : SumQuery{n, std::min(n, k) + 1};
  }

  /// How many terms there are from the nearer end of the row.
  Index nearer_terms() const { return std::min(end, Index(n + 1 - end)); }
};

/// A batch of sums modulo one prime, split into digits.
template <class Int>
class DigitSums {
 public:
  /// The bytes for each digit of a query, not counting its residues.
  static constexpr double digit_bytes = 160;

  template <class Index>
  void take(const Component<Int>& prime, const std::vector<SumQuery<Index>>& queries) {
    ends_.reserve(queries.size());
    digits_.reserve(queries.size());
    std::vector<Int> n;
    std::vector<Int> end;
    for (const SumQuery<Index>& query : queries) {
      n.clear();
      end.clear();
      append_digits(query.n, prime.factor.p, n);
      append_digits(query.end, prime.factor.p, end);
      bool passed = false;  // Below a digit of `end` that exceeds n's, only the powers of 2 matter.
      for (size_t j = std::max(n.size(), end.size()); j-- > 0;) {
        digits_.push_back({j < n.size() ? n[j] : Int(0), j < end.size() && !passed ? end[j] : Int(0)});
        passed = passed || digits_.back().k > digits_.back().n;
      }
      ends_.push_back(digits_.size());
    }
    points_.reserve(digits_.size());
    for (Digit& digit : digits_) {
      if (digit.steps() != 0) points_.add(digit.n, digit.steps(), digit.point);
    }
  }

  Estimate plan(Component<Int>& prime, double budget) {
    Estimate estimate = points_.plan(prime, budget);
    estimate.ns += planning_ns + real(digits_.size()) * 40 * prime.costs.chain_ns;
    estimate.by_digits = prime.context().options.method == Method::automatic && digits_.size() > ends_.size();
    return estimate;
  }

  /// Calls emit(query, residue) for each query, from any thread.
  void run(Component<Int>& prime, const Task& task, Callback<void(size_t, const Int&)> emit) const {
    points_.run(prime, task);
    for_slices(task.part(0, 1), ends_.size(), 1024, [&](u64 first, size_t count) { join(prime, first, count, emit); });
  }

 private:
  void join(const Component<Int>& prime, size_t first, size_t count, Callback<void(size_t, const Int&)> emit) const {
    const auto& ring = prime.ring;
    size_t at = first == 0 ? 0 : ends_[first - 1];
    for (size_t query = first; query < first + count; ++query) {
      Int sum = 0;
      Int above = 1;
      for (; at < ends_[query]; ++at) {
        const Digit& digit = digits_[at];
        const bool plain = sum == 0 && digit.k <= digit.n && !digit.mirrored();
        const Int row = plain ? Int(0) : power(ring, ring.from(u64{2}), digit.n);
        Int below = digit.point.below;
        if (digit.k > digit.n) below = row;
        if (digit.mirrored()) below = ring.sub(row, ring.add(below, digit.point.at));
        sum = ring.add(ring.mul(sum, row), ring.mul(above, below));
        above = digit.k > digit.n ? Int(0) : ring.mul(above, digit.point.at);
      }
      emit(query, sum);
    }
  }

  struct Digit {
    Int n;
    Int k;
    RowPoint<Int> point{};  ///< At the smaller of k and n - k.

    bool mirrored() const { return k <= n && k > n - k; }
    u64 steps() const { return k > n ? 0 : saturate(mirrored() ? Int(n - k) : k); }
  };

  std::vector<Digit> digits_;  ///< Of each query in turn, highest first.
  std::vector<size_t> ends_;   ///< Where each query's digits end.
  RowPoints<Int> points_;
};

}  // namespace modcomb::detail
