// Long products, on threads and with progress.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/simd/products.hpp"

namespace modcomb::detail {

/// The product of slice_product(begin, length) over slices of [0, count), on the task's threads.
template <class Ring, class Value = typename Ring::Value>
Value product_of_slices(const Ring& ring, u64 count, const Task& task,
                        Callback<typename Ring::Value(u64, u64)> slice_product) {
  constexpr u64 slice = std::is_integral_v<Value> ? u64{1} << 21 : u64{1} << 13;
  if (count <= slice) {
    task.advance(1, 1);
    return slice_product(0, count);
  }
  std::vector<Value> partial(task.threads);
  Tickets slices;
  parallel_for(task, partial.size(), [&](u64 thread) {
    partial[thread] = ring.one();
    for (u64 i = slices.take(); i <= (count - 1) / slice; i = slices.take()) {
      const u64 length = std::min(slice, count - i * slice);
      partial[thread] = ring.mul(partial[thread], slice_product(i * slice, length));
      task.advance(length, count);
    }
  });
  return array_product(ring, partial.data(), partial.size());
}

/// progression_product for any count: in slices, on the task's threads.
template <class Ring, class Value>
Value long_progression(const Ring& ring, const Value& first, const Value& step, u64 count, const Task& task) {
  return product_of_slices(ring, count, task, [&](u64 begin, u64 length) {
    const Value start = begin == 0 ? first : ring.add(first, ring.mul(step, residue(ring, begin)));
    return progression_product(ring, start, step, length);
  });
}

}  // namespace modcomb::detail
