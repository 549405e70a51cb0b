// One hypergeometric term with the numbers of one row put in, and its recurrence from any k on.
//
// Each call is a product of powers of factorials x! of linear forms. As k goes up by 1, x! gains the factors x + 1 ..
// x + slope. That holds for negative and fractional x too, as for the gamma function, as long as no x changes its sign.
// So between those changes a call is 0 throughout, undefined throughout, or follows one recurrence.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "modcomb/detail/formula/series/series.hpp"
#include "modcomb/detail/formula/series/summand.hpp"

namespace modcomb::detail {

/// The exact column of a node, with the loop's variable at k in every row.
using ColumnAt = Callback<Exacts(const Node&, i64 k)>;

class TermForm {
 public:
  TermForm(const Node& loop, const HypergeometricTerm& term, ColumnAt column_at)
      : sums_(loop.op == Op::sum), term_(term) {
    const auto add_samples = [&](const Node& node, unsigned degree) {
      for (unsigned k = 0; k <= degree; ++k) columns_.push_back(column_at(node, k));
    };
    for (const HypergeometricTerm::Part& part : term.parts) {
      if (part.kind == Kind::polynomial) add_samples(*part.node, part.degree);
      if (part.kind == Kind::power) {
        add_samples(part.node->operands[0], 0);
        add_samples(part.node->operands[1], 1);
      }
      if (part.kind != Kind::factorials) continue;
      each_call(*part.node, [&](const Node& call, i64, bool) {
        for (const Node& operand : call.operands) add_samples(operand, 1);
      });
    }
  }

  /// Puts in the numbers of a row. Returns false if the term is then not hypergeometric, as where a slope is a
  /// fraction.
  bool read(size_t row) {
    factorials_.clear();
    calls_.clear();
    polynomials_.clear();
    ratio_ = {};
    vanishes_ = false;
    row_ = row;
    next_ = columns_.data();
    bool fits = true;
    for (const HypergeometricTerm::Part& part : term_.parts) {
      if (part.kind == Kind::polynomial) read_polynomial(part);
      if (part.kind == Kind::power) fits = read_power(part.times) && fits;
      if (part.kind == Kind::factorials)
        each_call(*part.node,
                  [&](const Node& call, i64 times, bool) { fits = read_call(call, times * part.times) && fits; });
    }
    return fits;
  }

  /// Adds each k at which a new stretch must begin: where a linear form changes its sign, and at and after a root of a
  /// polynomial that must not be 0. Returns whether a product is 0, by a root from `first` to `last`.
  bool add_cuts(const AnyInteger& first, const AnyInteger& last, std::vector<AnyInteger>& cuts) const {
    for (const Factorial& factorial : factorials_) {
      const Line& x = factorial.x;
      if (x.scale != 1 || x.slope == 0) continue;
      const AnyInteger room = x.start - factorial.least();
      cuts.push_back(x.slope > 0 ? -(room / x.slope) : room / -x.slope + 1);
    }
    bool zero = false;
    for (const auto& [polynomial, times] : polynomials_) {
      if (sums_ && times > 0) continue;
      const size_t before = cuts.size();
      if (polynomial.scale.above == 0) cuts.push_back(first);
      if (polynomial.degree() > 0) add_integer_roots(polynomial.coefficients, first, last, cuts);
      zero = zero || (times > 0 && cuts.size() > before);
      for (size_t i = cuts.size(); i-- > before;) cuts.push_back(cuts[i] + 1);
    }
    return zero;
  }

  /// Whether the term is 0 or undefined on a stretch of two or more that begins at k.
  bool vanishes_from(const AnyInteger& k) const {
    const auto is_zero = [&](const Call& call) {
      const auto in_range = [&](size_t i) {
        const Factorial& factorial = factorials_[call.first + i];
        return factorial.x.scale != 1 || factorial.x.start + k * factorial.x.slope >= factorial.least();
      };
      // A binomial's factorials are those of its top, of k, and of their difference.
      if (call.node->op == Op::binomial && !in_range(0)) return !in_range(1);
      if (call.node->function == Function::binom_extended && !in_range(0)) return !in_range(1) && !in_range(2);
      size_t good = 0;
      while (good < call.count && in_range(good)) ++good;
      return good < call.count;
    };
    return vanishes_ || std::any_of(calls_.begin(), calls_.end(), is_zero);
  }

  /// The series whose step j is at k = first + j. Nothing if its degree is too high.
  std::optional<Series> series_from(const AnyInteger& first) const {
    RatioBuilder builder{ratio_};
    builder.linear.reserve(2 * factorials_.size());
    for (const Factorial& factorial : factorials_) {
      const Line& x = factorial.x;
      const AnyInteger step = x.scale * x.slope;
      const AnyInteger start = x.start + step * first;
      for (i64 t = factorial.stride; t <= std::abs(x.slope) && factorial.times != 0; t += factorial.stride) {
        const bool rises = x.slope > 0;
        builder.multiply(start + x.scale * (rises ? t : factorial.stride - t), step, x.scale,
                         rises ? factorial.times : -factorial.times);
      }
    }
    Series series{{{1}, {1}, {1}, sums_}};
    AnyFraction scale;
    for (const auto& [polynomial, times] : polynomials_) {
      const Coefficients f = shifted(polynomial.coefficients, first);
      if (sums_ && times < 0) {
        builder.multiply(f, -times);
        builder.multiply(shifted(f, 1), times);
        continue;
      }
      (sums_ ? scale : builder.constant).multiply(polynomial.scale.above, polynomial.scale.below, times);
      if (!sums_) builder.multiply(f, times);
      if (sums_ && f.size() == 2) series.recurrence.weight.linear.push_back({f[0], f[1], static_cast<unsigned>(times)});
      if (sums_ && f.size() > 2 && !RatioBuilder::multiply_rest(series.recurrence.weight.rest, f, times))
        return std::nullopt;
    }
    scale.reduce();
    series.recurrence.weight.constant = scale.above;
    series.divisor = scale.below;
    return builder.finish(series.recurrence) ? std::optional(std::move(series)) : std::nullopt;
  }

 private:
  using Kind = HypergeometricTerm::Kind;

  /// start / scale + slope k.
  struct Line {
    AnyInteger start;
    i64 slope = 0;
    AnyInteger scale = 1;

    /// Plus `times` another line, which has the scale 1.
    Line plus(const Line& other, i64 times) const {
      return {start + other.start * scale * times, slope + other.slope * times, scale};
    }
  };

  /// x! to a power, or x!! if the stride is 2. With the power 0 it only marks where a call changes its form.
  struct Factorial {
    Line x;
    i64 times;
    i64 stride = 1;

    i64 least() const { return 1 - stride; }
  };

  struct Call {
    const Node* node;
    size_t first;  ///< Of its factorials.
    size_t count;
  };

  AnyFraction next_value() { return AnyFraction::at(*next_++, row_); }

  /// Reads a linear form from its values at 0 and 1. Returns false unless its slope is an integer of at most `most`.
  bool read_line(Line& line, i64 most) {
    const AnyFraction at_0 = next_value();
    const AnyFraction at_1 = next_value();
    const AnyInteger slope = (at_1.above - at_0.above) / at_0.below;
    const bool fits = at_0.below == at_1.below && at_0.above + slope * at_0.below == at_1.above && abs(slope) <= most;
    line = {at_0.above, fits ? slope.word() : 0, at_0.below};
    return fits;
  }

  void read_polynomial(const HypergeometricTerm::Part& part) {
    values_.resize(part.degree + 1);
    for (AnyFraction& value : values_) value = next_value();
    polynomials_.emplace_back(interpolated(values_), part.times);
    vanishes_ = vanishes_ || polynomials_.back().first.scale.above == 0;
  }

  bool read_power(i64 times) {
    constexpr i64 most_bits = 1 << 17;
    const AnyFraction base = next_value();
    Line exponent;
    if (!read_line(exponent, most_bits / static_cast<i64>(base.above.bits() + base.below.bits()))) return false;
    if (base.above != 0) ratio_.multiply(base.above, base.below, exponent.slope * times);
    if (base.above != 0 || exponent.slope == 0) return true;
    // 0^x is 1 at x = 0 alone.
    factorials_.insert(factorials_.end(), {{exponent, 0}, {exponent.plus({1}, -1), 0}});
    vanishes_ = true;
    return true;
  }

  bool read_call(const Node& call, i64 times) {
    const Function function = call.function;
    const bool binomial = function == Function::binom || function == Function::binom_extended;
    lines_.resize(call.operands.size());
    bool fits = std::abs(times) <= max_series_degree;
    for (size_t i = 0; i < lines_.size(); ++i)
      fits = read_line(lines_[i], max_series_degree) && (lines_[i].scale == 1 || (binomial && i == 0)) && fits;
    // A call that does not change is right in the leading value, whatever that is.
    if (!fits || std::all_of(lines_.begin(), lines_.end(), [](const Line& x) { return x.slope == 0; })) return fits;

    const size_t first = factorials_.size();
    const auto add = [&](const Line& x, i64 power) { factorials_.push_back({x, power * times}); };
    const Line& n = lines_.front();
    const Line& k = lines_.back();
    const Line one{1};
    if (binomial || function == Function::perm) {
      add(n, 1);
      add(k, binomial ? -1 : 0);
      add(n.plus(k, -1), -1);
    } else if (function == Function::catalan) {
      add(n.plus(n, 1), 1);
      add(n, -1);
      add(n.plus(one, 1), -1);
    } else if (function == Function::multichoose) {
      add(n.plus(k, 1).plus(one, -1), 1);
      add(k, -1);
      add(n.plus(one, -1), -1);
      add(n, 0);
    } else if (function == Function::multinomial) {
      Line top;
      for (const Line& part : lines_) {
        top = top.plus(part, 1);
        add(part, -1);
      }
      add(top, 1);
    } else if (function == Function::factorial || (function == Function::double_factorial && n.slope % 2 == 0)) {
      factorials_.push_back({n, times, function == Function::factorial ? 1 : 2});
    } else {
      return false;
    }
    calls_.push_back({&call, first, factorials_.size() - first});
    return true;
  }

  bool sums_;
  const HypergeometricTerm& term_;
  std::vector<Exacts> columns_;  ///< The samples of each part in turn.

  // The row that was read last.
  std::vector<Factorial> factorials_;
  std::vector<Call> calls_;
  std::vector<std::pair<PrimitivePolynomial, i64>> polynomials_;  ///< Each with its power.
  AnyFraction ratio_;                                             ///< Of the powers c^k.
  bool vanishes_ = false;                                         ///< Whether a polynomial or a base is 0.

  // Work space for reading it.
  size_t row_ = 0;
  const Exacts* next_ = nullptr;
  std::vector<AnyFraction> values_;
  std::vector<Line> lines_;
};

}  // namespace modcomb::detail
