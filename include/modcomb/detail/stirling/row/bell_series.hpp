// All the Bell numbers up to some n < p. Their exponential generating function f = exp(e^x - 1) solves f' = e^x f. If f
// is right to h terms, then f (1 + integral of (e^x f - f') / f) is right to 2h. That is Newton's iteration, and 1 / f
// is kept up by another. It takes O(n log n).
//
// Source: Brent and Kung, "Fast algorithms for manipulating formal power series".
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/inverses.hpp"
#include "modcomb/detail/stirling/row/polynomial_product.hpp"

namespace modcomb::detail {

/// B(0) to B(n), for n < p.
template <class Ring, class Value = typename Ring::Value>
Buffer<Value> bell_by_series(const Ring& ring, u64 n, const Task& task) {
  Buffer<Value> f(n + 1);
  Buffer<Value> arrays(4 * (n + 1));
  Value* const factorials = arrays.data();
  Value* const exponential = factorials + n + 1;  // The series of e^x.
  Value* const reciprocal = exponential + n + 1;  // The series of 1 / f.
  Value* const work = reciprocal + n + 1;
  fill_progression(ring, exponential, n, ring.one(), ring.one());
  products_and_inverses(ring, factorials, exponential, n, task.part(0, 1));
  f[0] = ring.one();
  reciprocal[0] = ring.one();

  const PolynomialProduct<Ring> product(ring, n + n / 2 + 2);
  typename PolynomialProduct<Ring>::Scratch scratch;
  product.reserve(scratch);
  for (unsigned doublings = bit_length(n); doublings > 0; --doublings) {
    const size_t known = (n >> doublings) + 1;
    const size_t wanted = (n >> (doublings - 1)) + 1;
    const size_t fresh = wanted - known;
    const Task fourth = task.part(1, u64{4} << doublings);
    // e^x f - f' starts at the term of degree known - 1, where f' has ended.
    product.multiply({f.data(), known}, {exponential, wanted - 1}, {work, wanted - 1}, scratch, fourth);
    product.multiply({work + known - 1, fresh}, {reciprocal, fresh}, {work, fresh}, scratch, fourth);
    // The integral divides the term of degree i by i = i! / (i - 1)!.
    multiply_arrays(ring, work, work, factorials + known - 1, fresh);
    multiply_arrays(ring, work, work, exponential + known, fresh);
    product.multiply({work, fresh}, {f.data(), fresh}, {&f[known], fresh}, scratch, fourth);
    if (doublings == 1) break;
    product.multiply({reciprocal, known}, {f.data(), wanted}, {work, wanted}, scratch, fourth);
    product.multiply({work + known, fresh}, {reciprocal, fresh}, {work, fresh}, scratch, fourth);
    for (size_t i = 0; i < fresh; ++i) reciprocal[known + i] = ring.sub({}, work[i]);
  }
  multiply_arrays(ring, f.data(), f.data(), factorials, n + 1);
  return f;
}

/// The cost of bell_by_series, with its result.
inline Cost bell_series_cost(const RingCosts& costs, double n) {
  const Cost longer = polynomial_product_cost(costs, 1.5 * n + 2);
  const double row_bytes = (n + 1) * costs.value_bytes;
  const Cost memory = memory_cost(longer.bytes + buffer_bytes(row_bytes) + buffer_bytes(4 * row_bytes));
  return {3 * longer.ns + 5 * polynomial_product_cost(costs, n + 1).ns + memory.ns + 2000, memory.bytes};
}

}  // namespace modcomb::detail
