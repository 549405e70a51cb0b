// One Stirling number of the second kind, for any modulus and any n. Column k has the generating function
//
//   sum of S(k + g, k) x^g = 1 / ((1 - x) (1 - 2x) ... (1 - kx)).
//
// Multiplying P(x) / Q(x) above and below by Q(-x) makes the denominator even, so only half of the numerator bears on
// the term x^g, and g is halved. Nothing is divided. It takes O(k log k (log k + log n)).
//
// Source: Bostan and Mori, "A simple and fast algorithm for computing the N-th term of a linearly recurrent sequence".
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/row/rising_tree.hpp"

namespace modcomb::detail {

/// S(k + gap, k). The gap has at most `gap_bits` bits.
template <class Ring, class Index, class Value = typename Ring::Value>
Value partition_column_term(const Ring& ring, u64 k, Index gap, double gap_bits, const Task& task) {
  const double tree_steps = bit_length(k) / 4.0;
  const Task step = task.part(1, 2 * (gap_bits + tree_steps));
  // The reverse of (x + 1) ... (x + k) is Q(-x).
  std::vector<Value> mirrored = RisingTree<Ring>(ring, k, k + 1).product(1, k, step.part(2 * tree_steps, 1));
  std::reverse(mirrored.begin(), mirrored.end());
  const PolynomialProduct<Ring> product(ring, 2 * k + 1);
  typename PolynomialProduct<Ring>::Scratch scratch;
  std::vector<Value> numerator{ring.one()};
  std::vector<Value> denominator;
  std::vector<Value> full;
  for (; gap != 0; gap /= 2) {
    const u64 needed = std::min(saturate(gap), 2 * k) + 1;
    denominator = mirrored;
    for (size_t i = 1; i < denominator.size(); i += 2) denominator[i] = ring.sub({}, denominator[i]);

    full.resize(std::min<u64>(needed, numerator.size() + mirrored.size() - 1));
    product.multiply(numerator, mirrored, full, scratch, step);
    numerator.clear();
    for (size_t i = gap % 2 != 0 ? 1 : 0; i < full.size(); i += 2) numerator.push_back(full[i]);
    if (numerator.empty()) return {};

    full.resize(std::min<u64>(needed, 2 * mirrored.size() - 1));
    product.multiply(denominator, mirrored, full, scratch, step);
    mirrored.resize((full.size() + 1) / 2);
    for (size_t i = 0; i < mirrored.size(); ++i) mirrored[i] = i % 2 == 0 ? full[2 * i] : ring.sub({}, full[2 * i]);
  }
  return numerator[0];
}

/// The cost of partition_column_term.
inline Cost partition_column_cost(const RingCosts& costs, double k, double gap_bits, unsigned threads) {
  const Cost tree = rising_tree_cost(costs, k, k + 1, threads);
  const Cost product = polynomial_product_cost(costs, 2 * k + 1);
  // Once the gap is below k, the products shrink with it.
  const double steps = std::max(gap_bits - std::log2(k + 1), 0.0) + 1;
  return {tree.ns + (2 * steps + 1) * product.ns + gap_bits * 100,
          std::max(tree.bytes, product.bytes + 8 * (k + 1) * costs.value_bytes)};
}

}  // namespace modcomb::detail
