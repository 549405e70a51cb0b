// A product of powers of factorials, cancelled down to binomials and falling factorials, which the engines answer.
//
// The two neighbouring factorials on opposite sides of the line that are closest, x! and y!, are replaced by
// C(x, y) (x - y)!, and so on as in Euclid's algorithm. So n! / (k! (n - k)!) becomes C(n, k), and n! / (n - 3)! a
// product of three numbers. See docs/algorithms.md, "Formulas".
#pragma once

#include <algorithm>
#include <cstdlib>
#include <span>
#include <vector>

#include "modcomb/detail/big/big_calls.hpp"
#include "modcomb/detail/big/numbers.hpp"
#include "modcomb/detail/formula/syntax/names.hpp"
#include "modcomb/detail/ratio/ratio.hpp"

namespace modcomb::detail {

/// Calls visit(call, times, divisor) for each call of a node for which is_factorials holds.
template <class Visit>
void each_call(const Node& node, const Visit& visit) {
  if (node.op != Op::ratio) return visit(node, i64{1}, false);
  for (const Node& call : node.operands) visit(call, call.times, call.divisor);
}

inline constexpr const char* divides_by_zero = "divides by 0";

/// Index is i128, for operands of 64 bits, or a GMP integer. The value is sign 2^twos times the pieces.
template <class Index>
class FactorialProduct {
 public:
  int sign = 1;
  Index twos = 0;

  void clear() {
    sign = 1;
    twos = 0;
    points_.clear();
  }

  /// Multiplies by a call to the power `times`. Returns what is wrong with it, as a predicate, or null.
  const char* multiply(const Node& call, std::span<const Index> x, i64 times, bool divisor) {
    // The two commonest calls do without a Count, which allocates.
    if (call.function == Function::factorial) {
      insert(x[0], times);
      return x[0] < 0 ? "takes the factorial of a negative number" : nullptr;
    }
    if (call.function == Function::binom && x[1] >= 0 && x[1] <= x[0]) {
      insert(x[0], times);
      insert(x[1], -times);
      insert(x[0] - x[1], -times);
      return nullptr;
    }
    if (call.function == Function::double_factorial) return multiply_double(x[0], times);
    Count<Index> count;
    if (call.op == Op::call) count = count_of(call.function, x);
    if (call.op == Op::binomial && x[1] >= 0) count = count_of(Function::binom_extended, x);
    if (count.sign == 0) return multiply_by_zero(divisor);
    if (times % 2 != 0) sign *= count.sign;
    insert(count.ratio.top, times);
    for (const Index& bottom : count.ratio.bottoms) insert(bottom, -times);
    return nullptr;
  }

  const char* multiply_by_zero(bool divisor) {
    sign = 0;
    return divisor ? divides_by_zero : nullptr;
  }

  /// Calls visit(function, n, k, exponent) for each piece, where the function is binom or perm and 0 < k <= n. A
  /// product that is 0 has none. It uses the product up.
  template <class Visit>
  void take_pieces(const Visit& visit) {
    if (sign == 0) return;
    for (size_t steps = 2 * points_.size(); steps > 0; --steps) {
      const size_t upper = closest_pair();
      if (upper == 0) break;
      const Point x = points_[upper];
      const Point y = points_[upper - 1];
      const i64 times = x.times > 0 ? std::min(x.times, -y.times) : std::max(x.times, -y.times);
      const Index gap = x.n - y.n;
      insert(x.n, -times);
      insert(y.n, times);
      const auto opposite = [&](const Point& point) { return (point.times > 0) != (times > 0); };
      const bool may_cancel = std::any_of(points_.begin(), points_.end(), opposite);
      visit(may_cancel ? Function::binom : Function::perm, x.n, gap, times);
      if (may_cancel) insert(gap, times);
    }
    i64 times = 0;
    for (size_t i = points_.size(); i-- > 0;) {
      times += points_[i].times;
      if (times != 0)
        visit(Function::perm, points_[i].n, Index(points_[i].n - (i == 0 ? Index(0) : points_[i - 1].n)), times);
    }
  }

 private:
  /// n! to a power.
  struct Point {
    Index n;
    i64 times;
  };

  const char* multiply_double(const Index& n, i64 times) {
    if (n < -1) return "takes the double factorial of a number below -1";
    const Index half = n / 2;
    const i64 of_half = n % 2 == 0 ? times : -times;
    if (n % 2 != 0) insert(n, times);
    insert(half, of_half);
    twos += half * convert<Index>(of_half);
    return nullptr;
  }

  void insert(const Index& n, i64 times) {
    if (n <= 1) return;
    const auto at =
        std::partition_point(points_.begin(), points_.end(), [&](const Point& point) { return point.n < n; });
    if (at == points_.end() || at->n != n) {
      points_.insert(at, {n, times});
    } else if ((at->times += times) == 0) {
      points_.erase(at);
    }
  }

  /// The upper of the two closest neighbours on opposite sides of the line, or 0 if all are on one side.
  size_t closest_pair() const {
    size_t best = 0;
    for (size_t i = 1; i < points_.size(); ++i) {
      if ((points_[i].times > 0) == (points_[i - 1].times > 0)) continue;
      if (best == 0 || points_[i].n - points_[i - 1].n < points_[best].n - points_[best - 1].n) best = i;
    }
    return best;
  }

  std::vector<Point> points_;  ///< By ascending n.
};

/// What is wrong with an argument of a call that is a fraction, as a predicate.
inline const char* fraction_fault(const Node& call) {
  return call.function == Function::factorial ? "takes the factorial of a fraction"
                                              : "has an argument that is not a whole number";
}

/// A FactorialProduct on rational operands. The binomials that have a fraction on top are set aside.
class RationalProduct : public FactorialProduct<mpz_class> {
 public:
  /// C(top, k) to a power, with k >= 0. It is not 0.
  struct Fractional {
    mpq_class top;
    mpz_class k;
    i64 times;
  };

  std::vector<Fractional> fractions;

  const char* multiply(const Node& call, std::span<const mpq_class> operands, i64 times, bool divisor) {
    const bool takes_fraction = call.function == Function::binom || call.function == Function::binom_extended;
    std::vector<mpz_class> x;
    for (const mpq_class& operand : operands) {
      if (operand.get_den() != 1 && !(takes_fraction && x.empty())) return fraction_fault(call);
      x.push_back(operand.get_num());
    }
    if (operands[0].get_den() == 1) return FactorialProduct::multiply(call, x, times, divisor);
    if (x[1] < 0) return multiply_by_zero(divisor);
    fractions.push_back({operands[0], x[1], times});
    return nullptr;
  }
};

}  // namespace modcomb::detail
