// Part of `sqrt`, and shared with `polynomial`: the product of any number of whole blocks modulo p^e, from a few of
// them.
//
// Let B(t) be the product of the units between t b and (t + 1) b, for b = p^s > 2. Then B(t) / B(0) is 1 plus terms
// c_j t^j, where p^(s j) divides c_j. Pairing u with b - u shows that p^(2 s) divides c_1 too. A term of
//
//   F(t) = B(0) ... B(t - 1) / B(0)^t
//
// has degree j + 1 for each c_j in it, so modulo p^e, F is a polynomial of degree at most 3 (e - 1) / (2 s). For s = 1
// and p > e, p^(j + 1) divides each c_j that counts, and the degree is below e. B(-1 - t) is B(t), so F(-t) is
// 1 / F(t), and h blocks give 2 h + 1 values. That saving is the one in Theorem 2 of Granville's "Binomial coefficients
// modulo prime powers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/poly/differences.hpp"
#include "modcomb/detail/ratio/direct/direct.hpp"
#include "modcomb/detail/ratio/sqrt/sqrt_within_blocks.hpp"
#include "modcomb/detail/ring/valuation.hpp"

namespace modcomb::detail {

/// F in Newton's form, from its values at -h .. h.
template <class Ring, class Int = typename Ring::Int>
class BlockPolynomial {
 public:
  using Value = typename Ring::Value;

  /// `blocks` holds B(0) .. B(h - 1).
  BlockPolynomial(const Ring& ring, const Int& p, const std::vector<Value>& blocks, const Task& task)
      : ring_(ring), reach_(blocks.size()), terms_(2 * reach_ + 1) {
    std::vector<Value> inverses(terms_.size());
    std::copy_n(blocks.data(), reach_, inverses.data());
    scale_array(ring, inverses.data(), inverses.data(), ring.inverse(blocks[0]), reach_);
    products_and_inverses(ring, terms_.data() + reach_, inverses.data(), reach_);
    std::reverse_copy(inverses.data() + 1, inverses.data() + 1 + reach_, terms_.data());
    take_differences(ring, terms_, task);

    // The power of p in j! divides difference j: at least p^(2 s j / 3) does, and s > 1 for p = 2.
    std::vector<Value> factorials(terms_.size());
    Int divisor = 1;
    for (size_t j = 1; j < terms_.size(); ++j) {
      Int unit = convert<Int>(u64{j});
      divisor *= integer_power(p, take_powers(unit, p));
      inverses[j - 1] = ring.from(unit);
      terms_[j] = ring.from(Int(ring.to(terms_[j]) / divisor));
    }
    products_and_inverses(ring, factorials.data(), inverses.data(), terms_.size() - 1);
    multiply_arrays(ring, terms_.data(), terms_.data(), inverses.data(), terms_.size());
  }

  Value operator()(const Int& t) const {
    Value factor = ring_.sub(ring_.from(t), residue(ring_, u64{reach_}));
    const Value one = ring_.one();
    Value sum = terms_.back();
    for (size_t j = terms_.size() - 1; j-- > 0;) {
      factor = ring_.add(std::move(factor), one);
      sum = ring_.add(ring_.mul(sum, factor), terms_[j]);
    }
    return sum;
  }

 private:
  const Ring& ring_;
  size_t reach_;
  std::vector<Value> terms_;  ///< Difference j at -h, over j!.
};

/// Multiplies the runs of a problem by blocks of p^digits integers. With one digit, long products take square-root
/// time.
template <class Int>
class WholeBlocks {
 public:
  WholeBlocks(const RatioProblem<Int>& problem, const Conditions& conditions, unsigned digits)
      : problem_(problem),
        conditions_(conditions),
        digits_(digits),
        size_(integer_power(problem.factor.p, digits)),
        runs_(*problem.runs, size_) {
    const u64 e = problem.factor.e;
    const u64 degree = digits == 1 && problem.factor.p > problem.factor.e ? e - 1 : 3 * (e - 1) / (2 * u64{digits});
    for (const auto& whole : runs_.wholes) {
      if (whole.exponent == 0 || whole.count == 0) continue;
      reach_ = std::max(reach_, std::min(saturate(whole.count), std::max<u64>(1, (degree + 1) / 2)));
      ++evaluations_;
    }
  }

  /// The time of `solve`, and the bytes of its work space.
  Cost cost() const {
    Cost total{problem_.costs.inverse_ns + polynomial_ns(), real(6 * reach_) * problem_.costs.value_bytes};
    const auto add = [&](const Int& length, u64 times) {
      const Blocking blocking = blocking_for(length);
      total = {total.ns + real(times) * blocking.ns, std::max(total.bytes, blocking.bytes)};
    };
    for (const Run<Int>& way : runs_.ways.list) add(way.length, 1);
    if (reach_ != 0) add(size_ - 1, reach_);
    return total;
  }

  Int solve(const Task& task) const {
    const Task each_ns = task.part(1, cost().ns);
    return Rings<Int>::wide(problem_.factor.q, [&]<class Ring>(const Ring& ring) {
      Fraction<Ring> fraction(ring);
      for (const Run<Int>& way : runs_.ways.list) fraction.multiply(product(ring, way, each_ns), way.exponent);
      if (reach_ != 0) multiply_wholes(ring, fraction, each_ns);
      return fraction.result(runs_.ways.negative);
    });
  }

 private:
  double polynomial_ns() const {
    const double terms = real(2 * reach_);
    return terms * (terms / 8 + 12 + 1.5 * real(evaluations_)) * problem_.costs.chain_ns;
  }

  Blocking blocking_for(const Int& length) const {
    if (digits_ > 1) return {{Direct::run_ns(problem_, {0, length, 1}), 0}, 0};
    const u64 steps = saturate(length);
    return best_blocking(problem_.costs, steps, problem_.costs.product_ns(real(steps)), conditions_);
  }

  template <class Ring>
  typename Ring::Value product(const Ring& ring, const Run<Int>& run, const Task& each_ns) const {
    const Blocking blocking = blocking_for(run.length);
    const Task task = each_ns.part(blocking.ns, 1);
    if (blocking.block == 0) return direct_product(ring, problem_.factor, run, task);
    return shifted_product(ring, ring.from(run.start), saturate(run.length), blocking.block, task);
  }

  template <class Ring>
  void multiply_wholes(const Ring& ring, Fraction<Ring>& fraction, const Task& each_ns) const {
    std::vector<typename Ring::Value> blocks(reach_);
    for (u64 t = 0; t < reach_; ++t) blocks[t] = product(ring, {size_ * convert<Int>(t), size_ - 1, 1}, each_ns);
    fraction.multiply(blocks[0], runs_.blocks);
    const BlockPolynomial<Ring> polynomial(ring, problem_.factor.p, blocks, each_ns);
    for (const auto& whole : runs_.wholes) {
      if (whole.exponent == 0 || whole.count == 0) continue;
      fraction.multiply(polynomial(whole.count), whole.exponent);
      each_ns.advance(polynomial_ns(), evaluations_);
    }
  }

  const RatioProblem<Int>& problem_;
  const Conditions& conditions_;
  unsigned digits_;
  Int size_;
  BlockRuns<Int> runs_;
  u64 reach_ = 0;  ///< h, the blocks that are multiplied out. It need not pass the largest count of whole blocks.
  u64 evaluations_ = 0;
};

}  // namespace modcomb::detail
