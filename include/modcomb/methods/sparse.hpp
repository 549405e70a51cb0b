// The sparse table: a factorial table with a long stride, whose blocks come from sample shifting.
#pragma once

#include "modcomb/methods/factorial_table.hpp"
#include "modcomb/poly/blocks.hpp"

namespace modcomb::detail {

/// O(reach / stride * log stride). Twice the stride must be below the prime.
template <class Ring>
FactorialTable<Ring> sparse_table(const Ring& ring, TableShape shape, const Task& task) {
  using Value = typename Ring::Value;
  const auto shifted = [&](Value* blocks, u64 count, const Task& part) {
    sample_products(ring, Value{}, {shape.stride(), count}, part, [=](u64, u64 first, Value* products, size_t length) {
      std::copy_n(products, length, blocks + first);
    });
  };
  const typename FactorialTable<Ring>::BlockSource source = shifted;
  return {ring, Naturals<Ring>(ring), shape, task, &source};
}

}  // namespace modcomb::detail
