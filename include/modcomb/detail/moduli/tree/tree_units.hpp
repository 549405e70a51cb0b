// Part of the method `tree`: runs the forest to get products of the first terms of a sequence, each without its factors
// p and modulo a power of its own p.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/moduli/tree/tree_forest.hpp"
#include "modcomb/detail/plan/method.hpp"

namespace modcomb::detail {

template <class Int>
struct TreePoint {
  u64 x;       ///< How many terms.
  u64 digits;  ///< The tree works modulo p to this power: e, and one more for each factor p of the product.
  const Factor<Int>* factor;
  Int unit;  ///< The answer, modulo p^e.
};

template <class Int>
class TreeUnits {
 public:
  /// The bytes for one point, with its place in the sorted list and a wide unit's limbs.
  static constexpr double point_bytes = sizeof(TreePoint<Int>) + 8 + (std::is_integral_v<Int> ? 0 : 48);

  /// The bytes for each word of moduli: for the running product's transforms, and for each thread's tree and
  /// transforms.
  static double bytes_per_word(unsigned threads) { return 480 + 420 * real(threads); }

  /// The words of moduli that one pass of the forest can take.
  static double most_words(double budget, unsigned threads) {
    return std::max(256.0, std::min(0x1p22, budget / bytes_per_word(threads) - min_tree_words));
  }

  /// Fills in the points' units.
  static void find(const TreeSequence& sequence, std::vector<TreePoint<Int>>& points, const Conditions& conditions,
                   const Task& task) {
    std::vector<TreePoint<Int>*> sorted(points.size());
    for (size_t i = 0; i < points.size(); ++i) sorted[i] = &points[i];
    const auto before = [](const TreePoint<Int>* a, const TreePoint<Int>* b) { return a->x < b->x; };
    if (!std::is_sorted(sorted.begin(), sorted.end(), before)) std::sort(sorted.begin(), sorted.end(), before);

    const auto x = [&](size_t i) { return sorted[i]->x; };
    const auto multiply = [&](size_t i, Natural& product) { multiply_by_modulus(product, *sorted[i]); };
    const auto take = [&](size_t first, size_t end, u64 start, const Shifted& product) {
      for (size_t i = first; i < end; ++i) take_unit(sequence, *sorted[i], start, product);
    };
    const TreePoints all{sequence, sorted.size(), x, multiply, take};
    const double most_bits = 64 * most_words(conditions.budget - real(points.size()) * point_bytes, conditions.threads);
    for (size_t first = 0; first < sorted.size();) {
      size_t end = first;
      double bits = 0;
      for (; end < sorted.size() && bits < most_bits; ++end)
        bits += Rings<Int>::bits(sorted[end]->factor->p) * real(sorted[end]->digits);
      Forest(all, first, end, static_cast<size_t>(bits / 64) + 1, task.part(end - first, sorted.size())).run();
      first = end;
    }
  }

 private:
  static void multiply_by_modulus(Natural& product, const TreePoint<Int>& point) {
    const u64 p = saturate(point.factor->p);
    if constexpr (!std::is_integral_v<Int>) {
      if (p == max_u64) return multiply_by_long(product, point.factor->q);
    }
    const auto multiply = [&](u64 word) { multiply_by_word(product, word); };
    WordPacker packer(multiply);
    for (u64 left = point.digits; left > 0; --left) packer.add(p);
    packer.finish();
  }

  static void multiply_by_long(Natural& product, Int factor) {
    Natural sum(product.size() + static_cast<size_t>(Rings<Int>::bits(factor)) / 64 + 1);
    for (size_t at = 0; factor != 0; factor >>= 64) {
      add_row(sum.data() + at, sum.size() - at, product, convert<u64>(factor));
      ++at;
    }
    trim(sum);
    product = std::move(sum);
  }

  /// Sets the point's unit, given the product of the terms up to `start`. That product has no more factors p than the
  /// point has extra digits, so they can be divided out of its residue, which stays right modulo p^e.
  static void take_unit(const TreeSequence& sequence, TreePoint<Int>& point, u64 start, const Shifted& product) {
    const u64 p = saturate(point.factor->p);
    const u64 known_factors = point.digits == point.factor->e ? 0 : sequence.valuation(p, start);
    Natural divided;
    if (known_factors != 0) divided = copy_of(product.value);
    for (u64 left = known_factors; left > 0; --left) divide_exactly(divided, p);
    const Natural& value = known_factors != 0 ? divided : product.value;
    point.unit = Rings<Int>::wide(point.factor->q, [&]<class Ring>(const Ring& ring) -> Int {
      const auto radix = ring.add(ring.from(max_u64), ring.one());
      typename Ring::Value unit{};
      for (size_t i = value.size(); i-- > 0;) unit = ring.add(ring.mul(unit, radix), ring.from(value[i]));
      u64 twos = product.twos;
      const auto multiply = [&](u64 word) { unit = ring.mul(unit, ring.from(word)); };
      u64 done = start;
      sequence.each_multiple(p, point.x, [&](u64 i, u64, u64 cofactor) {
        if (i <= start) return;
        twos += sequence.pack_odd_parts(done, i - 1, multiply);
        multiply(cofactor);
        done = i;
      });
      twos += sequence.pack_odd_parts(done, point.x, multiply);
      return ring.to(ring.mul(unit, power(ring, ring.add(ring.one(), ring.one()), twos)));
    });
  }
};

}  // namespace modcomb::detail
