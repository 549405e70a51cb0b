// The exact value of a node, for one set of values of its variables. It serves formulas with no modulus, the command's
// numbers, and the arguments, bounds and exponents of every formula.
#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "modcomb/detail/big/exact_limits.hpp"
#include "modcomb/detail/formula/exact/factorial_product.hpp"
#include "modcomb/detail/formula/series/exact_series.hpp"
#include "modcomb/detail/formula/syntax/size_limits.hpp"

namespace modcomb::detail {

inline double bits_of(const mpq_class& x) { return bits_of(x.get_num()) + bits_of(x.get_den()); }

/// x as a double, which stays finite.
inline double capped(const mpz_class& x) { return bit_count(x) > 900 ? sgn(x) * 1e270 : x.get_d(); }

inline double capped(i64 x) { return real(x); }

inline mpz_class floor_of(const mpq_class& x) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), x.get_num_mpz_t(), x.get_den_mpz_t());
  return result;
}

/// The options for exact arithmetic, which has no choice of method and no progress of its own.
inline Options exact_options(const Options& options) {
  return {.max_memory = options.max_memory, .max_seconds = options.max_seconds};
}

inline constexpr const char* fractional_exponent = "has an exponent that is not a whole number";
inline constexpr const char* fractional_bound = "has a bound that is not a whole number";

/// For one thread.
class ExactEvaluator {
 public:
  const Syntax& syntax;
  const Options options;
  /// Shared among the outermost loops.
  Task task;

  ExactEvaluator(const Syntax& parsed, const Options& given)
      : syntax(parsed), options(exact_options(given)), variables_(parsed.slots.size()) {}

  /// An evaluator that keeps to the limits of a number, and throws predicates as NumberMeter does.
  explicit ExactEvaluator(const Syntax& parsed) : ExactEvaluator(parsed, {.max_memory = max_number_bits + 4096}) {
    meter_.emplace();
  }

  void set(size_t slot, mpq_class value) {
    if (variables_[slot].value != value) variables_[slot] = {std::move(value), ++clock_};
  }

  [[noreturn]] void fail(const Node& node, const char* predicate) const {
    syntax.fail_in(node, predicate, [&](size_t slot) { return variables_[slot].value; });
  }

  mpq_class value(const Node& node) {
    if (node.simple) return computed(node);
    u64 changed = 0;
    for (const size_t slot : node.slots) changed = std::max(changed, variables_[slot].changed);
    if (changed == clock_) return computed(node);
    // Another variable has changed since this node's did, and may well change again: the value is worth keeping.
    const auto known = kept_.find(node.id);
    if (known != kept_.end() && known->second.changed == changed) return known->second.value;
    return (kept_[node.id] = {computed(node), changed}).value;
  }

  /// The value of an operand of `node`, which must be an integer. `otherwise` says what is wrong if it is not.
  mpz_class whole(const Node& node, const Node& operand, const char* otherwise) {
    mpq_class x = value(operand);
    if (x.get_den() != 1) fail(node, otherwise);
    return std::move(x.get_num());
  }

  /// The operands of a call of a function that takes only integers.
  std::vector<mpz_class> operands_of(const Node& call) {
    std::vector<mpz_class> x;
    for (const Node& operand : call.operands) x.push_back(whole(call, operand, fraction_fault(call)));
    return x;
  }

  /// The factorials of a node for which is_factorials holds.
  RationalProduct factorials_of(const Node& node) {
    RationalProduct product;
    each_call(node, [&](const Node& call, i64 times, bool divisor) {
      std::vector<mpq_class> x;
      for (const Node& operand : call.operands) x.push_back(value(operand));
      if (const char* fault = product.multiply(call, x, times, divisor))
        fail(fault == divides_by_zero ? node : call, fault);
    });
    return product;
  }

  /// Splits one range of a loop, for the present values of the variables outside it.
  LoopParts parts_of(const Node& loop, const LoopRange& range, u64 fewest) {
    std::optional<ExactEvaluator> thrifty;
    const auto column_at = [&](const Node& node, i64 k) {
      if (!thrifty) thrifty.emplace(syntax, coefficient_options());
      for (const size_t slot : node.slots)
        thrifty->set(slot, slot == loop.index ? mpq_class(convert<mpz_class>(k)) : variables_[slot].value);
      return Exacts::of({thrifty->value(node)});
    };
    const auto exponent = [&](const Node& node) {
      const Exacts column = column_at(node, 0);
      return column.small() ? std::optional(column.word(0)) : std::nullopt;
    };
    return LoopSplitter::split(loop, {range}, fewest, false, exponent, column_at);
  }

  /// The same for an exact value.
  LoopParts exact_parts(const Node& loop, const LoopRange& range) {
    constexpr u64 fewest = 16;
    LoopParts parts = parts_of(loop, range, fewest);
    return splits_well(loop, parts.summand) ? std::move(parts) : LoopParts{{range}};
  }

 private:
  /// A value, and the time on clock_ at which it or its variables last changed.
  struct Dated {
    mpq_class value;
    u64 changed = 0;
  };

  mpq_class computed(const Node& node) {
    if (node.op == Op::number) return counted(syntax.numbers[node.index]);
    if (node.op == Op::variable) return counted(variables_[node.index].value);
    if (node.op == Op::add || node.op == Op::multiply) return chain(node);
    if (node.is_condition()) return holds(node) ? 1 : 0;
    if (node.is_loop()) return loop(node);
    if (is_factorials(node)) return counted(factorials(node));
    if (node.op == Op::call) return counted(call(node.function, operands_of(node)));
    if (node.op == Op::power) {
      const mpq_class base = value(node.operands[0]);
      return counted(power(node, base, whole(node, node.operands[1], fractional_exponent)));
    }
    return counted(rounding(node));
  }

  mpq_class counted(mpq_class x) {
    if (meter_) meter_->count(x);
    return x;
  }

  /// Runs work(), whose result has about `bits` bits. GMP cannot recover from a failed allocation, so that is checked.
  template <class Work>
  void with_room(double bits, const Work& work) {
    if (bits < 0x1p17) return work();
    if (!meter_) check_exact(bits, {0, bits}, options);
    task.advance(0, 1);
    with_stack_for(bits, work);
  }

  void combine(Op op, mpq_class& x, const mpq_class& y, bool inverse) {
    with_room(bits_of(x) + bits_of(y), [&] {
      const bool adds = op == Op::add || op == Op::sum;
      (adds ? (inverse ? mpq_sub : mpq_add) : (inverse ? mpq_div : mpq_mul))(x.get_mpq_t(), x.get_mpq_t(),
                                                                             y.get_mpq_t());
    });
    if (meter_) meter_->count(x);
  }

  mpq_class chain(const Node& node) {
    mpq_class result = node.op == Op::add ? 0 : 1;
    for (const Node& operand : node.operands) {
      mpq_class x = value(operand);
      if (operand.divisor && x == 0) fail(node, divides_by_zero);
      if (std::abs(operand.times) > 1) x = power(node, x, convert<mpz_class>(std::abs(operand.times)));
      if (&operand == &node.operands[0] && !operand.divisor && operand.times > 0) {
        result = std::move(x);
      } else if (node.op == Op::add && node.operands.size() == 1) {
        result = -x;
      } else {
        combine(node.op, result, x, operand.times < 0);
      }
    }
    return result;
  }

  mpq_class power(const Node& node, const mpq_class& base, const mpz_class& exponent) {
    if (exponent < 0 && base == 0) fail(node, divides_by_zero);
    if (exponent == 0 || (abs(base) == 1 && exponent % 2 == 0)) return 1;
    if (base == 0 || abs(base) == 1) return base;
    const double times = capped(abs(exponent));
    const double above = times * log2_of(base.get_num());
    const double below = times * log2_of(base.get_den());
    if (meter_ && std::max(above, below) > max_number_bits + 64) meter_->refuse_size();
    mpq_class result;
    with_room(above + below, [&] {
      mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), checked_long(abs(exponent)));
      mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), checked_long(abs(exponent)));
    });
    if (exponent < 0) mpq_inv(result.get_mpq_t(), result.get_mpq_t());
    return result;
  }

  mpq_class call(Function function, const std::vector<mpz_class>& operands) const {
    try {
      ExactValue value = exact_value_of(function, operands, options);
      if (auto* fraction = std::get_if<mpq_class>(&value)) return std::move(*fraction);
      return std::move(std::get<mpz_class>(value));
    } catch (const LimitError&) {
      if (meter_) meter_->refuse_size();
      throw;
    }
  }

  mpq_class factorials(const Node& node) {
    RationalProduct product = factorials_of(node);
    if (product.sign == 0) return 0;
    mpq_class sides[2] = {product.sign, 1};
    const auto multiply = [&](mpq_class x, const mpz_class& times) {
      if (abs(times) != 1) x = power(node, x, abs(times));
      mpq_class& side = sides[times < 0 ? 1 : 0];
      if (side == 1) return side.swap(x);
      combine(Op::multiply, side, x, false);
    };
    product.take_pieces([&](Function function, const mpz_class& n, const mpz_class& k, i64 times) {
      multiply(n == k ? call(Function::factorial, {n}) : call(function, {n, k}), convert<mpz_class>(times));
    });
    for (const auto& [top, k, times] : product.fractions)
      multiply(call(Function::rational_binom, {top.get_num(), top.get_den(), k}), convert<mpz_class>(times));
    if (product.twos != 0) multiply(2, product.twos);
    if (sides[1] != 1) combine(Op::multiply, sides[0], sides[1], true);
    return std::move(sides[0]);
  }

  mpq_class rounding(const Node& node) {
    if (node.op == Op::gcd || node.op == Op::kronecker) {
      const std::vector<mpz_class> x = operands_of(node);
      mpq_class result;
      with_room(bits_of(x[0]) + bits_of(x[1]), [&] {
        result = node.op == Op::gcd ? mpz_class(gcd(x[0], x[1]))
                                    : mpz_class(mpz_kronecker(x[0].get_mpz_t(), x[1].get_mpz_t()));
      });
      return result;
    }
    const mpq_class a = value(node.operands[0]);
    const mpq_class b = node.op == Op::floor ? mpq_class(1) : value(node.operands[1]);
    if (b == 0) fail(node, divides_by_zero);
    mpq_class result;
    with_room(bits_of(a) + bits_of(b), [&] {
      // The quotient need not be in lowest terms to be rounded.
      result = floor_of(mpq_class(a.get_num() * b.get_den(), a.get_den() * b.get_num()));
      if (node.op == Op::remainder) result = a - b * result;
    });
    return result;
  }

  bool holds(const Node& node) {
    const auto is_true = [this](const Node& operand) { return holds(operand); };
    if (node.op == Op::all) return std::all_of(node.operands.begin(), node.operands.end(), is_true);
    if (node.op == Op::any) return std::any_of(node.operands.begin(), node.operands.end(), is_true);
    const mpq_class left = value(node.operands[0]);
    return compares(node.op, cmp(left, value(node.operands[1])));
  }

  mpq_class loop(const Node& node) {
    const mpz_class first = whole(node, node.operands[0], fractional_bound);
    const mpz_class count = whole(node, node.operands[1], fractional_bound) - first + 1;
    if (count <= 0) return node.op == Op::sum ? 0 : 1;
    const LoopParts parts = exact_parts(node, {0, AnyInteger(first), AnyInteger(count)});
    const Task each_term = task.part(in_loop_ ? 0 : 1, real(syntax.loops) * capped(count));
    const bool outer = std::exchange(in_loop_, true);
    mpq_class result = node.op == Op::sum ? 0 : 1;
    for (const LoopRange& range : parts.plain) {
      check_length(range, least_term_ns * capped(range.count.big()));
      combine(node.op, result, terms(node, range.first.big(), 0, range.count.saturated(), each_term), false);
    }
    for (size_t term = 0; term < parts.series.size(); ++term) {
      for (const SeriesRange& range : parts.series[term]) {
        const Task part = each_term.part(capped(range.count.big()), parts.series.size());
        combine(node.op, result, series(node, parts.summand[term], range, part), false);
      }
    }
    in_loop_ = outer;
    return result;
  }

  void check_length(const LoopRange& range, double ns) {
    if (meter_) meter_->count_bits(64 * capped(range.count.big()));
    if (ns / 1e9 > options.max_seconds || range.count.saturated() == max_u64) refuse_time("this", ns / 1e9, options);
  }

  mpq_class series(const Node& node, const HypergeometricTerm& term, const SeriesRange& range, const Task& part) {
    set(node.index, mpq_class(range.first.big()));
    mpq_class leading = term.negative ? -1 : 1;
    for (const NodePower& factor : leading_parts(node, term)) {
      const mpq_class x = value(*factor.node);
      combine(Op::multiply, leading, power(node.body(), x, convert<mpz_class>(factor.times)), false);
    }
    if (!range.series || leading == 0) return 0;
    if (node.op == Op::prod) leading = power(node, leading, range.count.big());
    const Cost cost = splitting_cost(range);
    check_length(range, cost.ns);
    if (meter_) meter_->count_bits(cost.bytes);
    mpq_class result;
    with_room(2 * cost.bytes + bits_of(leading), [&] { result = exact_series(range, leading, part); });
    return counted(std::move(result));
  }

  /// The sum or product of the terms from `begin` to before `end`, by halves, so that the two sides are alike in size.
  mpq_class terms(const Node& node, const mpz_class& first, u64 begin, u64 end, const Task& each_term) {
    if (end - begin == 1) {
      set(node.index, mpq_class(first + convert<mpz_class>(begin)));
      each_term.advance(1, 1);
      return value(node.body());
    }
    const u64 middle = begin + (end - begin) / 2;
    mpq_class result = terms(node, first, begin, middle, each_term);
    combine(node.op, result, terms(node, first, middle, end, each_term), false);
    return result;
  }

  static constexpr double least_term_ns = 100;

  std::vector<Dated> variables_;
  std::map<size_t, Dated> kept_;  ///< By the id of their node.
  u64 clock_ = 0;
  bool in_loop_ = false;
  std::optional<NumberMeter> meter_;
};

}  // namespace modcomb::detail
