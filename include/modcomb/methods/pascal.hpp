// Pascal's triangle: sums alone, so any modulus.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/base/task.hpp"

namespace modcomb::detail {

/// Keeps the left half of each row, on a ring of plain residues.
template <class PlainRing>
class PascalTriangle {
 public:
  using Value = typename PlainRing::Value;

  /// How many values the rows before row n take.
  template <class Number>
  static Number entries(Number n) {
    return (n + 1) * (n + 1) / 4;
  }

  PascalTriangle(PlainRing ring, u64 reach, const Task& task) : reach_(reach), values_(entries(reach + 1)) {
    values_[0] = ring.one();
    for (u64 n = 1; n <= reach; ++n) {
      const Value* above = &values_[entries(n - 1)];
      Value* row = &values_[entries(n)];
      row[0] = ring.one();
      for (u64 k = 1; 2 * k < n; ++k) row[k] = ring.add(above[k - 1], above[k]);
      if (n % 2 == 0) row[n / 2] = ring.add(above[n / 2 - 1], above[n / 2 - 1]);
      if (n % 16 == 0) task.advance(32 * n, reach * reach);
    }
  }

  u64 reach() const { return reach_; }

  /// For k <= n <= reach.
  const Value& at(u64 n, u64 k) const { return values_[entries(n) + std::min(k, n - k)]; }

 private:
  u64 reach_;
  Buffer<Value> values_;
};

}  // namespace modcomb::detail
