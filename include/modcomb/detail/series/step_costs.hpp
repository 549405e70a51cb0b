// What the steps of a recurrence cost, in lanes and in blocks, and the choice between the two.
#pragma once

#include <algorithm>
#include <bit>

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/series/block_steps.hpp"

namespace modcomb::detail {

/// Steps that take less than this in lanes are never worth shifting samples for.
inline constexpr double min_shifted_ns = 15000;
/// Where blocks are forced, a run of this many steps takes them.
inline constexpr u64 min_forced_steps = 16;

/// The time of a sum as a fraction of a product's, in a word and past one.
inline constexpr double word_sum_per_product = 0.25;
inline constexpr double wide_sum_per_product = 0.45;
/// The time of the shifts of a series, as a fraction of the prices in plan/block_costs.hpp. It sets the crossover.
inline constexpr double series_shift_share = 0.65;

/// The time of lane_steps.
inline double lane_steps_ns(const RingCosts& costs, const RecurrenceShape& shape, double steps) {
  const double above = shape.above;
  const double below = shape.below;
  const double weight = shape.sums ? shape.weight : 0;
  const double degrees = above + below + weight;
  const double products = shape.sums ? (weight > 0 ? 4 : 3) : 2;
  const double sum_per_product = costs.value_bytes > 8 ? wide_sum_per_product : word_sum_per_product;
  // The first values of each lane are evaluated, at a product for each degree. A pack costs about one chained product.
  const double squares = above * (above + 1) + below * (below + 1) + weight * (weight + 1);
  const double evaluated_ns = std::min(steps * degrees * costs.lane_ns, squares * costs.chain_ns / 2);
  const double joined_ns = std::min(steps, costs.chain_ns / costs.lane_ns) * costs.chain_ns;
  return (6 + degrees) * costs.chain_ns + evaluated_ns + joined_ns +
         steps * costs.lane_ns * (products + sum_per_product * degrees) * 0.55;
}

/// The time of geometric_steps.
inline double geometric_steps_ns(const RingCosts& costs, const RecurrenceShape& shape, u64 steps) {
  const double samples = shape.sums ? shape.weight + 1.0 : 1.0;
  return 50 + costs.chain_ns * samples * (5 + samples + bit_length(steps) * (3 + 0.4 * samples));
}

/// The cost of block_steps.
inline Cost block_steps_cost(const RingCosts& costs, const RecurrenceShape& shape, u64 steps, u64 block,
                             unsigned threads) {
  const BlockShape blocks = series_blocks(shape, steps, block);
  const double shifted = 3 - std::popcount(constant_members(shape));
  const double size = real(blocks.size());
  const double slices = real(blocks.slices());
  const double seeds = real(blocks.degree(blocks.seed()) + 1);
  const double lanes = std::min(seeds, costs.chain_ns / costs.lane_ns);
  const double join_ns = (shape.sums ? 4 : 2) * costs.lane_ns;
  double ns = 6000 + seeds / lanes * lane_steps_ns(costs, shape, lanes * real(blocks.seed())) +
              lane_steps_ns(costs, shape, real(block + steps % block)) + real(blocks.count) * join_ns;
  // A shift transforms the reciprocals once, and each column back.
  const auto shifts_ns = [&](double values, double shifts) {
    const double one_ns = transform_ns(costs, values);
    return series_shift_share * (shifted * one_ns + shifts * (one_ns + shifted * (shift_ns(costs, values) - one_ns)));
  };
  for (u64 length = block; length > blocks.seed(); length /= 2)
    ns += shifts_ns(real(blocks.size_for(2 * blocks.degree(length))), 1) + real(blocks.degree(length)) * join_ns;
  if (slices > 1) ns += shifts_ns(size, slices - 1);
  const Cost space = blocks_space_cost(costs, blocks, 3, shifted, threads);
  return {ns + series_shift_share * space.ns, space.bytes};
}

/// The longest block whose doublings fit transforms of `size` values, or 0 if there is none.
inline u64 fullest_block(const RecurrenceShape& shape, u64 size) {
  const BlockShape blocks = series_blocks(shape, 1, 1);
  if (size / 2 < blocks.degree()) return 0;
  const u64 length = (size / 2 - blocks.extra_degree) / blocks.step_degree;
  const unsigned doublings = bit_length((length - 1) / BlockShape::seed_length);
  return length >> doublings << doublings;
}

/// The best of the block lengths that fill their transforms, or a block of 0 if none applies.
MODCOMB_NOINLINE inline Blocking shifted_blocking(const RingCosts& costs, const RecurrenceShape& shape, u64 steps,
                                                  u64 units, const Conditions& conditions) {
  Blocking best{{impossible_ns, 0}, 0};
  Blocking smallest = best;
  // The best degree of a block is a little below sqrt(steps d), and its last doubling has transforms of twice that.
  const unsigned bits = (bit_length(steps) + bit_length(std::max(shape.above, shape.below))) / 2 + 1;
  u64 size = std::min<u64>(u64{1} << bits, costs.transform_limit / 2);
  while (fullest_block(shape, size) < 2 && size < costs.transform_limit / 2) size *= 2;
  for (int tries = 5; tries > 0; size /= 2) {
    const u64 block = std::min(fullest_block(shape, size), std::bit_floor(steps));
    if (block < 2) break;
    const BlockShape blocks = series_blocks(shape, steps, block);
    if (blocks.count >= units) break;
    if (2 * blocks.degree() >= units) continue;
    const Blocking blocking{block_steps_cost(costs, shape, steps, block, conditions.threads), block};
    if (smallest.block == 0 || blocking.bytes < smallest.bytes) smallest = blocking;
    if (blocking.bytes > conditions.budget) continue;
    if (blocking.ns < best.ns) best = blocking;
    --tries;
  }
  return best.block == 0 && conditions.wanted == Method::sqrt ? smallest : best;
}

/// The quickest way that the conditions allow to take `steps` steps, in a ring where the integers below `units` can be
/// inverted. Method::direct forbids blocks, and Method::sqrt insists on them wherever they can apply, even past the
/// budget. A constant ratio takes blocks of every length in any ring, which is given as a block of 1.
inline Blocking steps_blocking(const RingCosts& costs, const RecurrenceShape& shape, u64 steps, u64 units,
                               const Conditions& conditions) {
  if (steps == max_u64) return {{impossible_ns, 0}, 0};
  const Blocking plain{{lane_steps_ns(costs, shape, real(steps)), 0}, 0};
  const bool forced = conditions.wanted == Method::sqrt;
  if (conditions.wanted == Method::direct || steps < min_forced_steps) return plain;
  if (!forced && !shape.geometric() && plain.ns < min_shifted_ns) return plain;
  const Blocking blocks = shape.geometric() ? Blocking{{geometric_steps_ns(costs, shape, steps), 0}, 1}
                                            : shifted_blocking(costs, shape, steps, units, conditions);
  return blocks.block != 0 && (forced || blocks.ns < plain.ns) ? blocks : plain;
}

}  // namespace modcomb::detail
