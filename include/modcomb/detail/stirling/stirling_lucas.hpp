// Stirling numbers modulo a prime p, as one binomial times one Stirling number with n < p.
//
// Modulo p, x (x + 1) ... (x + p - 1) = x^p - x. Put that into the generating function of a row of the first kind, or
// of a column of the second. With n - k = i (p - 1) + g and g < p - 1, it gives
//
//   c(n, k) = (-1)^i C(a, i) c(b, b - g)   for n = a p + b with 0 <= b < p
//   S(n, k) = C(a + i, i) S(b + g, b)      for k = a p + b with 0 < b < p, and 0 if b + g >= p
//   S(n, k) = C(a + i - 1, i)              for k = a p and g = 0, and 0 for any other g
//
// The binomials go to Lucas's theorem as a batch. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/detail/plan/local_job.hpp"
#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

/// `Binomials` is the function for binomial coefficients, which lies in a higher layer.
template <class Whole, class Binomials>
class StirlingLucas {
 public:
  /// The time to reduce one query.
  static constexpr double query_ns = 20;

  /// At most `count` queries will be reduced.
  StirlingLucas(StirlingKind kind, const Whole& p, size_t count) : kind_(kind), p_(p), period_(Whole(p - 1)) {
    tops_.reserve(count);
    bottoms_.reserve(count);
  }

  /// Returns false if the value at 0 < k < n is 0 by its shape. If it is not, sets its binomial C(top, bottom), and
  /// changes n and k to those of the small Stirling number, which may have k = n.
  bool split(Whole& n, Whole& k, Whole& top, Whole& bottom) const {
    Whole g = n - k;
    bottom = divide(g, period_);
    const bool first = kind_ == StirlingKind::first;
    Whole b = first ? n : k;
    top = divide(b, p_);
    if (b == 0 ? g != 0 : first ? g >= b : g >= p_.modulus() - b) return false;
    if (!first) top += b == 0 ? Whole(bottom - 1) : bottom;
    if (bottom > top) return false;
    n = first ? b : Whole(b + g);
    k = n - g;
    return true;
  }

  /// `split`, for a query whose binomial is then noted. It returns false too if that is 0.
  bool reduce(Whole& n, Whole& k) {
    Whole top;
    Whole bottom;
    if (!split(n, k, top, bottom) || has_carry(bottom, top)) return false;
    tops_.push_back(std::move(top));
    bottoms_.push_back(std::move(bottom));
    return true;
  }

  /// The cost of the binomials, each priced `weight` times like the one that is furthest from the ends of its row.
  Cost plan(const Context& context, double budget, double weight) {
    const auto depth = [&](size_t i) { return std::min(bottoms_[i], Whole(tops_[i] - bottoms_[i])); };
    size_t deepest = 0;
    for (size_t i = 1; i < tops_.size(); ++i) deepest = depth(i) > depth(deepest) ? i : deepest;
    binomials_.assign(tops_.size(), Whole(1));
    if (tops_.empty() || depth(deepest) == 0 || (tops_.size() == 1 && find_short_binomial())) return {};
    const Options options{.threads = context.options.threads,
                          .max_memory = static_cast<u64>(std::clamp(budget, 0.0, 1e19)),
                          .max_seconds = context.options.max_seconds};
    const Whole p = p_.modulus();
    modulus_ = std::make_unique<Modulus<Whole>>(p, Factors<Whole>{{p, 1, p, true}}, options);
    const Signed<Whole> operands[] = {tops_[deepest], bottoms_[deepest]};
    const auto queries = static_cast<u64>(std::min(real(tops_.size()) * weight, 1e19));
    const Plan plan = Binomials::explain(*modulus_, operands, queries);
    return {plan.seconds * 1e9, real(plan.bytes)};
  }

  /// Multiplies the residue of each small Stirling number by its binomial and its sign.
  template <class Ring, class Int>
  void finish(const Ring& ring, Int* residues, const Task& task) {
    if constexpr (std::is_integral_v<Whole>) {
      if (modulus_) Binomials::batch(*modulus_, tops_, bottoms_, {}, binomials_, {&task});
    } else if (modulus_) {
      each_query(modulus_->context, tops_.size(), {&task}, [&](size_t i, const Share& share) {
        const Whole operands[] = {tops_[i], bottoms_[i]};
        binomials_[i] = Binomials::evaluate(*modulus_, operands, share);
      });
    }
    modulus_.reset();
    for (size_t i = 0; i < tops_.size(); ++i) {
      residues[i] = ring.mul(residues[i], convert<Int>(binomials_[i]));
      if (kind_ == StirlingKind::first && bottoms_[i] % 2 != 0) residues[i] = ring.sub({}, residues[i]);
    }
  }

 private:
  using Divisor = typename Rings<Whole>::Plain;

  /// Returns the quotient, and leaves the remainder in x.
  static Whole divide(Whole& x, const Divisor& divisor) {
    Whole quotient;
    if constexpr (std::is_integral_v<Whole>) {
      quotient = divisor.quotient(x);
    } else {
      quotient = x / divisor.modulus();
    }
    x -= quotient * divisor.modulus();
    return quotient;
  }

  /// Whether a digit of bottom <= top is above the top's, so that p divides their binomial.
  bool has_carry(Whole bottom, Whole top) const {
    if constexpr (std::is_integral_v<Whole>) {
      while (bottom != 0) {
        const Whole higher_bottom = divide(bottom, p_);
        const Whole higher_top = divide(top, p_);
        if (bottom > top) return true;
        bottom = higher_bottom;
        top = higher_top;
      }
      return false;
    } else {
      const std::vector<Whole> below = digits_of(bottom, p_.modulus());
      const std::vector<Whole> above = digits_of(top, p_.modulus());
      return !std::equal(below.begin(), below.end(), above.begin(), std::less_equal<>{});
    }
  }

  /// Tries to find a lone binomial from short products for its digits, which takes less time than to plan it.
  bool find_short_binomial() {
    if constexpr (std::is_integral_v<Whole>) {
      for (u64 top = tops_[0], bottom = bottoms_[0]; bottom != 0; top /= p_.m, bottom /= p_.m) {
        u64 digit = 0;
        if (!Binomials::quick_once(top % p_.m, bottom % p_.m, p_.m, digit)) return false;
        binomials_[0] = p_.mul(binomials_[0], digit);
      }
    }
    return std::is_integral_v<Whole>;
  }

  StirlingKind kind_;
  Divisor p_;
  Divisor period_;
  std::vector<Whole> tops_;
  std::vector<Whole> bottoms_;
  std::vector<Whole> binomials_;
  std::unique_ptr<Modulus<Whole>> modulus_;  ///< Modulo p alone. Null if `plan` has found the binomials.
};

}  // namespace modcomb::detail
