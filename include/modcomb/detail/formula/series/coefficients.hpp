// Polynomials of low degree with exact coefficients, lowest first: interpolation, shifts, products and integer roots.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/formula/series/any_integer.hpp"

namespace modcomb::detail {

using Coefficients = std::vector<AnyInteger>;

/// scale times a polynomial whose coefficients have no common factor, and whose last is positive. Zero has the scale 0.
struct PrimitivePolynomial {
  AnyFraction scale;
  Coefficients coefficients;

  size_t degree() const { return coefficients.size() - 1; }
};

/// The polynomial that has these values at 0, 1, 2 ..., by Newton's forward differences.
inline PrimitivePolynomial interpolated(const std::vector<AnyFraction>& values) {
  AnyInteger below = 1;
  for (const AnyFraction& value : values) below *= value.below / gcd(below, value.below);
  Coefficients differences;
  differences.reserve(values.size());
  for (const AnyFraction& value : values) differences.push_back(value.above * (below / value.below));
  for (size_t done = 1; done < values.size(); ++done) {
    for (size_t i = values.size() - 1; i >= done; --i) differences[i] = differences[i] - differences[i - 1];
  }
  while (differences.size() > 1 && differences.back() == 0) differences.pop_back();

  // The sum of D_i C(k, i), times the factorial of the degree, by Horner's rule in k - i.
  Coefficients sum(differences.size());
  AnyInteger weight = 1;
  for (size_t i = differences.size(); i-- > 0;) {
    const auto root = static_cast<i64>(i);
    for (size_t j = sum.size() - 1; j > 0; --j) sum[j] = sum[j - 1] - sum[j] * root;
    sum[0] = differences[i] * weight - sum[0] * root;
    weight *= std::max<i64>(root, 1);
  }
  AnyInteger content = 0;
  for (const AnyInteger& x : sum) content = gcd(content, x);
  if (content == 0) return {{0}, {1}};
  if (sum.back() < 0) content = -content;
  for (AnyInteger& x : sum) x = x / content;
  return {{content, below * weight}, std::move(sum)};
}

/// f(x + by).
inline Coefficients shifted(Coefficients f, const AnyInteger& by) {
  for (size_t done = 1; done < f.size(); ++done) {
    for (size_t i = f.size() - 1; i >= done; --i) f[i - 1] = f[i - 1] + f[i] * by;
  }
  return f;
}

/// Multiplies f by g^times, where an empty f stands for 1.
inline void multiply_by_power(Coefficients& f, const Coefficients& g, u64 times) {
  if (f.empty()) f = {1};
  for (; times > 0; --times) {
    Coefficients product(f.size() + g.size() - 1);
    for (size_t i = 0; i < f.size(); ++i) {
      for (size_t j = 0; j < g.size(); ++j) product[i + j] = product[i + j] + f[i] * g[j];
    }
    f = std::move(product);
  }
}

/// Adds the integer roots of f from `first` to `last` to a list. A range is halved until f is seen to keep its sign on
/// it, because its value at the start outweighs all that the terms of the other sign can take away.
inline void add_integer_roots(const Coefficients& f, const AnyInteger& first, const AnyInteger& last,
                              std::vector<AnyInteger>& roots) {
  if (f.size() == 2) {
    const AnyInteger root = -f[0] / f[1];
    if (root * f[1] == -f[0] && first <= root && root <= last) roots.push_back(root);
    return;
  }
  for (std::vector<std::pair<AnyInteger, AnyInteger>> ranges{{first, last}}; !ranges.empty();) {
    const auto [from, to] = std::move(ranges.back());
    ranges.pop_back();
    const Coefficients g = shifted(f, from);
    AnyInteger against = 0;
    for (size_t i = g.size() - 1; i > 0; --i)
      against = (against + ((g[i] < 0) != (g[0] < 0) ? abs(g[i]) : 0)) * (to - from);
    if (abs(g[0]) > against) continue;
    if (from == to) {
      roots.push_back(from);
    } else {
      const AnyInteger middle = (from + to) / 2;
      ranges.insert(ranges.end(), {{from, middle}, {middle + 1, to}});
    }
  }
}

}  // namespace modcomb::detail
