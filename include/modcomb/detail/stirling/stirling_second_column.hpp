// Stirling numbers of the second kind with a small k, for any n and any modulus. Column k obeys the linear recurrence
// whose roots are 1, ..., k, so S(n, k) is the coefficient of x^(k - 1) in x^(n - 1) modulo (x - 1) ... (x - k). That
// power takes 2 k^2 products for each bit of n. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/stirling_recurrence.hpp"

namespace modcomb::detail {

/// Adds weight from[i] to to[i], for i < count.
template <class Ring, class Value>
MODCOMB_NOINLINE void add_multiple_of(const Ring& ring, const Value* from, const Value& weight, Value* to,
                                      size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(to + i, lanes.add(lanes.load(to + i), lanes.mul(lanes.load(from + i), lanes.broadcast(weight))));
  });
}

/// S(n, k), where `bits` are those of n - 1, lowest first.
template <class Ring>
typename Ring::Value second_kind_in_column(const Ring& ring, const std::vector<u64>& bits, size_t k, const Task& task) {
  using Value = typename Ring::Value;
  // Polynomials have their lowest coefficient first. After j factors, the product is in the last j + 1 places.
  std::vector<Value> divisor(k + 1);
  divisor[k] = ring.one();
  for (size_t j = 1; j <= k; ++j) {
    const Value minus_j = ring.sub({}, residue(ring, u64{j}));
    for (size_t i = k - j; i < k; ++i) divisor[i] = ring.add(divisor[i], ring.mul(divisor[i + 1], minus_j));
    task.advance(0, 1);
  }
  std::vector<Value> rest(k);
  std::vector<Value> square;
  rest[0] = ring.one();
  for (size_t bit = bits.size(); bit-- > 0;) {
    square.assign(2 * k, Value{});
    for (size_t i = 0; i < k; ++i) {
      add_multiple_of(ring, rest.data(), rest[i], &square[i + bits[bit]], k);
      if (i % 256 == 255) task.advance(0, 1);
    }
    for (size_t i = k; i-- > 0;) {
      add_multiple_of(ring, divisor.data(), Value(ring.sub({}, square[i + k])), &square[i], k);
      if (i % 256 == 255) task.advance(0, 1);
    }
    std::copy_n(square.data(), k, rest.data());
    task.advance(1, bits.size());
  }
  return rest[k - 1];
}

template <class Problem>
Cost second_columns_cost(const Problem& problem) {
  if (problem.kind != StirlingKind::second) return {impossible_ns, 0};
  const double k = real(problem.top_k);
  const double bit_ns = 10 + recurrence_ns(problem.costs, 2 * k, 2 * k * k);
  return {problem.count * (200 + k * k * problem.costs.chain_ns / 2 + problem.n_bits * bit_ns),
          4 * k * problem.costs.value_bytes + 8 * problem.n_bits};
}

template <class Int, class Index>
std::vector<Int> stirling_by_second_columns(const StirlingProblem<Int, Index>& problem, const Task& task) {
  std::vector<Int> residues(problem.queries.size());
  Rings<Int>::narrowest(problem.factor.q, [&](const auto& ring) {
    parallel_for(task, residues.size(), [&](u64 i) {
      const StirlingQuery<Index>& query = problem.queries[i];
      const std::vector<u64> bits = digits_of(Index(query.n - 1), u64{2});
      residues[i] = ring.to(second_kind_in_column(ring, bits, saturate(query.k), task.part(1, residues.size())));
    });
  });
  return residues;
}

}  // namespace modcomb::detail
