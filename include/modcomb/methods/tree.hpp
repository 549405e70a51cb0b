// The remainder tree as a method: for many ratios at once, each modulo a prime power of its own.
#pragma once

#include <algorithm>

#include "modcomb/methods/forest.hpp"
#include "modcomb/methods/method.hpp"
#include "modcomb/methods/tree_terms.hpp"

namespace modcomb::detail {

/// What some queries ask of a method that answers them together.
struct JointDemand {
  u64 top = 0;
  u64 bottom = max_u64;
  double bits = 0;  ///< Of all the moduli.
  double points = 0;

  void add(const JointDemand& more, double times = 1) {
    top = greater(top, more.top);
    bottom = lesser(bottom, more.bottom);
    bits += more.bits * times;
    points += more.points * times;
  }
};

struct Tree : AnyMethod {
  static constexpr Method name = Method::tree;

  /// As a method for one modulus, it is there only to say so.
  template <class Problem>
  static const char* obstacle(const Problem&) {
    return "it serves batches of ratios with a modulus for each query";
  }

  /// Whether it applies, and unless it is `forced` whether it could pay.
  template <class Int>
  static bool asks(const LocalQuery<Int>& query, bool forced, JointDemand& demand) {
    const TreeTerms terms(query);
    if (!terms.applies || (!forced && terms.length() < min_length)) return false;
    demand = {terms.count == 0 ? 0 : terms.terms[0].x, max_u64, 0, 1};
    for (size_t i = 0; i < terms.count && terms.terms[i].x > max_direct; ++i) {
      demand.bits += Rings<Int>::bits(query.factor.p) * real(query.factor.e + terms.multiples(terms.terms[i].x));
      demand.points += 1;
      demand.bottom = terms.terms[i].x;
    }
    return true;
  }

  /// For queries that come in so many `batches`. Those, and the passes that memory asks for, each start with a jump.
  template <class Int>
  static Estimate estimate(const JointDemand& demand, const Conditions& conditions, double batches) {
    const double each_ns = std::is_integral_v<Int> ? 450 : 2500;
    const double kept = demand.points / batches * (sizeof(Point<Int>) + 8 + (std::is_integral_v<Int> ? 0 : 48));
    const double words = lesser(demand.bits / 64 / batches, most_words(conditions.budget - kept, conditions.threads));
    const double passes = greater(batches, demand.bits / 64 / (words + 1));
    const double levels = bit_length(static_cast<u64>(words) + min_tree_words);
    const double bottom = real(lesser(demand.bottom, demand.top));
    const double jumped = bottom + (passes - 1) * (bottom + real(demand.top)) / 2;
    const double terms = ((real(demand.top) - bottom) * (bit_length(demand.top) - 2.5) + jump_bits * jumped) / 64;
    const double scale = word_costs(ntt_primes[0], true).lane_ns / 0.2;
    const double by_transforms = terms * 115 * (levels - 4) + demand.bits / 64 * 800 * (levels - 7);
    const double ns = 5e4 + demand.points * each_ns + by_transforms * (0.35 + 0.65 * scale);
    return {name, "many moduli share one product", demand.top >> 44 != 0 ? impossible_ns : ns, 0,
            kept + (words + min_tree_words) * bytes_per_word(conditions.threads)};
  }

  template <class Int>
  MODCOMB_ONCE static void solve(const List<LocalQuery<Int>*>& queries, const Conditions& conditions,
                                 const Task& task) {
    List<Point<Int>> points;
    const List<size_t> starts(queries.size());
    for (size_t i = 0; i < queries.size(); ++i) {
      const TreeTerms terms(*queries[i]);
      starts[i] = points.size();
      for (size_t j = 0; j < terms.count && terms.terms[j].x > max_direct; ++j) {
        const u64 x = terms.terms[j].x;
        points.push({x, queries[i]->factor.e + terms.multiples(x), &queries[i]->factor, 0});
      }
    }
    find_units(points, conditions, task.part(9, 10));
    for_slices(task.part(1, 10), queries.size(), 2048, [&](u64 begin, size_t count) {
      for (size_t i = begin; i < begin + count; ++i) finish(*queries[i], points.begin() + starts[i]);
    });
  }

 private:
  /// A query with fewer factors left is as quick by itself.
  static constexpr u64 min_length = 1024;
  /// A factorial up to this is multiplied out.
  static constexpr u64 max_direct = 48;

  template <class Int>
  struct Point {
    u64 x;
    u64 digits;  ///< Its modulus is p to this power.
    const Factor<Int>* factor;
    Int unit;  ///< x! without its factors p.
  };

  /// The transforms of the running factorial, and each thread's tree with its own.
  static double bytes_per_word(unsigned threads) { return 480 + 420 * real(threads); }

  /// Of moduli in one pass.
  static double most_words(double budget, unsigned threads) {
    return greater(256.0, lesser(0x1p22, budget / bytes_per_word(threads) - min_tree_words));
  }

  template <class Int>
  static void multiply_by_modulus(Natural& product, const Point<Int>& point) {
    const u64 p = saturate(point.factor->p);
    if constexpr (!std::is_integral_v<Int>) {
      if (p == max_u64) return multiply_by_long(product, point.factor->q);
    }
    const auto multiply = [&](u64 word) { multiply_by_word(product, word); };
    WordPacker packer(multiply);
    for (u64 left = point.digits; left > 0; --left) packer.add(p);
    packer.finish();
  }

  template <class Int>
  static void multiply_by_long(Natural& product, Int factor) {
    Natural sum(product.size() + static_cast<size_t>(Rings<Int>::bits(factor)) / 64 + 1);
    for (size_t at = 0; factor != 0; factor >>= 64) {
      add_row(&sum[at], sum.size() - at, product, convert<u64>(factor));
      ++at;
    }
    trim(sum);
    product = std::move(sum);
  }

  template <class Int>
  static void find_units(const List<Point<Int>>& points, const Conditions& conditions, const Task& task) {
    const List<Point<Int>*> sorted(points.size());
    for (size_t i = 0; i < points.size(); ++i) sorted[i] = &points[i];
    const auto before = [](const Point<Int>* a, const Point<Int>* b) { return a->x < b->x; };
    if (!std::is_sorted(sorted.begin(), sorted.end(), before)) std::sort(sorted.begin(), sorted.end(), before);

    const auto x = [&](size_t i) { return sorted[i]->x; };
    const auto multiply = [&](size_t i, Natural& product) { multiply_by_modulus(product, *sorted[i]); };
    const auto take = [&](size_t first, size_t end, u64 start, const Shifted& factorial) {
      for (size_t i = first; i < end; ++i) take_unit(*sorted[i], start, factorial);
    };
    const TreePoints all{sorted.size(), x, multiply, take};
    const double kept = real(points.size()) * (sizeof(Point<Int>) + 8 + (std::is_integral_v<Int> ? 0 : 48));
    const double most_bits = 64 * most_words(conditions.budget - kept, conditions.threads);
    for (size_t first = 0; first < sorted.size();) {
      size_t end = first;
      double bits = 0;
      for (; end < sorted.size() && bits < most_bits; ++end)
        bits += Rings<Int>::bits(sorted[end]->factor->p) * real(sorted[end]->digits);
      Forest(all, first, end, static_cast<size_t>(bits / 64) + 1, task.part(end - first, sorted.size())).run();
      first = end;
    }
  }

  /// start! has no more factors p than the point has extra digits, so they divide its residue, and leave it right
  /// modulo p^e.
  template <class Int>
  MODCOMB_HOT static void take_unit(Point<Int>& point, u64 start, const Shifted& factorial) {
    const u64 p = saturate(point.factor->p);
    Natural divided;
    if (start >= p) divided = copy_of(factorial.value);
    for (u64 multiple = p; multiple <= start; multiple += p) divide_exactly(divided, p);
    const Natural& value = start >= p ? divided : factorial.value;
    point.unit = Rings<Int>::wide(point.factor->q, [&]<class Ring>(const Ring& ring) -> Int {
      const auto radix = ring.add(ring.from(max_u64), ring.one());
      typename Ring::Value unit{};
      for (size_t i = value.size(); i-- > 0;) unit = ring.add(ring.mul(unit, radix), ring.from(value[i]));
      u64 twos = factorial.twos;
      const auto multiply = [&](u64 word) { unit = ring.mul(unit, ring.from(word)); };
      u64 done = start;
      for (u64 t = start < p ? 1 : start / p + 1; t <= point.digits - point.factor->e; ++t) {
        twos += pack_odd_terms(done, t * p - 1, multiply);
        multiply(t);
        done = t * p;
      }
      twos += pack_odd_terms(done, point.x, multiply);
      return ring.to(ring.mul(unit, power(ring, ring.add(ring.one(), ring.one()), twos)));
    });
  }

  /// U(x) is the unit of x! over (x / p)!.
  template <class Int>
  MODCOMB_HOT static void finish(LocalQuery<Int>& query, const Point<Int>* points) {
    const TreeTerms terms(query);
    const u64 p = saturate(query.factor.p);
    query.residue = Rings<Int>::wide(query.factor.q, [&]<class Ring>(const Ring& ring) -> Int {
      Fraction<Ring> fraction(ring);
      for (size_t i = 0; i < terms.count; ++i) {
        const auto [x, exponent] = terms.terms[i];
        const bool found = x > max_direct;
        auto small = ring.one();
        for (u64 term = 2; term <= (found ? terms.multiples(x) : x); ++term) {
          if (term < p || term % p != 0) small = ring.mul(small, ring.from(term));
        }
        if (found) fraction.multiply(ring.from(points[i].unit), i128{exponent});
        fraction.multiply(small, i128{found ? -exponent : exponent});
      }
      if (terms.blocks != 0) fraction.multiply(power(ring, ring.from(u64{4}), p - 1), i128{terms.blocks});
      if (query.valuation != 0) fraction.multiply(ring.from(query.factor.p), i128{query.valuation});
      return fraction.result(terms.negative);
    });
  }
};

}  // namespace modcomb::detail
