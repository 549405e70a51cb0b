// The method `tree`: many ratios at once, each modulo a prime power of its own, by the accumulating remainder tree of
// Costa, Gerbicz and Harvey.
//
// The factorials wanted are sorted. One product tree holds the terms between them, and another holds their moduli. A
// pass down both gives each x! modulo its own p^(e + floor(x / p)), in O(n log^3 n) for all x up to n.
//
// With a fraction a / b on top, C(a / b, k) is a (a - b) ... (a - (k - 1) b) over b^k k!. That takes one forest for the
// factorials, and a second for the progression.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "modcomb/detail/moduli/tree/tree_spread.hpp"
#include "modcomb/detail/moduli/tree/tree_terms.hpp"
#include "modcomb/detail/moduli/tree/tree_units.hpp"
#include "modcomb/detail/ratio/ratio_methods.hpp"
#include "modcomb/detail/ratio/rational_stand_in.hpp"

namespace modcomb::detail {

/// What some queries ask of a method that answers them together.
struct JointDemand {
  PointSpread spread;
  double bits = 0;    ///< The length of all the moduli together.
  double points = 0;  ///< How many factorials are wanted, with other work counted in the same unit.

  void add(const JointDemand& more, double times = 1) {
    spread.add(more.spread);
    bits += more.bits * times;
    points += more.points * times;
  }
};

struct Tree : TreeByName {
  /// Whether the tree applies to the query and, unless it is `forced`, could pay. If so, sets the query's `demand`.
  template <class Int>
  static bool asks(const LocalQuery<Int>& query, const WordFraction& fraction, bool forced, JointDemand& demand) {
    const TreeTerms terms(query);
    const u64 k = query.ratio.top;
    if (!terms.applies || (fraction && terms.multiples(k) > TreeTerms::max_multiples)) return false;
    if (!forced && terms.length() < TreeTerms::min_length && !terms.shortened()) return false;
    demand = {fraction ? PointSpread(k) : PointSpread(), 0, 1};
    const size_t points = point_count(terms);
    for (size_t i = 0; i < points; ++i) {
      const u64 x = terms.terms[i].x;
      demand.add({PointSpread(x), Rings<Int>::bits(query.factor.p) * real(query.factor.e + terms.multiples(x)), 1});
    }
    if (terms.shortened()) demand.points += real(terms.length()) / terms_per_point;
    return true;
  }

  /// The estimate for queries that come in `batches` batches. Each batch, and each further pass that the memory budget
  /// forces, starts from 0: a factorial by a jump, and a fraction's progression term by term.
  template <class Int>
  static Estimate estimate(const JointDemand& demand, const WordFraction& fraction, const Conditions& conditions,
                           double batches) {
    using Units = TreeUnits<Int>;
    const double each_ns = std::is_integral_v<Int> ? 450 : 2500;
    const double forests = fraction ? 2 : 1;
    const double kept = forests * demand.points / batches * Units::point_bytes;
    const double words =
        std::min(demand.bits / 64 / batches, Units::most_words(conditions.budget - kept, conditions.threads));
    const double passes = std::max(batches, demand.bits / 64 / (words + 1));
    const double levels = std::log2(words + 128) + 0.5;
    const u64 top = demand.spread.top;
    const double bottom = real(std::min(demand.spread.bottom, top));
    const double restarts = (passes - 1) * (bottom + real(top)) / 2;
    double term_bits = demand.spread.walk_bits() + jump_bits * (bottom + restarts);
    if (fraction) term_bits += (real(top) + restarts) * (bit_length(progression_of(fraction).term(top)) - 1.5);
    const double scale = word_costs(ntt_primes[0], true).lane_ns / 0.2;
    const double by_transforms = term_bits / 64 * 115 * (levels - 4) + forests * demand.bits / 64 * 800 * (levels - 7);
    const double ns = 5e4 + forests * demand.points * each_ns + by_transforms * (0.35 + 0.65 * scale);
    if (top == 0) return {name, "few factors are left after cancelling", ns};
    return {name, "many moduli share one product", top >> 44 != 0 ? impossible_ns : ns, 0,
            kept + (words + min_tree_words) * Units::bytes_per_word(conditions.threads)};
  }

  template <class Int>
  static void solve(const std::vector<LocalQuery<Int>*>& queries, const WordFraction& fraction,
                    const Conditions& conditions, const Task& task) {
    if (!fraction) return solve_ratios(queries, conditions, task);
    solve_ratios(queries, conditions, task.part(1, 2));
    divide_into_progression(queries, fraction, conditions, task.part(1, 2));
  }

 private:
  /// A factorial up to this is multiplied out.
  static constexpr u64 max_direct = 48;
  /// How many terms can be multiplied in the time that one point takes outside the forest.
  static constexpr double terms_per_point = 100;
  static constexpr size_t queries_per_slice = 2048;

  /// How many of a query's factorials, from the largest down, come from the forest.
  static size_t point_count(const TreeTerms& terms) {
    if (terms.shortened()) return 0;
    size_t count = 0;
    while (count < terms.count && terms.terms[count].x > max_direct) ++count;
    return count;
  }

  /// The magnitudes of a, a - b, a - 2b and so on.
  static TreeSequence progression_of(const WordFraction& x) { return {static_cast<u64>(x.below), x.above + x.below}; }

  template <class Int>
  static void solve_ratios(const std::vector<LocalQuery<Int>*>& queries, const Conditions& conditions,
                           const Task& task) {
    std::vector<TreePoint<Int>> points;
    std::vector<size_t> starts(queries.size());
    for (size_t i = 0; i < queries.size(); ++i) {
      const TreeTerms terms(*queries[i]);
      starts[i] = points.size();
      const size_t count = point_count(terms);
      for (size_t j = 0; j < count; ++j) {
        const u64 x = terms.terms[j].x;
        points.push_back({x, queries[i]->factor.e + terms.multiples(x), &queries[i]->factor, 0});
      }
    }
    TreeUnits<Int>::find({}, points, conditions, task.part(9, 10));
    for_slices(task.part(1, 10), queries.size(), queries_per_slice, [&](u64 begin, size_t count) {
      for (size_t i = begin; i < begin + count; ++i) finish(*queries[i], points.data() + starts[i]);
    });
  }

  /// The product of the integers from + 1 .. to that p does not divide.
  template <class Ring>
  static typename Ring::Value short_product(const Ring& ring, u64 p, u64 from, u64 to) {
    auto product = ring.one();
    const auto multiply = [&](u64 word) { product = ring.mul(product, ring.from(word)); };
    WordPacker packer(multiply);
    for (u64 term = from + 1; term <= to; ++term) {
      if (term < p || term % p != 0) packer.add(term);
    }
    packer.finish();
    return product;
  }

  /// Sets the query's residue from its points. At a point, U(x) is the unit of x! divided by (x / p)!. The query's
  /// other factorials are multiplied out as runs between neighbours, so that what cancels is skipped.
  template <class Int>
  static void finish(LocalQuery<Int>& query, const TreePoint<Int>* points) {
    const TreeTerms terms(query);
    const size_t found = point_count(terms);
    const u64 p = saturate(query.factor.p);
    query.residue = Rings<Int>::wide(query.factor.q, [&]<class Ring>(const Ring& ring) -> Int {
      Fraction<Ring> fraction(ring);
      for (size_t i = 0; i < found; ++i) {
        const auto [x, exponent] = terms.terms[i];
        fraction.multiply(ring.from(points[i].unit), i128{exponent});
        if (terms.multiples(x) > 1) fraction.multiply(short_product(ring, p, 0, terms.multiples(x)), i128{-exponent});
      }
      terms.each_run(found, [&](u64 from, u64 to, i64 exponent) {
        fraction.multiply(short_product(ring, p, from, to), i128{exponent});
      });
      if (terms.blocks != 0) fraction.multiply(power(ring, ring.from(u64{4}), p - 1), i128{terms.blocks});
      if (query.valuation != 0) fraction.multiply(ring.from(query.factor.p), i128{query.valuation});
      return fraction.result(terms.negative);
    });
  }

  /// Each residue, which is the unit of k!, becomes C(x, k).
  template <class Int>
  static void divide_into_progression(const std::vector<LocalQuery<Int>*>& queries, const WordFraction& x,
                                      const Conditions& conditions, const Task& task) {
    const TreeSequence progression = progression_of(x);
    std::vector<TreePoint<Int>> points;
    points.reserve(queries.size());
    for (const LocalQuery<Int>* query : queries) {
      const u64 k = query->ratio.top;
      // The forest has no place for an empty product.
      if (k != 0)
        points.push_back({k, query->factor.e + progression.valuation(saturate(query->factor.p), k), &query->factor, 0});
    }
    TreeUnits<Int>::find(progression, points, conditions, task);
    const u64 positive_terms = x.above < 0 ? 0 : static_cast<u64>(x.above / x.below) + 1;
    const TreePoint<Int>* point = points.data();
    for (LocalQuery<Int>* query : queries) {
      const u64 k = query->ratio.top;
      if (k == 0) continue;
      const Factor<Int>& factor = query->factor;
      const u64 valuation = point->digits - factor.e - TreeSequence{}.valuation(saturate(factor.p), k);
      query->residue = Rings<Int>::wide(factor.q, [&]<class Ring>(const Ring& ring) -> Int {
        Fraction<Ring> fraction(ring);
        fraction.multiply(ring.from(point->unit), i128{1});
        fraction.multiply(ring.from(factor.p), i128{valuation});
        fraction.multiply(ring.from(query->residue), i128{-1});
        fraction.multiply(ring.from(progression.step), -i128{k});
        return fraction.result(k > positive_terms && (k - positive_terms) % 2 != 0);
      });
      ++point;
    }
  }
};

}  // namespace modcomb::detail
