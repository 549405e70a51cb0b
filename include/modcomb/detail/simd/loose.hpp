// Arithmetic modulo m < 2^31 that leaves its results short of fully reduced.
#pragma once

#include <algorithm>

#include "modcomb/detail/simd/word_lanes.hpp"

namespace modcomb::detail {

/// x - bound if x >= bound, and else x. In the second case the difference wraps around, so the minimum is right.
inline u32 lessened(u32 x, u32 bound) { return std::min(x, x - bound); }

template <class Set>
MODCOMB_INLINE Vec<u32, Set> lessened(const Vec<u32, Set>& x, const Vec<u32, Set>& bound) {
  return Set::min(x, x - bound);
}

/// a b / 2^32, for b < m and any a. It is (a b + q m) / 2^32 with a and q below 2^32, and so below 2m.
inline u32 loose_product(const Montgomery<u32>& ring, u32 a, u32 b, u32) {
  const u64 product = u64{a} * b;
  return static_cast<u32>((product + u64{static_cast<u32>(product) * -ring.m_inverse} * ring.m) >> 32);
}

/// loose_product in each lane. The even lanes of b hold the factors for a's even lanes, and the even lanes of odd_b
/// hold those for a's odd lanes.
template <class Set, class Pack>
MODCOMB_INLINE Pack loose_product(const Lanes<Montgomery<u32>, Set>& lanes, const Pack& a, const Pack& b,
                                  const Pack& odd_b) {
  const auto minus_inverse = lanes.wide(lanes.broadcast(0) - lanes.m_inverse);
  const auto even = Set::mul_low(lanes.wide(a), lanes.wide(b));
  const auto odd = Set::mul_low(lanes.wide(weave<1, 2, 0>(a, a)), lanes.wide(odd_b));
  const auto even_sum = even + Set::mul_low(Set::mul_low(even, minus_inverse), lanes.wide(lanes.m));
  const auto odd_sum = odd + Set::mul_low(Set::mul_low(odd, minus_inverse), lanes.wide(lanes.m));
  return weave<1, 2, Pack::width>(even_sum.template as<u32>(), odd_sum.template as<u32>());
}

}  // namespace modcomb::detail
