// The problem of Stirling numbers and Bell numbers modulo one prime power. See docs/algorithms.md, "Stirling and Bell
// numbers".
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

/// The unsigned numbers c(n, k) of the first kind, the numbers S(n, k) of the second kind, or the Bell numbers B(n).
enum class StirlingKind { first, second, bell };

/// A Stirling number has 0 < k < n. A Bell number has n > 0 and k = 0. Index is u64 or a GMP integer.
template <class Index>
struct StirlingQuery {
  Index n;
  Index k;
  size_t place;  ///< Where the job wants the residue. Methods ignore it.

  /// The distance from the diagonal, saturated.
  u64 gap() const { return saturate(Index(n - k)); }
};

/// One or more queries, in any order. A method returns a std::vector<Int> of their plain residues, in that order.
///
/// A tableless method estimates the time for all of them, from the summary below and not by a loop over the queries. It
/// may decline with an absent Estimate, as one for whole rows does unless `one_n`. Slow queries are offered again in
/// parts: first those that share an n, and in the end each by itself.
template <class Int, class Index>
struct StirlingProblem {
  Component<Int>& component;
  const Factor<Int>& factor;
  const RingCosts& costs;
  StirlingKind kind;
  std::span<const StirlingQuery<Index>> queries;

  double count = 0;  ///< How many queries to price. `explain` lets one query stand for many.
  u64 top_n = 0;     ///< The largest n, saturated, and likewise for k and for n - k.
  u64 top_k = 0;
  u64 top_gap = 0;
  double n_bits = 0;  ///< The length of the largest n.
  bool one_n = true;  ///< Whether all the queries have the same n.

  /// Each query is priced `weight` times.
  StirlingProblem(Component<Int>& local, StirlingKind which, std::span<const StirlingQuery<Index>> given,
                  double weight = 1)
      : component(local), factor(local.factor), costs(local.costs), kind(which), queries(given) {
    count = real(queries.size()) * weight;
    for (const StirlingQuery<Index>& query : queries) {
      top_n = std::max(top_n, saturate(query.n));
      top_k = std::max(top_k, saturate(query.k));
      top_gap = std::max(top_gap, query.gap());
      if constexpr (!std::is_integral_v<Index>) n_bits = std::max(n_bits, Rings<Index>::bits(query.n));
      one_n = one_n && query.n == queries[0].n;
    }
    n_bits = std::max(n_bits, real(bit_length(top_n)));
  }
};

/// The time to sort one query, read its answer and store it.
inline constexpr double stirling_query_ns = 15;

/// The numbers below keys.size(), in the order of their keys.
inline std::vector<size_t> order_by_keys(const std::vector<u64>& keys) {
  std::vector<size_t> order(keys.size());
  const u64 top = keys.empty() ? 0 : *std::max_element(keys.begin(), keys.end());
  if (top / 4 >= keys.size()) {
    std::iota(order.begin(), order.end(), size_t{0});
    std::sort(order.begin(), order.end(), [&](size_t i, size_t j) { return keys[i] < keys[j]; });
    return order;
  }
  std::vector<size_t> starts(top + 2);
  for (const u64 key : keys) ++starts[key + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (size_t i = 0; i < keys.size(); ++i) order[starts[keys[i]]++] = i;
  return order;
}

/// The values of 0, 1, ..., count - 1 in the ring.
template <class Ring>
std::vector<typename Ring::Value> first_integers(const Ring& ring, size_t count) {
  std::vector<typename Ring::Value> integers(count);
  for (size_t i = 1; i < count; ++i) integers[i] = ring.add(integers[i - 1], ring.one());
  return integers;
}

}  // namespace modcomb::detail
