// The estimate for the forest of series. It counts the words that each level of the trees multiplies and divides.
#pragma once

#include <algorithm>
#include <cmath>

#include "modcomb/detail/formula/series/tree/forest_shape.hpp"

namespace modcomb::detail {

/// The time of a product of long integers, for each word of the longer factor.
inline double product_word_ns(double shorter_words) {
  // By instruction set: scalar, NEON, AVX2, AVX-512.
  constexpr double transformed_ns[] = {14, 10, 5, 3.2};
  const double words = std::max(shorter_words, 2.0);
  const double by_gmp = std::min(0.4 * words + 4, 4 * std::sqrt(words));
  return std::min(by_gmp, transformed_ns[static_cast<size_t>(active_isa())] * std::log2(words));
}

/// One forest, whose points are spread evenly from step `least` to step `most`.
inline Cost stretch_forest_cost(const Recurrence<mpz_class>& recurrence, double least, u64 most, double moduli_words,
                                double budget_bytes, unsigned threads) {
  constexpr double set_up_ns = 3e4;
  constexpr double operation_ns = 6;  // One call of GMP on short numbers.
  constexpr double sieved_ns = 25;    // For each linear factor of a step.
  constexpr double division_per_product = 1.6;

  const double steps = std::max(real(most), 1.0);
  const double bits = step_bits(recurrence, most);
  const ForestShape shape(moduli_words, steps * bits / 64, budget_bytes, threads);
  const RecurrenceShape degrees = recurrence.shape();
  const double matched = FactorSieve::matched_degree(recurrence);
  // How many of a stretch's entries, and of the products that join two stretches, are long.
  const double sides = (value_bits(recurrence.above, most) + value_bits(recurrence.below, most)) / bits;
  const double entries = sides + (recurrence.sums ? 1 : 0);
  const double products = recurrence.sums ? 2 * sides : sides;
  // The words of an entry for n steps, once their common factors are cancelled.
  const auto entry_words = [&](double n) {
    return n * std::max(bits / 8, bits - matched * std::max(0.0, std::log2(n) - 3)) / 64;
  };
  // Taking a stretch of n steps on from another, modulo m words.
  const auto carry_ns = [&](double n, double m) {
    const double words = entry_words(n);
    return (division_per_product * entries * words + products * std::min(words, m)) * product_word_ns(m);
  };

  const double leaf_steps = std::clamp(64 * StretchTree::leaf_words / bits, 1.0, StretchTree::max_leaf_steps);
  const double span = std::max(steps - least, 1.0);
  const double tree_steps = std::min(steps, 64 * shape.tree_stretch / bits);
  double ns = set_up_ns + steps * operation_ns * (4 + degrees.above + degrees.below + degrees.weight);
  ns += steps * products * (bits / 64 + 1) * real(StretchTree::leaf_words) / 5;
  if (matched != 0) ns += steps * sieved_ns * real(recurrence.above.linear.size() + recurrence.below.linear.size());
  for (double n = leaf_steps; n < tree_steps; n *= 2) {
    const double words = entry_words(n);
    const double joins = steps / n / 2;
    ns += joins * (products + (matched != 0 ? 1.5 : 0)) * words * product_word_ns(words);
    ns += span / n / 2 * carry_ns(n, moduli_words * n / span);
  }
  for (double m = StretchTree::leaf_moduli_words; m < std::min(moduli_words, shape.tree_moduli); m *= 2)
    ns += moduli_words * (1 + 1.5 * division_per_product * entries) * product_word_ns(m);
  const double trees = std::max(steps / tree_steps, least / tree_steps + moduli_words / shape.tree_moduli);
  ns += (trees - 1) * carry_ns(steps / trees, 0.7 * moduli_words);
  ns += (trees - least / tree_steps) * moduli_words * entries * product_word_ns(shape.tree_moduli);

  // ForestShape's figures for memory are bounds. Transforms are seldom at their emptiest, nor trees at their largest.
  const double usual_steps = steps / trees;
  double tree_words =
      std::min(moduli_words, shape.tree_moduli) * std::log2(shape.tree_moduli) + 8 * entry_words(usual_steps);
  for (double n = leaf_steps; n < usual_steps; n *= 2) tree_words += usual_steps / n / 2 * entries * entry_words(n);
  return {ns, 0.7 * ForestShape::forest_bytes_per_word * moduli_words +
                  std::min(trees, shape.trees_at_once) * 8 * tree_words};
}

/// The time on one thread and the peak memory of find_series_points, for `points` points that are spread evenly from
/// least_steps to most_steps, and whose moduli have `modulus_bits` in all. The memory includes the digits of the
/// points' values, which the budget does not limit.
inline Cost series_tree_cost(const Recurrence<mpz_class>& recurrence, u64 least_steps, u64 most_steps, double points,
                             double modulus_bits, double budget_bytes, unsigned threads) {
  constexpr double point_ns = 700;
  constexpr double point_bytes = 110;

  const double words = modulus_bits / 64 + 1;
  const double forests =
      std::clamp(std::ceil(words / ForestShape::most_moduli_words(budget_bytes)), 1.0, std::max(points, 1.0));
  // A forest in the middle of the range stands for them all.
  const double span = real(most_steps - std::min(least_steps, most_steps));
  const u64 most = most_steps - static_cast<u64>(span * (forests - 1) / (2 * forests));
  const double least = std::max(0.0, real(most) - span / forests);
  const Cost each = stretch_forest_cost(recurrence, least, most, words / forests, budget_bytes, threads);
  return {forests * each.ns + points * point_ns, each.bytes + points * point_bytes + 3 * 8 * words};
}

}  // namespace modcomb::detail
