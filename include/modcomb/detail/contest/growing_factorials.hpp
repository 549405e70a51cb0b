// The inside of Table: ratios of factorials below an odd prime, with no planner. A query that no table serves is
// multiplied out, and its cost is noted. Once those costs add up to the cost of a table, the table is grown: a sparse
// one, where a query takes O(stride) products, or a full one, where it takes O(1). Growing to n takes O(n).
// See docs/algorithms.md, "table".
#pragma once

#include <algorithm>

#include "modcomb/detail/contest/growing_table.hpp"
#include "modcomb/detail/contest/ratio_by_runs.hpp"
#include "modcomb/detail/ratio/table/table_short_runs.hpp"
#include "modcomb/detail/ring/triple_product.hpp"

namespace modcomb::detail {

/// A full and a sparse factorial table, and the account that decides when they grow. Ratios come out as plain residues.
template <class Word>
class GrowingFactorials {
 public:
  static constexpr u64 max_entries = u64{1} << 27;

  GrowingTable<Word> full;
  GrowingTable<Word> sparse;
  TripleRing<Word> ring;
  /// The first plain_count inverse factorials again, as plain residues. Only inverse_factorial makes them.
  Buffer<Word> plain_inverses;
  u64 plain_count = 0;

  explicit GrowingFactorials(u64 p = 1)
      : full(Montgomery<Word>(p), 0),
        sparse(full.ring, has_short_runs(p) ? max_short_shift : 3),
        ring(p),
        runs_(full.ring) {}

  /// x! as a plain residue, and 1 / x! in the ring's form, for x below full.size.
  Word up(u64 x) const { return full.kept(false)[x]; }
  Word down(u64 x) const { return full.kept(true)[x]; }

  /// A ratio whose top is below full.size.
  u64 look_up(const WordRatio& one) const { return ring.triple(up(one.top), down(one.first), down(one.second)); }

  /// A ratio whose top is below p. It may grow a table.
  u64 ratio(const WordRatio& one) {
    if (one.top >= full.size) pay(one.top, one.top < sparse.size ? sparse_cost : product_cost(one));
    if (one.top < full.size) return look_up(one);
    return one.top < sparse.size ? runs_.ratio(sparse, one) : by_products(one);
  }

  /// The inverse of a ratio whose top is below p.
  u64 inverse_ratio(const WordRatio& one) {
    if (one.top >= full.size) pay(one.top, inverse_cost);
    if (one.top < full.size) return ring.triple(up(one.first), ring.from(up(one.second)), down(one.top));
    return euclid_inverse(one.first + 1 == one.top ? one.top : ratio(one), ring.m);
  }

  /// 1 / x!, for x below p.
  u64 inverse_factorial(u64 x) {
    if (x >= full.size && x < sparse.size) pay(x, sparse_cost);
    if (x >= full.size) return x < sparse.size ? runs_.ratio(sparse, {0, x, 0}) : inverse_ratio({x, 0, 0});
    if (x >= plain_count && x < max_plain) make_plain(std::min(with_margin(x), full.size - 1));
    return ring.to(down(x));
  }

  /// Grows a table to serve `top`, which is below p. A large table starts sparse, unless `all` asks for a full one.
  void reserve(u64 top, bool all) {
    if (top >= max_entries) fail_limit(LimitError::Kind::size, "Table holds 2^27 entries at most");
    if (all || top < 4 * least_for_sparse) {
      if (top >= full.size) full.grow(top);
    } else if (top >= full.size && top >= sparse.size) {
      sparse.grow(with_margin(top));
    }
  }

  /// Notes the `cost` of work that a better table would have saved, and grows a table once the work for tops of this
  /// bit length has cost as much as the growth. So a lone query never builds hundreds of megabytes. A top near a recent
  /// one is taken for a step of a loop, which will go on and will read the full table in order.
  MODCOMB_ALWAYS void pay(u64 top, u64 cost) {
    if (top >= max_entries) return;
    u64& spent = spent_[bit_length(top)];
    u64& recent = recent_[top / 256 % 16];
    const bool looping = recent == top / 256;
    recent = top / 256;
    spent += looping && top < most_for_loops ? std::max(cost, loop_cost) : cost;
    if (spent > full_entry_cost * (top < sparse.size && !looping ? top : top - full.size)) {
      full.grow(with_margin(top));
    } else if (top >= least_for_sparse && top >= sparse.size && spent > top - sparse.size) {
      sparse.grow(with_margin(top));
    } else {
      return;
    }
    spent = 0;
  }

  /// The unit of cost is one factor of a long product. The `calls` benchmark measures the effect of these constants.
  static constexpr u64 sparse_cost = 32;
  static constexpr u64 inverse_cost = 400;

  u64 product_cost(const WordRatio& one) const {
    return inverse_cost + std::min(one.top - std::max(one.first, one.second), uncancelled_factors(one, ring.m)) +
           reflect(std::min(one.first, one.second), ring.m).x;
  }

 private:
  static constexpr u64 full_entry_cost = 8;
  /// Below this, a full table stays in cache.
  static constexpr u64 least_for_sparse = u64{1} << 19;
  /// Below this top, a loop gets its full table after one query for each 256 entries.
  static constexpr u64 most_for_loops = u64{1} << 22;
  static constexpr u64 loop_cost = 256 * full_entry_cost;

  /// Past this, plain inverses would cost more in memory than they save in time.
  static constexpr u64 max_plain = 2000000;

  void make_plain(u64 last) {
    make_room(plain_inverses, plain_count, last, true);
    scale_array(full.ring, &plain_inverses[plain_count], full.kept(true) + plain_count, Word{1},
                last + 1 - plain_count);
    plain_count = last + 1;
  }

  u64 with_margin(u64 top) const { return std::min(std::min(top + top / 32 + 64, max_entries - 1), u64{ring.m} - 1); }

  u64 by_products(const WordRatio& one) const {
    return ratio_by_runs(ring, one, [this](u64 start, u64 length) {
      if (length >> 32 != 0) fail_limit(LimitError::Kind::size, "too long a product for Table: use PrimeEngine");
      return progression_product(full.ring, ring.from(start + 1), ring.one(), length);
    });
  }

  ShortRuns<Montgomery<Word>> runs_;
  u64 spent_[28] = {};   ///< The cost noted for each bit length of the top, since a table last grew for it.
  u64 recent_[16] = {};  ///< Recent values of top / 256, indexed by their low four bits.
};

}  // namespace modcomb::detail
