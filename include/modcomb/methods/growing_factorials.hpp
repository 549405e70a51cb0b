// Ratios of factorials below an odd prime, for Table: by products at first, and from tables as they come to pay.
#pragma once

#include "modcomb/methods/growing_table.hpp"
#include "modcomb/methods/short_runs.hpp"

namespace modcomb::detail {

/// All results are plain residues.
template <class Word>
class GrowingFactorials {
 public:
  static constexpr u64 max_entries = u64{1} << 27;

  GrowingTable<Word> full;
  GrowingTable<Word> sparse;

  explicit GrowingFactorials(u64 p = 1)
      : full(Montgomery<Word>(p), 0),
        sparse(full.ring, has_short_runs(p) ? max_short_shift : 3),
        runs_(full.ring),
        p_inverse_(word_inverse(p)) {}

  /// For a top below full.size.
  u64 look_up(u64 top, u64 first, u64 second) const {
    const Word* down = full.kept(true);
    if constexpr (sizeof(Word) == 4) {
      // The two inverses hold 2^32 each, which one reduction by 2^64 takes out. The high word is below p^3 / 2^64 < p.
      const u128 product = u128(u64{full.kept(false)[top]} * down[first]) * down[second];
      const u64 cancelling = u64(u128(u64(product) * p_inverse_) * full.ring.m >> 64);
      return Additive<u64>{full.ring.m}.sub(u64(product >> 64), cancelling);
    } else {
      return full.ring.mul(full.ring.mul(full.kept(false)[top], down[first]), down[second]);
    }
  }

  /// For a top below p.
  MODCOMB_HOT u64 ratio(const WordRatio& one) {
    if (one.top >= full.size) pay(one.top, one.top < sparse.size ? sparse_cost : product_cost(one));
    if (one.top < full.size) return look_up(one.top, one.first, one.second);
    return one.top < sparse.size ? runs_.ratio(sparse, one) : by_products(one);
  }

  /// 1 / x!, for x below p.
  u64 inverse_factorial(u64 x) {
    const u64 factorial = ratio({x, 0, 0});
    return x < full.size ? look_up(0, x, 0) : paid_inverse(x, factorial);
  }

  /// 1 / x, where that could have been read from the full table at `top`.
  u64 paid_inverse(u64 top, u64 x) {
    pay(top, inverse_cost);
    return euclid_inverse(x, full.ring.m);
  }

  /// For a top below p. A large table starts sparse.
  void reserve(u64 top) {
    if (top >= max_entries) fail_limit(LimitError::Kind::size, "Table holds 2^27 entries at most");
    if (top < full.size || top < sparse.size) return;
    (top < 4 * least_for_sparse ? full : sparse).grow(top < 4 * least_for_sparse ? top : with_margin(top));
  }

  /// Notes work that a better table would have saved, and grows one once the work for such tops has cost as much as it.
  /// So a lone query never builds hundreds of megabytes.
  void pay(u64 top, u64 cost) {
    if (top >= max_entries) return;
    u64& spent = spent_[bit_length(top)];
    spent += cost;
    if (spent > full_entry_cost * (top < sparse.size ? top : top - full.size)) {
      full.grow(with_margin(top));
    } else if (top >= least_for_sparse && top >= sparse.size && spent > top - sparse.size) {
      sparse.grow(with_margin(top));
    } else {
      return;
    }
    spent = 0;
  }

  /// Costs are in terms of a long product. The `calls` benchmark measures what comes of them.
  static constexpr u64 sparse_cost = 32;
  static constexpr u64 inverse_cost = 400;

  u64 product_cost(const WordRatio& one) const {
    const u64 larger = greater(one.first, one.second);
    return inverse_cost + lesser(one.top - larger, nearer(one.top) + nearer(larger)) +
           nearer(lesser(one.first, one.second));
  }

 private:
  static constexpr u64 full_entry_cost = 8;
  /// Below this, a full table stays in cache.
  static constexpr u64 least_for_sparse = u64{1} << 19;

  u64 with_margin(u64 top) const { return lesser(lesser(top + top / 32 + 64, max_entries - 1), u64{full.ring.m} - 1); }

  /// The factors of x!, or of its reflection (p - 1 - x)! if those are fewer.
  u64 nearer(u64 x) const { return lesser(x, full.ring.m - 1 - x); }

  Word run(u64 start, u64 length) const {
    if (length >> 32 != 0) fail_limit(LimitError::Kind::size, "too long a product for Table: use PrimeEngine");
    return progression_product(full.ring, full.ring.from(start + 1), full.ring.one(), length);
  }

  /// Multiplies `side` by x!. By Wilson's theorem x! (p - 1 - x)! = (-1)^(x + 1), which may go to the other side.
  MODCOMB_ONCE void multiply(u64 x, Word& side, Word& other_side) const {
    const bool reflected = nearer(x) != x;
    Word& product = reflected ? other_side : side;
    product = full.ring.mul(product, run(0, nearer(x)));
    if (reflected && x % 2 == 0) product = full.ring.sub(0, product);
  }

  MODCOMB_ONCE u64 by_products(const WordRatio& one) const {
    const u64 larger = greater(one.first, one.second);
    Word above = full.ring.one();
    Word below = above;
    if (one.top - larger <= nearer(one.top) + nearer(larger)) {
      above = run(larger, one.top - larger);
    } else {
      multiply(one.top, above, below);
      multiply(larger, below, above);
    }
    multiply(lesser(one.first, one.second), below, above);
    return full.ring.to(full.ring.mul(above, full.ring.inverse(below)));
  }

  ShortRuns<Montgomery<Word>> runs_;
  u64 p_inverse_;       ///< Modulo 2^64.
  u64 spent_[28] = {};  ///< By the bit length of the top, since a table last grew for it.
};

}  // namespace modcomb::detail
