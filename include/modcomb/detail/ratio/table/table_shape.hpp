// Part of `table`: which factorials a table keeps, and how the others are found from them.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/wilson.hpp"

namespace modcomb::detail {

struct TableShape {
  u64 reach = 0;       ///< The largest x whose factorial is kept.
  unsigned shift = 0;  ///< The stride is 2^shift.
  /// The prime p, if the reach is (p - 1) / 2 and larger factorials come from Wilson's reflection. Otherwise 0.
  u64 mirror = 0;

  /// Up to this stride, a batch gives each query's run one lane. Past it, one run is long enough to fill all the lanes.
  static constexpr u64 abreast_stride = 4096;

  u64 stride() const { return u64{1} << shift; }
  u64 blocks() const { return (reach + stride() - 1) >> shift; }
};

/// x!, or its inverse. A factorial is the entry below x times the terms up to x. An inverse is the inverse entry above
/// x times the terms from x + 1 up to that entry.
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
