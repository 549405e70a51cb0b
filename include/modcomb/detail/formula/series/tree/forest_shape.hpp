// How large the forest of series and its trees are, for a budget of memory.
#pragma once

#include <algorithm>
#include <cmath>

#include "modcomb/detail/formula/series/tree/stretch_tree.hpp"
#include "modcomb/detail/plan/costs.hpp"

namespace modcomb::detail {

/// Sizes are in words. Those of a stretch are of one entry, before anything is cancelled.
struct ForestShape {
  /// Forests and trees may be this large whatever the budget, since smaller ones save little and cost much.
  static constexpr double min_words = 2048;
  /// A tree's stretch may be this many times as long as all the moduli. A larger tree has more levels, and a smaller
  /// one leaves more products modulo all the moduli.
  static constexpr double stretch_per_moduli = 3;
  /// No more than this many trees are made for the sake of short moduli.
  static constexpr double trees_for_moduli = 8;
  /// A tree's moduli fill this much of a power of two, so that its uneven halves still fit their transforms.
  static constexpr double moduli_fill = 0.93;
  /// The most memory for each word of all the moduli: their transforms and the running stretch.
  static constexpr double forest_bytes_per_word = 450;
  /// The most memory for each word of a tree's stretch or moduli, with its transforms.
  static constexpr double tree_bytes_per_word = 260;

  double moduli_words;   ///< Of the whole forest.
  double tree_moduli;    ///< The most in a tree, unless one modulus has more.
  double tree_stretch;   ///< The most in a tree, unless one step has more.
  double trees_at_once;  ///< The most that are held.

  /// The most words of moduli for one forest. It leaves half the budget to the trees.
  static double most_moduli_words(double budget_bytes) {
    return std::clamp(budget_bytes / 2 / forest_bytes_per_word, min_words, real(max_transform / 2 - 2));
  }

  ForestShape(double moduli, double stretch_words, double budget_bytes, unsigned threads)
      : moduli_words(moduli), trees_at_once(threads == 1 ? 1 : 3.0 * threads) {
    const double room = (budget_bytes - moduli * forest_bytes_per_word) / trees_at_once / tree_bytes_per_word;
    tree_stretch = std::min({stretch_per_moduli * moduli, stretch_words / threads, room, real(max_transform / 2)});
    tree_stretch = std::max(tree_stretch, min_words);
    const double moduli_beside = moduli * tree_stretch / std::max(stretch_words, 1.0);
    const double most = std::min({moduli_beside, moduli / std::max(trees_for_moduli, 2.0 * threads), room});
    tree_moduli = moduli_fill * std::exp2(std::floor(std::log2(std::max(most / moduli_fill, min_words / 4))));
  }

  /// The most words in the shorter factor of a product.
  size_t transformed_words() const {
    const double words = std::min(std::max(moduli_words + 2, tree_stretch / 2), real(max_transform / 2));
    return words < real(SignedProducts::min_transformed()) ? 1 : static_cast<size_t>(words);
  }
};

}  // namespace modcomb::detail
