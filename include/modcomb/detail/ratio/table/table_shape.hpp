// Which factorials a table keeps, and the way from them to the others.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/wilson.hpp"

namespace modcomb::detail {

struct TableShape {
  u64 reach = 0;       ///< The last factorial.
  unsigned shift = 0;  ///< The stride is 2^shift.
  /// If not 0, the prime, and the reach is (p - 1) / 2: the rest come from Wilson's reflection.
  u64 mirror = 0;

  /// Up to this stride a batch finishes its products side by side; past it, each is long enough to fill the lanes.
  static constexpr u64 abreast_stride = 4096;

  u64 stride() const { return u64{1} << shift; }
  u64 blocks() const { return (reach + stride() - 1) >> shift; }
};

/// x!, or its inverse. The first goes up from the entry below x, and the second from x to the entry above.
template <class Factorials, class Value = typename Factorials::Ring::Value>
MODCOMB_NOINLINE Value nearest_factorial(const Factorials& table, u64 x, bool invert) {
  const TableShape& shape = table.shape;
  const Reflection shorter = shape.mirror == 0 ? Reflection{x, false, false} : reflect(x, shape.mirror);
  const bool inverse = invert != shorter.inverted;
  x = shorter.x;
  const u64 entry = (x + (inverse ? shape.stride() - 1 : 0)) >> shape.shift;
  const u64 at = std::min(entry << shape.shift, shape.reach);
  Value value = table.kept(inverse)[entry];
  if (at != x)
    value = table.ring.mul(value, table.sequence.product(table.ring, std::min(x, at), inverse ? at - x : x - at));
  return shorter.negative ? table.ring.sub({}, value) : value;
}

}  // namespace modcomb::detail
