// Products of arrays and of arithmetic progressions, in independent chains that suit vectors. A progression takes one
// product for every two factors.
//
// See docs/algorithms.md, "direct".
#pragma once

#include <algorithm>

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/simd/lanes.hpp"

namespace modcomb::detail {

/// An integer of any size and sign, as a residue.
template <class Ring, class Index>
typename Ring::Value residue(const Ring& ring, const Index& x) {
  using Int = typename Ring::Int;
  if constexpr (std::is_integral_v<Index> && std::is_unsigned_v<Index>) {
    return ring.from(u64{x});
  } else {
    if (x < 0) return ring.sub({}, residue(ring, Index(-x)));
    const u64 word = saturate(x);
    return word != max_u64 ? residue(ring, word) : ring.from(convert<Int>(Index(x % convert<Index>(ring.modulus()))));
  }
}

/// out[i] = a[i] b[i].
template <class Ring, class Value>
MODCOMB_NOINLINE void multiply_arrays(const Ring& ring, Value* out, const Value* a, const Value* b, size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(out + i, lanes.mul(lanes.load(a + i), lanes.load(b + i)));
  });
}

/// out[i] = a[i] factor.
template <class Ring, class Value>
MODCOMB_NOINLINE void scale_array(const Ring& ring, Value* out, const Value* a, const Value& factor, size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(out + i, lanes.mul(lanes.load(a + i), lanes.broadcast(factor)));
  });
}

/// out[i] is the sum of rows[h stride + i] weights[h] over h < height.
template <class Ring, class Value>
MODCOMB_NOINLINE void combine_arrays(const Ring& ring, Value* out, const Value* rows, size_t stride,
                                     const Value* weights, size_t height, size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    auto sum = lanes.mul(lanes.load(rows + i), lanes.broadcast(weights[0]));
    for (size_t h = 1; h < height; ++h)
      sum = lanes.add(sum, lanes.mul(lanes.load(rows + h * stride + i), lanes.broadcast(weights[h])));
    lanes.store(out + i, sum);
  });
}

/// out[i] = base^i.
template <class Ring, class Value>
MODCOMB_NOINLINE void fill_powers(const Ring& ring, Value* out, size_t count, Value base) {
  *out = ring.one();
  for (size_t done = 1; done < count; done *= 2) {
    scale_array(ring, out + done, out, base, std::min(done, count - done));
    base = ring.mul(base, base);
  }
}

/// The product of count >= 1 values, which it overwrites.
template <class Ring, class Value>
MODCOMB_NOINLINE Value array_product(const Ring& ring, Value* values, size_t count) {
  for (; count > 1; count -= count / 2) multiply_arrays(ring, values, values, values + count - count / 2, count / 2);
  return *values;
}

/// The product of terms whose second difference is constant, taken a group at a time. A group is one pack for each
/// chain.
template <class Ring>
struct QuadraticTerms {
  using Value = typename Ring::Value;
  static constexpr size_t chains = std::is_integral_v<Value> ? 4 : 1;
  static constexpr size_t max_width = std::is_integral_v<Value> ? 64 / sizeof(Value) : 1;

  Value terms[2 * chains * max_width];  ///< The first two groups.
  Value bend;                           ///< The second difference from one group to the next, negated.
  u64 rounds;

  /// Leaves the product of `rounds` groups in the first lanes.width terms, which are still to be multiplied together.
  template <class AnyLanes>
  MODCOMB_INLINE void multiply(const AnyLanes& lanes) {
    constexpr size_t width = AnyLanes::width;
    typename AnyLanes::Pack products[chains];
    typename AnyLanes::Pack latest[chains];
    typename AnyLanes::Pack rises[chains];
    const typename AnyLanes::Pack fall = lanes.broadcast(bend);
    for (size_t c = 0; c < chains; ++c) {
      latest[c] = lanes.load(terms + c * width);
      products[c] = latest[c];
      rises[c] = lanes.sub(lanes.load(terms + (chains + c) * width), latest[c]);
    }
    for (u64 left = rounds; left > 1; --left) {
#pragma GCC unroll 4
      for (size_t c = 0; c < chains; ++c) {
        latest[c] = lanes.add(latest[c], rises[c]);
        rises[c] = lanes.sub(rises[c], fall);
        products[c] = lanes.mul(products[c], latest[c]);
      }
    }
    for (size_t c = 1; c < chains; ++c) products[0] = lanes.mul(products[0], products[c]);
    lanes.store(terms, products[0]);
  }
};

/// first (first + step) ... (first + (count - 1) step).
///
/// The i-th factors from the two ends multiply to a quadratic in i. Its second difference is constant, so each pair of
/// factors costs two sums and one product. Vectors take as many pairs as they can, and scalars the rest.
template <class Ring, class Value>
MODCOMB_NOINLINE Value progression_product(const Ring& given, Value first, const Value& step, u64 count) {
  const Ring ring = given;  // A copy stays in registers.
  Value product = ring.one();
  QuadraticTerms<Ring> pairs;
  for (size_t width = count < 128 ? 1 : vector_width(ring); width != 0; width = width > 1 ? 1 : 0) {
    const size_t group = pairs.chains * width;
    pairs.rounds = count >> bit_length(group);
    if (pairs.rounds < 2) continue;
    const Value square = ring.mul(step, step);
    const Value bend = ring.add(square, square);
    const Value span = ring.mul(step, ring.from(count - 1));
    Value pair = ring.mul(first, ring.add(first, span));
    Value rise = ring.sub(ring.mul(step, span), square);
    for (size_t i = 0; i < 2 * group; ++i) {
      pairs.terms[i] = pair;
      pair = ring.add(pair, rise);
      rise = ring.sub(rise, bend);
    }
    pairs.bend = ring.mul(bend, ring.from(u64{group * group}));
    if (width == 1) {
      pairs.multiply(ScalarLanes<Ring>{ring});
    } else {
      with_vectors(given, [to = &pairs](const auto& lanes) MODCOMB_INLINE {
        to->multiply(lanes);
        return size_t{1};
      });
    }
    for (size_t i = 0; i < width; ++i) product = ring.mul(product, pairs.terms[i]);
    first = ring.add(first, ring.mul(step, ring.from(u64{pairs.rounds * group})));
    count -= 2 * pairs.rounds * group;
  }
  for (; count > 0; --count) {
    product = ring.mul(product, first);
    first = ring.add(first, step);
  }
  return product;
}

}  // namespace modcomb::detail
