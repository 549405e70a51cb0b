// Part of the method `tree`: one accumulating remainder tree, after Costa, Gerbicz and Harvey. It finds many
// factorials, each modulo a number of its own.
//
// A point is an x whose factorial is wanted, with its modulus. The leaves cut the integers into stretches. One product
// tree is over their terms, and one over the moduli of the points in them. A node is given the factorial at its start,
// modulo its moduli. Its left child gets that factorial, and its right child gets it times the left child's terms.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/moduli/tree/tree_sequence.hpp"
#include "modcomb/detail/poly/long_modulus.hpp"

namespace modcomb::detail {

/// The points, by ascending x.
struct TreePoints {
  TreeSequence sequence;  ///< Here "x!" is the product of the first x terms of this sequence.
  size_t count;
  Callback<u64(size_t)> x;
  /// Multiplies a product by the odd modulus of a point.
  Callback<void(size_t, Natural&)> multiply;
  /// Receives, from any thread, start! modulo the product of the moduli of the points from `first` to before `end`.
  /// Each of those points has x >= start.
  Callback<void(size_t first, size_t end, u64 start, const Shifted&)> take;
};

/// One tree of the forest, with the work space of its thread.
class RemainderTree {
 public:
  RemainderTree(const TreePoints& points, const Convolution& transforms, const Task& task)
      : points_(points), products_(transforms, task.alone()) {}

  /// Builds the tree for the terms start + 1 .. stop, and the points from `first` to before `end`. Returns the product
  /// of the terms, if that is `wanted`.
  Shifted build(u64 start, u64 stop, size_t first, size_t end, bool wanted) {
    leaves_.clear();
    while (start < stop || first < end) {
      Leaf leaf{start, std::min(stop, start + leaf_terms), first, first, {}};
      leaf.moduli.reserve(2 * leaf_words);
      leaf.moduli.push_back(1);
      for (; leaf.end < end && points_.x(leaf.end) <= leaf.stop && leaf.moduli.size() < leaf_words; ++leaf.end)
        points_.multiply(leaf.end, leaf.moduli);
      if (leaf.moduli.size() >= leaf_words && leaf.end < end) leaf.stop = points_.x(leaf.end - 1);
      start = leaf.stop;
      first = leaf.end;
      leaves_.push_back(std::move(leaf));
    }
    nodes_ = std::vector<Node>(2 * leaves_.size());
    return build_node(0, 0, leaves_.size(), wanted);
  }

  /// Hands each leaf's factorial to TreePoints::take. `before` is the factorial at the tree's start, modulo a multiple
  /// of the tree's moduli.
  void descend(const Shifted& before) {
    if (has_points(0, leaves_.size())) descend(0, 0, leaves_.size(), before, nullptr, inverse_of(nodes_[0].moduli));
  }

 private:
  static constexpr size_t leaf_words = 6;
  static constexpr u64 leaf_terms = 160;

  struct Leaf {
    u64 start;
    u64 stop;
    size_t first;
    size_t end;
    Natural moduli;
  };

  /// A node over n leaves is followed by the 2 n - 2 below it, those on the left first.
  struct Node {
    Natural moduli;
    Shifted left_terms;
  };

  bool has_points(size_t low, size_t high) const { return leaves_[low].first != leaves_[high - 1].end; }

  Natural inverse_of(const Natural& m) {
    return m.size() < LongModulus::min_inverted ? Natural() : LongModulus::minus_inverse(products_, m, m.size());
  }

  Shifted build_node(size_t at, size_t low, size_t high, bool wanted) {
    Shifted terms;
    if (high - low == 1) {
      nodes_[at].moduli = std::move(leaves_[low].moduli);
      if (!wanted) return terms;
      const Leaf& leaf = leaves_[low];
      terms.value.reserve((leaf.stop - leaf.start) * bit_length(points_.sequence.term(leaf.stop)) / 64 + 2);
      terms.value.push_back(1);
      terms.twos = points_.sequence.pack_odd_parts(leaf.start, leaf.stop,
                                                   [&](u64 word) { multiply_by_word(terms.value, word); });
      return terms;
    }
    const size_t middle = (low + high) / 2;
    const size_t right = at + 2 * (middle - low);
    Shifted left = build_node(at + 1, low, middle, wanted || has_points(middle, high));
    terms = build_node(right, middle, high, wanted);
    if (wanted) terms = {products_.product(left.value, terms.value), left.twos + terms.twos};
    nodes_[at].moduli = products_.product(nodes_[at + 1].moduli, nodes_[right].moduli);
    if (has_points(middle, high)) nodes_[at].left_terms = std::move(left);
    return terms;
  }

  /// The factorial at the node's start is `before`, times the `terms` if there are any.
  void descend(size_t at, size_t low, size_t high, const Shifted& before, const Shifted* terms,
               const Natural& inverse) {
    const Node& node = nodes_[at];
    const size_t words = before.value.size() + (terms ? terms->value.size() : 0);
    modulus_.set(products_, node.moduli, inverse, std::max<size_t>(2, words / node.moduli.size()) - 1);
    const Shifted own =
        terms ? modulus_.product(products_, before, *terms) : modulus_.reduced(products_, before.value, before.twos);
    if (high - low == 1) return points_.take(leaves_[low].first, leaves_[low].end, leaves_[low].start, own);
    const size_t middle = (low + high) / 2;
    const size_t right = at + 2 * (middle - low);
    // The Montgomery inverse for a child's moduli is this node's inverse times the other child's moduli.
    const auto handed_down = [&](size_t child, size_t other) {
      const size_t size = nodes_[child].moduli.size();
      if (size < LongModulus::min_inverted) return Natural();
      return products_.low_product(Digits(inverse).low(size), nodes_[other].moduli, size);
    };
    if (has_points(low, middle)) descend(at + 1, low, middle, own, nullptr, handed_down(at + 1, right));
    if (has_points(middle, high)) descend(right, middle, high, own, &node.left_terms, handed_down(right, at + 1));
  }

  const TreePoints& points_;
  LongProducts products_;
  LongModulus modulus_;
  std::vector<Leaf> leaves_;
  std::vector<Node> nodes_;
};

}  // namespace modcomb::detail
