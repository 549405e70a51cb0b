// A hypergeometric series as a recurrence, and a stretch of its steps.
//
// Term j of the series is weight(j) h(j), where h(j + 1) = h(j) above(j) / below(j) and all three are polynomials.
// A step takes the state (h, sum) on by a triangular 2 x 2 matrix. A Stretch is a product of such matrices, with the
// denominators kept apart, so that it needs no division. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/series/stretch.hpp"

namespace modcomb::detail {

/// A polynomial in the number j of a step, as a product. Value is a ring's form of a residue, or an exact integer.
template <class Value>
struct StepPolynomial {
  /// (start + step j)^times.
  struct Linear {
    Value start;
    Value step;
    unsigned times = 1;
  };

  Value constant;
  std::vector<Linear> linear{};
  std::vector<Value> rest{};  ///< The coefficients of one more factor, lowest first. Empty if there is none.

  unsigned degree() const {
    unsigned sum = rest.empty() ? 0 : static_cast<unsigned>(rest.size() - 1);
    for (const Linear& factor : linear) sum += factor.times;
    return sum;
  }

  template <class Ring>
  Value at(const Ring& ring, const Value& j) const {
    Value product = constant;
    for (const Linear& factor : linear) {
      const Value x = ring.add(factor.start, ring.mul(factor.step, j));
      for (unsigned i = 0; i < factor.times; ++i) product = ring.mul(product, x);
    }
    if (rest.empty()) return product;
    Value sum = rest.back();
    for (size_t i = rest.size() - 1; i-- > 0;) sum = ring.add(ring.mul(sum, j), rest[i]);
    return ring.mul(product, sum);
  }
};

/// All that the cost of a recurrence's steps depends on.
struct RecurrenceShape {
  unsigned above = 1;  ///< The degrees.
  unsigned below = 1;
  unsigned weight = 0;
  bool sums = true;

  /// Whether h(j + 1) / h(j) is a constant.
  bool geometric() const { return above == 0 && below == 0; }
};

template <class Value>
struct Recurrence {
  StepPolynomial<Value> above;
  StepPolynomial<Value> below;
  StepPolynomial<Value> weight;
  bool sums = true;  ///< Whether Stretch::passed is wanted. For a product alone it is not, and may be left as anything.

  RecurrenceShape shape() const { return {above.degree(), below.degree(), weight.degree(), sums}; }

  /// The stretch of step j alone. An unwanted sum is 0.
  template <class Ring>
  SeriesStretch<Value> step(const Ring& ring, const Value& j) const {
    const Value divisor = below.at(ring, j);
    return {above.at(ring, j), divisor, sums ? ring.mul(weight.at(ring, j), divisor) : Value{}};
  }
};

}  // namespace modcomb::detail
