// The method `table`: factorials and their inverses modulo a prime, from a forward sweep, one inversion and a backward
// sweep. A table may keep only one factorial in each stride, and multiply out the terms from there to a query. Set-up
// takes O(n), and a query O(stride).
//
// This file offers the strides and prices them; factorial_table.hpp has the table. See docs/algorithms.md, "table".
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/ratio/granville/granville.hpp"
#include "modcomb/detail/ratio/lucas.hpp"
#include "modcomb/detail/ratio/table/table_octets.hpp"
#include "modcomb/detail/ratio/table/table_plain_blocks.hpp"

namespace modcomb::detail {

/// The products that one term of n! takes.
inline constexpr double natural_products = 0.5;

inline bool by_octets(const TableShape& shape) { return shape.stride() >= octet && shape.stride() <= 512; }

/// The offer of a table of one shape, where a term takes `products` products. It leaves out the cost of the blocks.
inline TableOffer factorial_offer(const RingCosts& ring, TableShape shape, double products) {
  TableOffer offer{Method::table, "the queries pay for a table", shape.mirror != 0 ? max_u64 : shape.reach};
  offer.set_shape(shape);
  const double stride = real(shape.stride());
  const double bytes = 2 * (real(shape.blocks()) + 1) * ring.value_bytes;
  offer.setup = memory_cost(bytes);
  offer.setup.ns += 800 + ring.inverse_ns + real(shape.blocks()) * (9 * ring.lane_ns + 0.7);
  offer.unbeatable = shape.shift == 0;
  offer.single = {.step_ns = 3 * ring.lane_ns + 1.5 * miss_ns(bytes), .split_ns = 3 + 2 * ring.chain_ns};
  offer.batch = {.step_ns = 1 + 3 * ring.lane_ns + miss_ns(bytes), .split_ns = 3};
  if (shape.shift == 0) return offer;
  const double paired = products / natural_products;                             // Relative to progression_product.
  const double steps = shape.stride() <= 128 ? stride / 2 : 0.29 * stride + 30;  // Longer runs are sorted.
  const double runs_ns = shape.stride() > TableShape::abreast_stride ? paired * ring.product_ns(stride / 4)
                                                                     : steps * ring.lane_ns * (products + 0.25);
  offer.single.step_ns += 2 * ring.chain_ns + miss_ns(bytes) / 2 + paired * ring.product_ns(stride / 2);
  offer.batch.step_ns = 1 + 15 * ring.lane_ns + miss_ns(bytes / 2) + runs_ns;
  return offer;
}

/// The offer of a table with the cost of its blocks, where those are multiplied out term by term.
inline TableOffer plain_offer(const RingCosts& ring, TableShape shape, double products) {
  TableOffer offer = factorial_offer(ring, shape, products);
  offer.setup.ns += real(shape.blocks()) * real(shape.stride()) * ring.lane_ns * (products + 0.25);
  return offer;
}

/// The densest shape that serves every factorial up to `reach`. A prime p other than 0 allows Wilson's reflection.
inline TableShape densest_shape(u64 reach, u64 p) {
  TableShape shape = p == 0 || p == max_u64 || reach < p / 2 ? TableShape{reach} : TableShape{p / 2, 0, p};
  shape.reach = std::min(shape.reach, u64{1} << 62);  // No memory holds more.
  if (shape.reach >> 30 != 0) shape.shift = 1;  // A full table would pass the 2^31 entries that a gather can index.
  return shape;
}

/// Offers each stride, from that of `shape` up.
inline void offer_plain_tables(const RingCosts& ring, TableShape shape, double products, const Conditions& conditions,
                               Offers offers) {
  constexpr u64 max_stride = u64{1} << 16;  // Past this, a table would report its progress too seldom.
  if (real(shape.reach) * ring.lane_ns / 2 >= conditions.worth_ns) return;
  for (; shape.stride() <= std::min(max_stride, std::max<u64>(shape.reach, 1)); ++shape.shift) {
    offers(plain_offer(ring, shape, products));
  }
}

struct Factorials : Tabled {
  static constexpr Method name = Method::table;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }

  /// A forced `table` serves only n < p. When the planner chooses it, it serves larger n by Lucas's theorem.
  template <class Int>
  static const char* forced_obstacle(const RatioProblem<Int>& problem) {
    return problem.below_p ? nullptr : "n must be below each prime, and lucas has no such limit";
  }

  template <class Int>
  static void offer(const RatioProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 p = saturate(problem.factor.p);
    const auto within_p = [&](TableOffer offer) {
      if (conditions.forced()) offer.reach = std::min(offer.reach, p - 1);
      offers(offer);
    };
    // Montgomery's form does not exist modulo 2, where Granville's table is the same thing.
    if (p == 2) return Granville::offer(problem, conditions, within_p);
    const auto with_kernels = [&](TableOffer offer) {
      const auto shape = offer.shape<TableShape>();
      const RingCosts& ring = problem.costs;
      if (shape.shift != 0 && shape.shift <= max_short_shift && conditions.reach <= shape.reach && has_short_runs(p)) {
        offer.single = {.query_ns = 15 * ring.chain_ns, .step_ns = 1.5 * miss_ns(8 * real(shape.blocks()))};
        // A full table that is far out of cache would be no quicker.
        offer.unbeatable = shape.shift == max_short_shift && shape.reach >> 21 != 0;
      }
      if (!std::is_integral_v<Int> && ring.packed_term_ns != 0 && shape.shift != 0) price_packed(ring, shape, offer);
      within_p(offer);
    };
    offer_plain_tables(problem.costs, densest_shape(conditions.reach, p), natural_products, conditions, with_kernels);
  }

  template <class Problem>
  static std::unique_ptr<KeptTable> build(const Problem& problem, const TableOffer& offer, const Task& task) {
    using Int = decltype(problem.factor.q);
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) -> std::unique_ptr<KeptTable> {
      const auto shape = offer.shape<TableShape>();
      const Naturals<Ring> naturals(ring);
      const auto blocks = [&](typename Ring::Value* out, u64 count, const Task& part) {
        if (Naturals<Ring>::packs_terms || !by_octets(shape))
          return PlainBlocks<Ring, Naturals<Ring>>{ring, naturals, shape.stride()}(out, count, part);
        for_slices(part, count, (std::is_integral_v<Int> ? 1 << 20 : 1 << 12) >> shape.shift,
                   [&](u64 first, size_t length) { octet_blocks(ring, shape.stride(), first, length, out + first); });
      };
      return new_table<LucasTable<Ring>>(ring, shape, task, blocks);
    });
  }

  template <class Int>
  static void ratios(const Factor<Int>& factor, const KeptTable& table, const Columns& columns, u64* out) {
    Rings<Int>::odd(factor.q,
                    [&]<class Ring>(const Ring&) { static_cast<const LucasTable<Ring>&>(table).ratios(columns, out); });
  }

 private:
  /// Prices the offer again for a ring past a word that multiplies several terms together as plain words.
  static void price_packed(const RingCosts& ring, TableShape shape, TableOffer& offer) {
    const double blocks = real(shape.blocks());
    const double stride = real(shape.stride());
    offer.setup.ns = memory_cost(offer.setup.bytes).ns + blocks * (3 * ring.lane_ns + stride * ring.packed_term_ns);
    offer.single.step_ns = 2.5 * ring.lane_ns + 8 * miss_ns(offer.setup.bytes) + stride / 2 * ring.packed_term_ns;
    offer.batch = offer.single;
  }
};

}  // namespace modcomb::detail
