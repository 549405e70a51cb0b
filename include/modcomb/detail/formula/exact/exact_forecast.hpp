// The size and the time of an exact value, before it is computed. Arguments, bounds and exponents are computed, once
// their own forecast allows it, and a loop is judged by a few of its terms.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "modcomb/detail/formula/exact/exact_evaluator.hpp"

namespace modcomb::detail {

/// Rethrows the refusal of an exact value that is only an argument, which a modulus would not help.
[[noreturn]] inline void refuse_argument(const Syntax& syntax, const Node& node, const LimitError& refusal) {
  const std::string text = syntax.excerpt(node);
  if (refusal.kind() != LimitError::Kind::size)
    fail_limit(refusal.kind(), "\"%s\" must be computed exactly: %s", text.c_str(), refusal.what());
  fail_limit(refusal.kind(), "\"%s\" must be computed exactly, and is too large to hold", text.c_str());
}

struct ExactSize {
  double above = 0;  ///< The bits of the numerator.
  double below = 0;
  double ns = 0;

  double bits() const { return above + below; }
};

class ExactForecast {
 public:
  ExactEvaluator evaluator;
  bool splits = false;  ///< Whether some loop goes by binary splitting.

  ExactForecast(const Syntax& syntax, const Options& options) : evaluator(syntax, options) {}

  /// Throws if `count` values of this size are past a limit.
  void check(const ExactSize& size, double count = 1) const {
    const double bits = size.bits() < 1e260 ? size.bits() : std::numeric_limits<double>::infinity();
    check_exact(bits, {size.ns * count, size.bits() * (1 + (count - 1) / 8)}, evaluator.options);
  }

  /// Checks an operand that is needed exactly, so that it may then be computed. Returns its time.
  double admit(const Node& operand) {
    return admit(operand, [](const ExactSize&) { return true; }).ns;
  }

  /// The operand's size, which is checked only if needed(size) holds.
  ExactSize admit(const Node& operand, Callback<bool(const ExactSize&)> needed) {
    try {
      const ExactSize found = size(operand);
      if (needed(found)) check(found);
      return found;
    } catch (const LimitError& refusal) {
      refuse_argument(evaluator.syntax, operand, refusal);
    }
  }

  /// Admits the operands of a call, or of each call of a ratio.
  double admit_operands(const Node& node) {
    double ns = 0;
    for (const Node& operand : node.operands) ns += node.op == Op::ratio ? admit_operands(operand) : admit(operand);
    return ns;
  }

  /// Its count is 0 or less if the loop has no terms. Adds the time to find the bounds to `ns`.
  LoopRange range_of(const Node& loop, double& ns) {
    ns += admit(loop.operands[0]) + admit(loop.operands[1]);
    const AnyInteger first(evaluator.whole(loop, loop.operands[0], fractional_bound));
    return {0, first, AnyInteger(evaluator.whole(loop, loop.operands[1], fractional_bound)) - first + 1};
  }

  /// Calls visit(weight) with the loop's variable at a few values, evenly spread, each of which stands for `weight`
  /// terms. The deeper the loop, the fewer they are. A term that has no value is passed over.
  void sample_terms(const Node& loop, const LoopRange& range, Callback<void(double)> visit) {
    constexpr u64 by_depth[] = {5, 3, 2, 2, 1};
    const auto samples = static_cast<i64>(std::min(range.count.saturated(), by_depth[std::min<size_t>(depth_, 4)]));
    for (i64 i = 0; i < samples; ++i)
      at_term(loop, range.first + range.count * (2 * i + 1) / (2 * samples),
              [&] { visit(capped(range.count.big()) / real(samples)); });
  }

  /// Calls visit() with the loop's variable at k, and passes over an error in the formula there.
  void at_term(const Node& loop, const AnyInteger& k, Callback<void()> visit) {
    const size_t depth = depth_++;
    evaluator.set(loop.index, mpq_class(k.big()));
    try {
      visit();
      depth_ = depth;
    } catch (const FormulaError&) {
      depth_ = depth;
    }
  }

  ExactSize size(const Node& node) {
    if (node.op == Op::number || node.op == Op::variable) return size_of(evaluator.value(node), step_ns);
    if (node.is_loop()) return loop(node);
    if (is_factorials(node)) return factorials(node);
    if (node.op == Op::power) return power(node);
    if (node.op == Op::call) {
      const double ns = admit_operands(node);
      ExactSize found = call(node.function, evaluator.operands_of(node));
      found.ns += ns;
      return found;
    }
    ExactSize total;
    for (const Node& operand : node.operands) {
      const ExactSize next = size(operand);
      total = node.op == Op::multiply ? product(total, raised(next, real(operand.times))) : sum(total, next);
    }
    if (node.only_exact()) total.ns += gcd_ns(total.bits());
    return total;
  }

 private:
  /// Any operation on small fractions, with its allocations.
  static constexpr double step_ns = 60;
  /// Sizes and times stop growing here, so that they stay finite.
  static constexpr double most = 1e280;

  static double multiply_ns(double bits) { return std::min(most, 0.004 * bits * std::pow(std::log2(bits + 2), 2)); }
  static double gcd_ns(double bits) { return 12 * multiply_ns(bits); }
  static ExactSize size_of(const mpq_class& x, double ns) { return {log2_of(x.get_num()), log2_of(x.get_den()), ns}; }

  static ExactSize sum(const ExactSize& x, const ExactSize& y) {
    const ExactSize result{std::max(x.above + y.below, y.above + x.below) + 1, x.below + y.below};
    const double ns = result.below == 0 ? result.above / 64 : 3 * multiply_ns(result.bits());
    return {result.above, result.below, x.ns + y.ns + step_ns + ns};
  }

  static ExactSize product(const ExactSize& x, const ExactSize& y) {
    const ExactSize result{x.above + y.above, x.below + y.below};
    const double ns = multiply_ns(result.bits()) + gcd_ns(std::min(result.above, result.below));
    return {result.above, result.below, x.ns + y.ns + step_ns + ns};
  }

  static ExactSize raised(ExactSize x, double exponent) {
    if (exponent < 0) std::swap(x.above, x.below);
    const auto scaled = [&](double bits) {
      return std::min(bits, most / (std::abs(exponent) + 1)) * std::abs(exponent);
    };
    x = {scaled(x.above), scaled(x.below), x.ns};
    if (std::abs(exponent) > 1) x.ns += step_ns + multiply_ns(x.bits());
    return x;
  }

  /// A base that is quickly found is computed, since it may be 0 or 1 whatever the size of its parts.
  ExactSize power(const Node& node) {
    constexpr double quick_ns = 1e7;
    ExactSize base = size(node.operands[0]);
    if (base.ns < quick_ns && !node.simple) base = size_of(evaluator.value(node.operands[0]), base.ns);
    // The size of an exponent that is itself a power is known, so a tower is refused without building any of it.
    const Node& exponent = node.operands[1];
    const auto needed = [&](const ExactSize& x) {
      return base.bits() < 1 || exponent.op != Op::power || x.above < 1000;
    };
    const ExactSize found = admit(exponent, needed);
    if (!needed(found)) return raised(base, 1e270);
    base.ns += found.ns;
    return raised(base, capped(evaluator.whole(node, node.operands[1], fractional_exponent)));
  }

  ExactSize call(Function function, const std::vector<mpz_class>& operands) const {
    constexpr double call_ns = 500;
    const ExactCost cost = exact_cost(function, operands, evaluator.options);
    return {cost.bits, function == Function::rational_binom ? cost.bits : 0, call_ns + cost.seconds * 1e9};
  }

  ExactSize factorials(const Node& node) {
    ExactSize total{.ns = admit_operands(node)};
    RationalProduct found = evaluator.factorials_of(node);
    if (found.sign == 0) return total;
    found.take_pieces([&](Function function, const mpz_class& n, const mpz_class& k, i64 times) {
      total = product(total, raised(call(function, {n, k}), real(times)));
    });
    for (const auto& [top, k, times] : found.fractions)
      total = product(total, raised(call(Function::rational_binom, {top.get_num(), top.get_den(), k}), real(times)));
    return found.twos == 0 ? total : product(total, raised({1}, capped(found.twos)));
  }

  ExactSize loop(const Node& node) {
    ExactSize total;
    const LoopRange range = range_of(node, total.ns);
    if (range.count <= 0) return total;
    const LoopParts parts = evaluator.exact_parts(node, range);
    const auto join = [&](const ExactSize& next) {
      total = node.op == Op::sum ? sum(total, next) : product(total, next);
    };
    for (const LoopRange& plain : parts.plain) join(term_by_term(node, plain));
    for (size_t term = 0; term < parts.series.size(); ++term) {
      for (const SeriesRange& series : parts.series[term]) join(by_splitting(node, parts.summand[term], series));
    }
    return total;
  }

  ExactSize by_splitting(const Node& node, const HypergeometricTerm& term, const SeriesRange& range) {
    ExactSize leading;
    at_term(node, range.first, [&] {
      for (const NodePower& part : leading_parts(node, term))
        leading = product(leading, raised(size(*part.node), real(part.times)));
    });
    if (!range.series) return {.ns = leading.ns};
    if (node.op == Op::prod) leading = raised(leading, capped(range.count.big()));
    const Cost cost = splitting_cost(range);
    // The value is far smaller than the numbers on the way, and is sized by a few of its terms.
    ExactSize value = depth_ < 2 ? term_by_term(node, range) : ExactSize{leading.above + cost.bytes, leading.below};
    value.ns = std::min(most, leading.ns + cost.ns + (value.below > 0 ? gcd_ns(cost.bytes) : 0));
    splits = true;
    return value;
  }

  ExactSize term_by_term(const Node& node, const LoopRange& range) {
    ExactSize all;
    ExactSize largest;
    sample_terms(node, range, [&](double weight) {
      const ExactSize term = size(node.body());
      largest = {std::max(largest.above, term.above), std::max(largest.below, term.below)};
      const double ns = node.op == Op::sum ? sum(term, {term.above, term.below}).ns : term.ns;
      const auto add = [&](double& total, double each) { total += std::min(each, most / weight) * weight; };
      add(all.above, term.above);
      add(all.below, term.below);
      add(all.ns, ns + 2 * step_ns);
    });
    if (node.op == Op::sum) {
      // The least common multiple of the values of a polynomial of degree d at n points has about 1.5 d n bits.
      const double count = capped(range.count.big());
      const double degree = std::min(largest.below / std::log2(count + 2), 16.0);
      all.below = std::min(all.below, largest.below + 1.5 * degree * count);
      all.above = largest.above + all.below + std::log2(count + 1);
    }
    all.ns += (node.op == Op::prod ? product_tree_cost(all.bits()).ns : 0) + 4 * gcd_ns(all.below);
    all.ns = std::min(all.ns, most);
    return all;
  }

  size_t depth_ = 0;  ///< Of the loop being sampled.
};

}  // namespace modcomb::detail
