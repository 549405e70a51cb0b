// One Gaussian binomial C_q(n, k) modulo one prime power, for any q.
//
// C_q(n, k) is a ratio of products of the terms q^i - 1. Let d be the order of q modulo p. For an odd p, the q-analogue
// of Lucas's theorem serves if e = 1 or n < d, and a plain quotient of two products if k < d. Where p divides q, all
// but e terms are -1. The other cases go by q/q_lift.hpp. See docs/algorithms.md, "qbinom".
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "modcomb/detail/q/q_job.hpp"
#include "modcomb/detail/q/q_lift.hpp"
#include "modcomb/detail/ratio/local_ratio.hpp"

namespace modcomb::detail {

template <class Int, class Index>
class LocalQ {
 public:
  /// Sets the query, with 0 <= k <= n - k. It is planned as one of `queries` similar ones.
  void take(Component<Int>& component, const Index& n, const Index& k, const Index& q, double queries) {
    held_ = q_base(component, residue(component.ring, q));
    queries_ = queries;
    const QBase<Int>& own = base();
    const Factor<Int>& factor = component.factor;
    const Index order = convert<Index>(own.order);
    // Any multiple of the order serves while k is below the order itself; if k is not, a divisor is 0 and is refused.
    if (own.doubt != 1 && k >= order) {
      fail_limit(LimitError::Kind::size, "the order of q is unknown: the cofactor %s of p - 1 resisted factoring",
                 decimal(own.doubt).c_str());
    }
    if (own.q == 1) return take_ratio(component, n, k, Index(n - k));
    if (own.q == 0 || k == 0) return;
    if (factor.prime && order == 0) return take_near_zero(n, k);
    if (order != 0 && factor.p != 2 && (n < order || factor.e == 1)) return take_digits(component, n, k, order);
    if (order == 0 || (k < order && factor.p != 2)) return take_quotient(n, k);
    take_lifted(component, n, k, order);
  }

  void plan(Steps& steps) {
    const size_t first = steps.size();
    if (low_job_) {
      low_job_->plan(steps);
    } else if (way_ != Way::known || !has_ratio_) {
      Estimate estimate = runs_.plan(base(), steps.budget());
      const double count = real(blocks_);
      const RingCosts& costs = base().component.costs;
      estimate.ns += count * (count * costs.chain_ns / 2 + costs.inverse_ns + 30 * costs.chain_ns + 200);
      estimate.ns *= queries_;
      if (way_ == Way::lifted && estimate.work_bytes == 0) estimate.reason = "a few blocks of terms fix all the others";
      steps.add(base().component.factor, estimate);
    }
    low_ns_ = steps.total(first).ns;
    if (has_ratio_) ratio_.plan(steps, queries_);
    ns_ = steps.total(first).ns;
  }

  double ns() const { return ns_; }

  Int run(const Task& task) {
    const auto& ring = base().component.ring;
    const Task each_ns = task.part(1, ns_);
    const Int high = has_ratio_ ? ratio_.run(each_ns.part(ns_ - low_ns_, 1)) : Int(1);
    if (low_job_) low_job_->run(each_ns.part(low_ns_, 1));
    if (way_ == Way::known) return ring.mul(high, low_);
    const std::vector<Int> products = runs_.run(base(), each_ns);
    if (way_ == Way::quotient) return ring.mul(products[0], ring.inverse(products[1]));
    return high == 0 ? high : ring.mul(high, lifted(products, each_ns.part(0, 1)));
  }

 private:
  /// What multiplies the ratio of factorials, if there is one: `low_`, a quotient of two runs, or the result of
  /// `lifted`.
  enum class Way { known, quotient, lifted };

  QBase<Int>& base() const { return *held_; }

  void take_ratio(Component<Int>& component, const Index& top, const Index& first, const Index& second) {
    has_ratio_ = true;
    ratio_.take(component, Ratio<Index>(top, {first, second}));
  }

  /// Where p divides q, every term from the e-th on is -1.
  void take_near_zero(const Index& n, const Index& k) {
    const Component<Int>& component = base().component;
    const auto& ring = component.ring;
    Int above = power(ring, base().q, Index(n - k));
    Int below = 1;
    Int divisor = 1;
    for (u64 left = std::min<u64>(saturate(k), component.factor.e); left > 0; --left) {
      above = ring.mul(above, base().q);
      below = ring.mul(below, base().q);
      low_ = ring.mul(low_, ring.sub(above, 1));
      divisor = ring.mul(divisor, ring.sub(below, 1));
    }
    low_ = ring.mul(low_, ring.inverse(divisor));
  }

  /// The q-analogue of Lucas's theorem: C_q(n, k) = C(n / d, k / d) C_q(n mod d, k mod d), for the order d.
  void take_digits(Component<Int>& component, const Index& n, const Index& k, const Index& order) {
    low_n_ = convert<Int>(Index(n % order));
    low_k_ = convert<Int>(Index(k % order));
    low_ = 0;
    if (low_k_ > low_n_) return;
    low_job_.emplace(base(), &low_n_, &low_k_, &low_, 1, queries_);
    if (k >= order) take_ratio(component, Index(n / order), Index(k / order), Index(n / order - k / order));
  }

  /// The k terms above over the k terms below, which must be units.
  void take_quotient(const Index& n, const Index& k) {
    way_ = Way::quotient;
    runs_.add(power(base().component.ring, base().q, Index(n - k)), saturate(k));
    runs_.add(1, saturate(k));
  }

  /// Sets up the method of q/q_lift.hpp. The runs are the blocks B(s), and then the terms that n, k and n - k each have
  /// past their last whole block.
  void take_lifted(Component<Int>& component, const Index& n, const Index& k, const Index& order) {
    way_ = Way::lifted;
    numbers_[0] = n;
    numbers_[1] = k;
    numbers_[2] = n - k;
    take_ratio(component, Index(n / order), Index(k / order), Index((n - k) / order));
    const auto& ring = component.ring;
    lift_ = power(ring, base().q, base().order);
    blocks_ = std::min(lift_degree(component.factor), saturate(Index(n / order)));
    if (component.factor.p == 2 || order == 1) return;
    Int start = 1;
    for (u64 s = 0; s < blocks_; ++s) {
      runs_.add(start, saturate(Int(base().order - 1)));
      start = ring.mul(start, lift_);
    }
    for (const Index& x : numbers_) runs_.add(power(ring, lift_, Index(x / order)), saturate(Index(x % order)));
  }

  /// C_q(n, k) without the ratio of the three factorials t!, in the notation of q/q_lift.hpp.
  Int lifted(const std::vector<Int>& runs, const Task& task) const {
    const Component<Int>& component = base().component;
    const auto& ring = component.ring;
    const Int& q = base().q;
    const Index order = convert<Index>(base().order);
    const bool by_numbers = runs.size() == 0 && order == 2;
    std::vector<Int> units(blocks_ + 3);
    for (size_t i = 0; i < units.size(); ++i) {
      units[i] = runs.size() != 0 ? runs[i] : Int(1);
      if (!by_numbers) continue;
      const Index x = i < blocks_ ? convert<Index>(u64{2 * i + 1}) : numbers_[i - blocks_];
      if (x % 2 != 0) units[i] = q_number(ring, q, x);
    }
    const std::vector<Int> differences = lift_differences(component.factor, lift_, units.data(), blocks_, task);
    Int sides[2] = {1, 1};
    for (size_t i = 0; i < 3; ++i) {
      const std::vector<Int> row =
          row_start(component.factor, component.costs, Index(numbers_[i] / order), blocks_ + 1);
      Int value = 0;
      for (size_t j = 0; j < row.size(); ++j) value = ring.add(value, ring.mul(differences[j], row[j]));
      Int& side = sides[i == 0 ? 0 : 1];
      side = ring.mul(side, ring.mul(value, units[blocks_ + i]));
    }
    if (numbers_[1] % order > numbers_[0] % order) {  // The top has one more whole block than the bottoms.
      sides[0] = ring.mul(sides[0], by_numbers ? ring.add(q, 1) : ring.mul(ring.sub(lift_, 1), units[0]));
    }
    return ring.mul(sides[0], ring.inverse(sides[1]));
  }

  std::shared_ptr<QBase<Int>> held_;
  double queries_ = 1;
  Way way_ = Way::known;
  bool has_ratio_ = false;
  LocalRatio<Int> ratio_;
  Int low_ = 1;  ///< What the ratio is multiplied by, where no runs give that.
  Int low_n_ = 0;
  Int low_k_ = 0;
  std::optional<QJob<Int>> low_job_;
  QRuns<Int> runs_;
  Index numbers_[3] = {};  ///< n, k and n - k.
  Int lift_ = 1;           ///< Q = q^d, for the order d.
  u64 blocks_ = 0;
  double low_ns_ = 0;
  double ns_ = 0;
};

}  // namespace modcomb::detail
