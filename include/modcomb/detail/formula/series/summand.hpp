// Recognises the body of a loop as a sum of a few hypergeometric terms. Each is a product of factorials of linear forms
// in k, powers c^k, polynomials in k, and parts without k. Products are multiplied out over any other sums.
#pragma once

#include <cstdlib>
#include <optional>
#include <vector>

#include "modcomb/detail/formula/exact/factorial_product.hpp"
#include "modcomb/detail/formula/series/series.hpp"

namespace modcomb::detail {

/// A node to a power, in a product.
struct NodePower {
  const Node* node;
  i64 times = 1;
  bool divisor = false;  ///< As in Node.
};

struct HypergeometricTerm {
  enum class Kind { fixed, polynomial, power, factorials };

  struct Part : NodePower {
    Kind kind;
    unsigned degree = 0;  ///< For a polynomial, the most that it can be.
  };

  std::vector<Part> parts{};
  bool negative = false;
};

using Summand = std::vector<HypergeometricTerm>;

class SummandReader {
 public:
  /// Gives the value of an exponent without k, if it is a small integer, and the same in all the rows at hand.
  using Exponent = Callback<std::optional<i64>(const Node&)>;

  /// Nothing if the body is not such a sum. That of a `prod` must be a rational function of k, as one term.
  static std::optional<Summand> read(const Node& loop, Exponent exponent) {
    std::optional<Summand> terms = SummandReader(loop.index, exponent).expand(loop.body());
    if (!terms || loop.op == Op::sum) return terms;
    const auto rational = [](const Part& part) { return part.kind == Kind::fixed || part.kind == Kind::polynomial; };
    const std::vector<Part>& parts = terms->front().parts;
    return terms->size() == 1 && std::all_of(parts.begin(), parts.end(), rational) ? terms : std::nullopt;
  }

 private:
  using Kind = HypergeometricTerm::Kind;
  using Part = HypergeometricTerm::Part;
  static constexpr size_t most_terms = 16;
  static constexpr unsigned no_degree = max_series_degree + 1;

  SummandReader(size_t slot, Exponent exponent) : slot_(slot), exponent_(exponent) {}

  std::optional<i64> small_exponent(const Node& power) const {
    const std::optional<i64> found = power.operands[1].uses(slot_) ? std::nullopt : exponent_(power.operands[1]);
    return found && *found != 0 && std::abs(*found) <= max_series_degree ? found : std::nullopt;
  }

  /// The most that the degree in k can be, or no_degree if the node is no polynomial.
  unsigned degree(const Node& node) const {
    if (!node.uses(slot_) || node.op == Op::variable) return node.uses(slot_) ? 1 : 0;
    i64 total = 0;
    if (node.op == Op::power) {
      const i64 times = small_exponent(node).value_or(-1);
      total = times < 0 ? no_degree : times * degree(node.operands[0]);
    } else if (node.op == Op::add || node.op == Op::multiply) {
      for (const Node& operand : node.operands) {
        const i64 own = operand.divisor && operand.uses(slot_) ? no_degree : degree(operand);
        total = node.op == Op::add ? std::max(total, own) : total + own * std::abs(operand.times);
      }
    } else {
      total = no_degree;
    }
    return static_cast<unsigned>(std::min<i64>(total, no_degree));
  }

  static Summand single(const Node& node, Kind kind, unsigned degree = 0) { return {{{{{&node}, kind, degree}}}}; }

  std::optional<Summand> expand(const Node& node) const {
    if (!node.uses(slot_)) return single(node, Kind::fixed);
    if (is_factorials(node)) {
      bool linear = true;
      each_call(node, [&](const Node& call, i64, bool) {
        for (const Node& operand : call.operands) linear = linear && degree(operand) <= 1;
      });
      return linear ? std::optional(single(node, Kind::factorials)) : std::nullopt;
    }
    if (node.op == Op::power && !node.operands[0].uses(slot_))
      return degree(node.operands[1]) <= 1 ? std::optional(single(node, Kind::power)) : std::nullopt;
    Summand all(node.op == Op::add ? 0 : 1);
    if (node.op == Op::power) {
      const std::optional<i64> times = small_exponent(node);
      return times && multiply(all, node.operands[0], *times, *times < 0) ? std::optional(all) : std::nullopt;
    }
    if (node.op == Op::multiply) {
      for (const Node& operand : node.operands) {
        if (!multiply(all, operand, operand.times, operand.divisor)) return std::nullopt;
      }
      return all;
    }
    if (const unsigned most = degree(node); most != no_degree) return single(node, Kind::polynomial, most);
    if (node.op != Op::add) return std::nullopt;
    for (const Node& operand : node.operands) {
      std::optional<Summand> terms = expand(operand);
      if (!terms || all.size() + terms->size() > most_terms) return std::nullopt;
      for (HypergeometricTerm& term : *terms) term.negative ^= operand.times < 0;
      all.insert(all.end(), terms->begin(), terms->end());
    }
    return all;
  }

  /// Multiplies the terms by node^times. Returns false if that is no short sum of hypergeometric terms.
  bool multiply(Summand& terms, const Node& node, i64 times, bool divisor) const {
    std::optional<Summand> factor = expand(node);
    if (!factor || std::abs(times) > max_series_degree) return false;
    if (factor->size() == 1) {
      HypergeometricTerm& term = factor->front();
      term.negative = term.negative && times % 2 != 0;
      for (Part& part : term.parts) {
        part.times *= times;
        part.divisor = part.divisor || divisor;
        // A polynomial above the line is never evaluated by itself, so nothing would find a division by its root.
        if (std::abs(part.times) > max_series_degree || (part.divisor && part.times > 0)) return false;
      }
      times = 1;
    } else if (divisor) {
      return false;
    }
    for (; times > 0; --times) {
      if (terms.size() * factor->size() > most_terms) return false;
      Summand products;
      for (const HypergeometricTerm& left : terms) {
        for (const HypergeometricTerm& right : *factor) {
          HypergeometricTerm& both = products.emplace_back(left);
          both.parts.insert(both.parts.end(), right.parts.begin(), right.parts.end());
          both.negative ^= right.negative;
        }
      }
      terms = std::move(products);
    }
    return true;
  }

  size_t slot_;
  Exponent exponent_;
};

/// The parts of a term that a series leaves to be evaluated at its first k. They are all but the polynomials, or in a
/// sum all but those above the line.
inline std::vector<NodePower> leading_parts(const Node& loop, const HypergeometricTerm& term) {
  std::vector<NodePower> parts;
  for (const HypergeometricTerm::Part& part : term.parts) {
    if (part.kind != HypergeometricTerm::Kind::polynomial || (loop.op == Op::sum && part.times < 0))
      parts.push_back(part);
  }
  return parts;
}

}  // namespace modcomb::detail
