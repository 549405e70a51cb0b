// The method `sparse`: a factorial table with a long stride, whose blocks come from the sample shifting of `sqrt` and
// not from every factor. Set-up takes O(reach / stride * log stride), and a query O(stride).
// See docs/algorithms.md, "sparse".
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "modcomb/detail/ratio/table/table.hpp"

namespace modcomb::detail {

struct Sparse : Factorials {
  static constexpr Method name = Method::sparse;

  template <class Int>
  static const char* forced_obstacle(const RatioProblem<Int>&) {
    return nullptr;
  }

  /// Sample shifting needs twice the stride to be below p. That holds, as the stride is at most the reach, which is at
  /// most p / 2.
  template <class Int>
  static void offer(const RatioProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    if (problem.factor.p == 2) return Granville::offer(problem, conditions, offers);
    TableShape shape = densest_shape(conditions.reach, saturate(problem.factor.p));
    if (std::sqrt(real(shape.reach)) * 100 * problem.costs.transform_ns >= conditions.worth_ns) return;
    for (; shape.stride() < problem.costs.longest_block() && shape.stride() <= std::max<u64>(shape.reach, 1);
         ++shape.shift) {
      if (shape.shift < 4 && 2 * shape.stride() <= shape.reach) continue;
      TableOffer offer = factorial_offer(problem.costs, shape, natural_products);
      if (offer.setup.ns + offer.batch.step_ns >= conditions.worth_ns && !conditions.forced()) continue;
      const Cost blocks = blocks_cost(problem.costs, {shape.stride(), shape.blocks()}, conditions.threads);
      offer.method = name;
      offer.reason = "one sweep serves all the long products";
      offer.setup.ns += blocks.ns;
      offer.work_bytes = blocks.bytes;
      offers(offer);
    }
  }

  template <class Int>
  static std::unique_ptr<KeptTable> build(const RatioProblem<Int>& problem, const TableOffer& offer, const Task& task) {
    const auto shape = offer.shape<TableShape>();
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) -> std::unique_ptr<KeptTable> {
      return new_table<LucasTable<Ring>>(ring, shape, task, ShiftedBlocks<Ring>{ring, shape.stride()});
    });
  }
};

}  // namespace modcomb::detail
