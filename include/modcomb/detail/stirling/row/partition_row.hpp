// Row n of the Stirling numbers of the second kind, as far as some k < p. By inclusion and exclusion,
//
//   sum of S(n, k) x^k = e^(-x) times the sum of j^n x^j / j!,
//
// so the row is one product of polynomials. It takes O(k log k), and n enters only as an exponent.
//
// Source: Graham, Knuth and Patashnik, "Concrete Mathematics", section 6.1.
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include "modcomb/detail/simd/inverses.hpp"
#include "modcomb/detail/stirling/powers/power_sieve.hpp"
#include "modcomb/detail/stirling/row/polynomial_product.hpp"

namespace modcomb::detail {

/// S(n, 0) to S(n, k), for k < p. The buffer may have one more value, of no meaning.
template <class Ring, class Value = typename Ring::Value>
Buffer<Value> partition_row(const Ring& ring, const UnitExponent& n, u64 k, const Task& task) {
  Buffer<Value> row = PowerSieve<Ring>(ring, n, k + 1, k + 1, task.part(1, 8)).release();
  Buffer<Value> inverses(k + 1);
  fill_progression(ring, inverses.data(), k, ring.one(), ring.one());
  inverses[k] = ring.inverse(progression_product(ring, ring.one(), ring.one(), k));
  sweep(ring, Direction::down, inverses.data(), inverses.data(), k, inverses[k]);
  multiply_arrays(ring, row.data(), row.data(), inverses.data(), k + 1);
  for (size_t i = 1; i <= k; i += 2) inverses[i] = ring.sub({}, inverses[i]);

  const PolynomialProduct<Ring> product(ring, 2 * k + 1);
  typename PolynomialProduct<Ring>::Scratch scratch;
  product.multiply({row.data(), k + 1}, {inverses.data(), k + 1}, {row.data(), k + 1}, scratch, task.part(7, 8));
  return row;
}

/// The cost of partition_row, with its result, for an exponent of so many bits.
inline Cost partition_row_cost(const RingCosts& costs, double k, double bits, unsigned threads) {
  const Cost sieve = power_sieve_cost(costs, k + 1, k + 1, bits, threads);
  const Cost product = polynomial_product_cost(costs, 2 * k + 1);
  const Cost memory = memory_cost(product.bytes + buffer_bytes((k + 1) * costs.value_bytes));
  return {sieve.ns + product.ns + 5 * k * costs.lane_ns + costs.inverse_ns + memory.ns, sieve.bytes + memory.bytes};
}

}  // namespace modcomb::detail
