// One accumulating remainder tree over the steps of a recurrence, after Costa, Gerbicz and Harvey. For n words of
// entries and moduli it takes O(n log^2 n) time and O(n log n) memory.
//
// The leaves cut the steps into short stretches. One product tree is over those, and one over the moduli of the points
// in them. A node is given the stretch of all the steps before it, modulo its moduli. Its left child gets the same, and
// its right child gets it followed by the left child's stretch. moduli/tree/ does this for factorials, without GMP.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "modcomb/detail/formula/series/tree/common_factors.hpp"
#include "modcomb/detail/formula/series/tree/stretch_arithmetic.hpp"

namespace modcomb::detail {

/// What the trees of a forest share.
struct TreeSetting {
  const Recurrence<mpz_class>& recurrence;
  const FactorSieve& sieve;
  const Convolution& transforms;
  double step_bits;
};

class StretchTree {
 public:
  /// A leaf ends once an entry of its stretch may have leaf_words, or its moduli have leaf_moduli_words.
  static constexpr size_t leaf_words = 48;
  static constexpr size_t leaf_moduli_words = 12;
  static constexpr double max_leaf_steps = 256;
  /// A stretch whose entries have fewer words is not worth dividing by a common factor.
  static constexpr size_t min_cancelled_words = 16;

  /// For the steps from `start` to before `stop`. The points ascend, and each has from `start` to `stop` steps.
  StretchTree(const TreeSetting& setting, u64 start, u64 stop, std::span<SeriesPoint* const> points, const Task& task)
      : setting_(setting), points_(points), task_(task), bounds_{start}, firsts_{0}, weights_{0} {
    const auto leaf_steps = static_cast<u64>(std::clamp(64 * leaf_words / setting.step_bits, 1.0, max_leaf_steps));
    for (size_t next = 0; start < stop || next < points.size();) {
      start += std::min(leaf_steps, stop - start);
      size_t bits = 0;
      for (; next < points.size() && points[next]->steps <= start && bits < 64 * leaf_moduli_words; ++next)
        bits += bits_in(points[next]->modulus);
      if (next < points.size() && points[next]->steps < start) start = points[next]->steps;
      bounds_.push_back(start);
      firsts_.push_back(next);
      weights_.push_back(weights_.back() + bits + 1);
    }
  }

  /// Builds the tree. Returns the stretch of all its steps, up to a unit modulo any later modulus, if that is `wanted`.
  LongStretch build(bool wanted) {
    Builder builder{
        {setting_.transforms, task_}, {setting_.recurrence, bounds_[0]}, setting_.sieve.factors_between(bounds_)};
    nodes_.resize(2 * leaves() - 1);
    return build(builder, 0, 0, leaves(), wanted).stretch;
  }

  /// Gives each point its value. `before` is the stretch up to the tree's start, modulo a multiple of its moduli.
  void descend(LongStretch before) {
    StretchArithmetic arithmetic(setting_.transforms, task_);
    if (has_points(0, leaves())) descend(arithmetic, 0, 0, leaves(), std::move(before), nullptr);
  }

 private:
  /// A node over n leaves is followed by the 2 n - 2 below it, those on the left first.
  struct Node {
    mpz_class moduli;
    LongStretch left;  ///< The left child's stretch, if the right child has points.
  };

  struct Builder {
    StretchArithmetic arithmetic;
    ExactSteps steps;
    std::vector<FactorSieve::Found> factors;  ///< For each leaf.
    LongStretch running{};                    ///< Kept from leaf to leaf for the sake of its memory.
  };

  struct Built {
    LongStretch stretch;
    FactorSieve::Found factors;
  };

  size_t leaves() const { return bounds_.size() - 1; }
  bool has_points(size_t low, size_t high) const { return firsts_[low] != firsts_[high]; }

  /// The first leaf of a node's right child. Halving the moduli keeps them just short of a transform's size.
  size_t middle_of(size_t low, size_t high) const {
    const u64 half = (weights_[low] + weights_[high]) / 2;
    const u64* const weights = weights_.data();
    const u64* middle = std::lower_bound(weights + low + 1, weights + high - 1, half);
    if (middle > weights + low + 1 && middle[0] + middle[-1] > 2 * half) --middle;
    return static_cast<size_t>(middle - weights);
  }

  /// Also leaves in each of the leaf's points the stretch from the leaf's start to that point.
  Built build_leaf(Builder& builder, Node& node, size_t leaf) {
    LongStretch& stretch = builder.running;
    stretch.above = 1;
    stretch.below = 1;
    stretch.passed = 0;
    node.moduli = 1;
    u64 reached = bounds_[leaf];
    for (size_t i = firsts_[leaf]; i < firsts_[leaf + 1]; ++i) {
      SeriesPoint& point = *points_[i];
      for (; reached < point.steps; ++reached) builder.steps.extend(stretch);
      set_value(point, stretch);
      node.moduli *= point.modulus;
    }
    for (; reached < bounds_[leaf + 1]; ++reached) builder.steps.extend(stretch);
    task_.advance(points_.empty() ? 2 : 1, 2 * leaves());  // The other half is for the descent.
    return {stretch, std::move(builder.factors[leaf])};
  }

  static void set_value(SeriesPoint& point, const LongStretch& x) {
    for (const auto entry : {&LongStretch::above, &LongStretch::below, &LongStretch::passed})
      mpz_mod((point.value.*entry).get_mpz_t(), (x.*entry).get_mpz_t(), point.modulus.get_mpz_t());
  }

  Built build(Builder& builder, size_t at, size_t low, size_t high, bool wanted) {
    if (high - low == 1) return build_leaf(builder, nodes_[at], low);
    const size_t middle = middle_of(low, high);
    const size_t right = at + 2 * (middle - low);
    Built first = build(builder, at + 1, low, middle, wanted || has_points(middle, high));
    Built second = build(builder, right, middle, high, wanted);
    nodes_[at].moduli = builder.arithmetic.products.product(nodes_[at + 1].moduli, nodes_[right].moduli);
    if (has_points(middle, high)) nodes_[at].left = first.stretch;
    if (!wanted) return {};
    cancel(builder.arithmetic, first, second);
    return {builder.arithmetic.joined(std::move(first.stretch), std::move(second.stretch)),
            {first.factors.above * second.factors.above, first.factors.below * second.factors.below}};
  }

  /// Divides the product of two stretches by a common factor of its entries, before it is made.
  static void cancel(StretchArithmetic& arithmetic, Built& first, Built& second) {
    mpz_class& above = first.stretch.above;
    mpz_class& below = second.stretch.below;
    if (std::min(words_in(above), words_in(below)) < min_cancelled_words) return;
    const mpz_class common = take_common(first.factors.above, second.factors.below, arithmetic.products);
    if (common != 1) {
      arithmetic.divisor.set(common);
      above = arithmetic.divisor.exact_quotient(above);
      below = arithmetic.divisor.exact_quotient(below);
    }
    const mp_bitcnt_t twos = std::min(mpz_scan1(above.get_mpz_t(), 0), mpz_scan1(below.get_mpz_t(), 0));
    above >>= twos;
    below >>= twos;
  }

  /// The stretch up to the node's start is `before`, followed by `more` if there is that. It uses `more` up.
  void descend(StretchArithmetic& arithmetic, size_t at, size_t low, size_t high, LongStretch before,
               LongStretch* more) {
    arithmetic.divisor.set(nodes_[at].moduli);
    LongStretch own = more ? arithmetic.joined_and_reduced(std::move(before), std::exchange(*more, {}))
                           : arithmetic.reduced(std::move(before));
    if (high - low == 1) {
      for (size_t i = firsts_[low]; i < firsts_[high]; ++i) finish(*points_[i], own);
      return task_.advance(firsts_[high] - firsts_[low], 2 * points_.size());
    }
    const size_t middle = middle_of(low, high);
    if (has_points(low, middle)) descend(arithmetic, at + 1, low, middle, own, nullptr);
    if (has_points(middle, high))
      descend(arithmetic, at + 2 * (middle - low), middle, high, std::move(own), &nodes_[at].left);
  }

  /// Puts the stretch up to a leaf's start before the one that build_leaf left in a point.
  void finish(SeriesPoint& point, const LongStretch& before) {
    whole_.above = before.above * point.value.above;
    whole_.below = before.below * point.value.below;
    whole_.passed = before.passed * point.value.below;
    mpz_addmul(whole_.passed.get_mpz_t(), before.above.get_mpz_t(), point.value.passed.get_mpz_t());
    set_value(point, whole_);
  }

  const TreeSetting& setting_;
  std::span<SeriesPoint* const> points_;
  Task task_;
  std::vector<u64> bounds_;     ///< The first step of each leaf, and then the tree's stop.
  std::vector<size_t> firsts_;  ///< The first point of each leaf, and then the number of points.
  std::vector<u64> weights_;    ///< The bits of the moduli before each leaf, and 1 for each earlier leaf.
  std::vector<Node> nodes_;
  LongStretch whole_;  ///< Kept from point to point for the sake of its memory.
};

}  // namespace modcomb::detail
