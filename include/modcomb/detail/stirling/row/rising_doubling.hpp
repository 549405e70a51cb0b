// Row n of the Stirling numbers of the first kind, by doubling. If f(x) = x (x+1) ... (x+h-1), the rising factorial of
// 2h factors is f(x) f(x+h). The Taylor shift f(x+h) is one product, since
//
//   i! [x^i] f(x+h) = sum over j of (j! [x^j] f) h^(j-i) / (j-i)!.
//
// That divides by the factorials up to n / 2, which must be below p. The row takes O(n log n).
//
// Source for the shift: Aho, Steiglitz and Ullman, "Evaluating polynomials at fixed sets of points".
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/inverses.hpp"
#include "modcomb/detail/stirling/row/rising_tree.hpp"

namespace modcomb::detail {

/// The n + 1 coefficients of x (x+1) ... (x+n-1), for n / 2 < p.
template <class Ring, class Value = typename Ring::Value>
Buffer<Value> rising_by_doubling(const Ring& ring, u64 n, const Task& task) {
  Buffer<Value> row(n + 1);
  unsigned doublings = 0;
  while (n >> doublings > rising_leaf_factors(std::is_integral_v<Value>)) ++doublings;
  const std::vector<Value> start = rising_by_factors(ring, 0, n >> doublings, n + 1);
  std::copy(start.begin(), start.end(), row.data());
  if (doublings == 0) return row;

  const size_t most = n / 2 + 2;
  Buffer<Value> arrays(4 * most);
  Value* const factorials = arrays.data();
  Value* const inverses = factorials + most;
  Value* const shifted = inverses + most;
  Value* const spare = shifted + most;
  fill_progression(ring, inverses, n / 2, ring.one(), ring.one());
  products_and_inverses(ring, factorials, inverses, n / 2, task.part(0, 1));

  const PolynomialProduct<Ring> product(ring, n + 1);
  typename PolynomialProduct<Ring>::Scratch scratch;
  product.reserve(scratch);
  for (; doublings > 0; --doublings) {
    const size_t h = n >> doublings;
    const size_t doubled = n >> (doublings - 1);
    const Task quarter = task.part(1, u64{2} << doublings);
    multiply_arrays(ring, shifted, row.data(), factorials, h + 1);
    std::reverse(shifted, shifted + h + 1);
    fill_powers(ring, spare, h + 1, ring.from(u64{h}));
    multiply_arrays(ring, spare, spare, inverses, h + 1);
    product.multiply({shifted, h + 1}, {spare, h + 1}, {shifted, h + 1}, scratch, quarter);
    std::reverse(shifted, shifted + h + 1);
    multiply_arrays(ring, shifted, shifted, inverses, h + 1);
    const Value* upper = shifted;
    if (doubled % 2 != 0) {
      // One more factor, x + 2h.
      const Value last = ring.from(u64{2 * h});
      spare[0] = ring.mul(shifted[0], last);
      times_linear(ring, spare + 1, shifted + 1, last, h);
      spare[h + 1] = shifted[h];
      upper = spare;
    }
    product.multiply({row.data(), h + 1}, {upper, doubled - h + 1}, {row.data(), doubled + 1}, scratch, quarter);
  }
  return row;
}

/// The cost of rising_by_doubling, with its result.
inline Cost rising_doubling_cost(const RingCosts& costs, double n) {
  const Cost product = polynomial_product_cost(costs, n + 1);
  const double row_bytes = (n + 4) * costs.value_bytes;
  const Cost memory = memory_cost(product.bytes + buffer_bytes(row_bytes) + buffer_bytes(2 * row_bytes));
  return {3.6 * product.ns + 8 * n * costs.lane_ns + memory.ns, memory.bytes};
}

}  // namespace modcomb::detail
