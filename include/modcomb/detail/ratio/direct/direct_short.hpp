// Part of `direct`: a binomial with at most 16 factors, modulo any m, with neither factoring nor inverses.
#pragma once

#include <algorithm>

#include "modcomb/detail/plan/method.hpp"
#include "modcomb/detail/ratio/direct/direct_small_factors.hpp"

namespace modcomb::detail {

/// Divides k! out of n (n - 1) ... (n - k + 1), a prime at a time. That takes less time than planning would.
struct ShortProduct {
  static constexpr Method name = Method::direct;
  static constexpr u64 max_length = 16;

  /// The time of a query, or impossible_ns unless it is a binomial with min(k, n - k) <= max_length.
  static double query_ns(const WordRatio& ratio) {
    const u64 k = std::min(ratio.first, ratio.second);
    return ratio.binomial() && k <= max_length ? 15 + 10 * real(k) : impossible_ns;
  }

  MODCOMB_NOINLINE static u64 solve(const Barrett& ring, const WordRatio& ratio) {
    u64 product = ring.one();
    cancelled(ratio, [&](u64 word) { product = ring.mul(product, ring.from(word)); });
    return product;
  }

  /// For a call with no engine. Calls take(word) for words whose product is the ratio, by cancelling k! or by
  /// small_factors, whichever is quicker. Returns false if neither applies.
  template <class Take>
  static bool factors(const WordRatio& ratio, const Take& take) {
    const double ns = query_ns(ratio);
    if (ns == impossible_ns || real(ratio.top) < 2 * ns) return small_factors(ratio, take);
    cancelled(ratio, take);
    return true;
  }

  /// Sets `residue` to the ratio modulo m, with no engine. Returns false where `factors` does.
  static bool once(const WordRatio& ratio, u64 m, u64& residue) {
    const Barrett ring(m);
    u64 product = ring.one();
    const bool found = factors(ratio, [&](u64 word) { product = ring.mul(product, ring.from(word)); });
    residue = product;
    return found;
  }

 private:
  template <class Take>
  static void cancelled(const WordRatio& ratio, const Take& take) {
    const u64 k = std::min(ratio.first, ratio.second);
    u64 factors[max_length];
    for (u64 i = 0; i < k; ++i) factors[i] = ratio.top - i;
    cancel<2, 3, 5, 7, 11, 13>(factors, ratio.top, k);
    for (u64 i = 0; i < k; ++i) take(factors[i]);
  }

  /// Divides the powers of each prime P in k! out of factors[i] = n - i. Any k consecutive integers hold at least
  /// floor(k / P^j) multiples of P^j. Dividing that many of them by P, for each j, takes out what k! has, and takes no
  /// more from a factor than it has.
  template <u64 P, u64... Others>
  static void cancel(u64* factors, u64 n, u64 k) {
    for (u64 step = P; step <= k; step *= P) {
      u64 i = step == P ? n % P : n % step;
      for (u64 multiple = step; multiple <= k; multiple += step) {
        factors[i] /= P;
        i += step;
      }
    }
    if constexpr (sizeof...(Others) > 0) cancel<Others...>(factors, n, k);
  }
};

}  // namespace modcomb::detail
