// Gaussian binomials modulo p^e, past the order d of q modulo p, or modulo 4 for p = 2.
//
// Let Q = q^d. Term d j is (Q - 1) j g(j), where g(j) = (Q^j - 1) / ((Q - 1) j) is a unit, and the other terms are
// units too. So the product of the terms up to d t is (Q - 1)^t t! B^t G(t), where B is the product of the first d - 1,
//
//   G(t) = product over s < t of g(s + 1) B(s) / B,     B(s) = (Q^s q - 1) ... (Q^s q^(d - 1) - 1).
//
// Each factor of G is 1 plus terms c_i C(s, i). In B(s) / B, p^i divides c_i. In g, c_i is (Q - 1)^i / (i + 1). A term
// of G has degree i + 1 for each c_i in it, so modulo p^e, G is a polynomial of degree at most 2 (e - 1), or 3 (e - 1)
// for p = 3. For p = 2 and d = 2, every term is taken over q - 1, which makes the odd ones units.
//
// So at most 3 (e - 1) blocks B(s) determine G, in O(e^2) more products. q/local_q.hpp puts the parts together.
// See docs/algorithms.md, "qbinom".
#pragma once

#include <vector>

#include "modcomb/detail/poly/differences.hpp"
#include "modcomb/detail/row/row_walk.hpp"

namespace modcomb::detail {

/// The bound on the degree of G modulo p^e.
template <class Int>
u64 lift_degree(const Factor<Int>& factor) {
  return (factor.p == 3 ? 3 : 2) * u64{factor.e - 1};
}

/// 1 + q + ... + q^(x - 1).
template <class Ring, class Int, class Index>
Int q_number(const Ring& ring, Int q, Index x) {
  Int sum = 0;
  for (Int span = 1; x != 0; x /= 2) {  // span is the sum of 2^j terms for bit j of x, and q has become q^(2^j).
    if (x % 2 != 0) sum = ring.add(span, ring.mul(q, sum));
    span = ring.add(span, ring.mul(q, span));
    q = ring.mul(q, q);
  }
  return sum;
}

/// The forward differences of G at 0, as plain residues, from blocks[s] = B(s) for s < count. Q is `lift`.
template <class Int>
std::vector<Int> lift_differences(const Factor<Int>& factor, const Int& lift, const Int* blocks, size_t count,
                                  const Task& task) {
  return Rings<Int>::wide(factor.q, [&]<class Ring>(const Ring& ring) {
    using Value = typename Ring::Value;
    std::vector<Value> terms(count + 1);  // The differences of g, at each j in turn.
    std::vector<Value> powers(count);
    fill_powers(ring, powers.data(), count, ring.from(Int(lift - 1)));
    for (size_t i = 0; i < count; ++i) {
      Int unit = convert<Int>(u64{i + 1});
      const u64 taken = take_powers(unit, factor.p);
      terms[i] = ring.mul(powers[i - taken], power(ring, ring.from(Int((lift - 1) / factor.p)), taken));
      terms[i] = ring.mul(terms[i], ring.inverse(ring.from(unit)));
    }
    std::vector<Value> values(count + 1);
    const Value scale = ring.inverse(ring.from(blocks[0]));
    values[0] = ring.one();
    for (size_t s = 0; s < count; ++s) {
      values[s + 1] = ring.mul(ring.mul(values[s], terms[0]), ring.mul(ring.from(blocks[s]), scale));
      for (size_t i = 0; i + s < count; ++i) terms[i] = ring.add(terms[i], terms[i + 1]);
      if (s % 64 == 63) task.advance(64, count);
    }
    take_differences(ring, values, task);
    std::vector<Int> differences(values.size());
    for (size_t j = 0; j < values.size(); ++j) differences[j] = ring.to(values[j]);
    return differences;
  });
}

}  // namespace modcomb::detail
