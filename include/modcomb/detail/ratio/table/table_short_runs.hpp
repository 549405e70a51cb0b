// Part of `table`: a single ratio from a table whose stride is at most 32. Such a table stays in cache, and a few
// vectors hold all the terms between a query and its three entries.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/word_ratio.hpp"
#include "modcomb/detail/simd/products.hpp"

namespace modcomb::detail {

inline constexpr unsigned max_short_shift = 5;

/// Whether ShortRuns uses vectors modulo this prime. Below 2^30, products stay under 2p with no comparison.
inline bool has_short_runs(u64 p) { return p >> 30 == 0 && active_isa() != Isa::scalar; }

template <class Ring>
class ShortRuns {
 public:
  using Value = typename Ring::Value;

  explicit ShortRuns([[maybe_unused]] const Ring& ring) {
    if constexpr (narrow) {
      reciprocal_ = max_u64 / ring.m;
      bias_ = ring.m - (most_lowered + 1) % ring.m;
      // Each of the 54 products of `ratio` divides by R, and the three entries hold R once each.
      correction_ = power(ring, ring.r_squared, u64{50});
    }
  }

  /// A ratio whose top is within the table's reach, as a plain residue.
  template <class Factorials>
  u64 ratio(const Factorials& table, const WordRatio& one) const {
    const Ring& ring = table.ring;
    const unsigned shift = table.shape.shift;
    const u64 gap = table.shape.stride() - 1;
    const u64 first_entry = (one.first + gap) >> shift;
    const u64 second_entry = (one.second + gap) >> shift;
    const Run runs[3] = {{one.top & ~gap, one.top & gap},
                         {one.first, std::min(first_entry << shift, table.shape.reach) - one.first},
                         {one.second, std::min(second_entry << shift, table.shape.reach) - one.second}};
    const Value* entries[3] = {table.kept(false) + (one.top >> shift), table.kept(true) + first_entry,
                               table.kept(true) + second_entry};
    // The entries are fetched while the vectors work.
    __builtin_prefetch(entries[0]);
    __builtin_prefetch(entries[1]);
    __builtin_prefetch(entries[2]);
    if constexpr (narrow) {
      // The terms are below the prime, so their product is not 0: a 0 means that no vectors were used.
      if (const auto paired = static_cast<u32>(ring.m >> 30 == 0 ? paired_terms(ring, runs) : 0)) {
        const u32 odd =
            ring.mul(ring.mul(runs[0].odd_term(), runs[1].odd_term()), ring.mul(runs[2].odd_term(), correction_));
        return ring.mul(ring.mul(*entries[0], *entries[1]), ring.mul(*entries[2], ring.mul(paired, odd)));
      }
    }
    Value product = ring.mul(*entries[0], ring.mul(*entries[1], *entries[2]));
    for (const Run& run : runs) {
      product = ring.mul(product, progression_product(ring, ring.from(run.after + 1), ring.one(), run.length));
    }
    return ring.to(product);
  }

 private:
  static constexpr bool narrow = std::is_same_v<Value, u32>;
  static constexpr u32 max_pairs = 16;
  static constexpr u32 most_lowered = max_pairs * (max_pairs - 1);

  /// raised[i] takes x (x + 1) - most_lowered to pair i. Read from max_pairs - c on, `masks` selects the first c pairs.
  struct Steps {
    u32 raised[max_pairs] = {};
    u32 masks[2 * max_pairs] = {};

    constexpr Steps() {
      for (u32 i = 0; i < max_pairs; ++i) {
        raised[i] = most_lowered - i * (i + 1);
        masks[i] = ~0U;
      }
    }
  };

  struct Run {
    u64 after;
    u64 length;

    /// The last term if it has no partner, and otherwise 1.
    u32 odd_term() const { return static_cast<u32>(1 + ((after + length - 1) & (0 - length % 2))); }
  };

  /// The product of the three runs without their odd terms, over R^47 and below 2m; or 0 without vectors. From the
  /// middle x of a run, pair i is (x - i) (x + 1 + i) = x (x + 1) - i (i + 1), so a run's pairs take one product and
  /// one addition.
  size_t paired_terms(const Montgomery<u32>& ring, const Run* runs) const {
    static constexpr Steps steps;
    return with_short_vectors(ring, [this, m = u64{ring.m}, runs](const auto& lanes) MODCOMB_INLINE {
      const auto run_product = [&](const Run& run) MODCOMB_INLINE {
        const u64 middle = run.after + run.length / 2;
        const u64 wide = middle * (middle + 1) + bias_;
        const u64 rest = wide - u64(u128{wide} * reciprocal_ >> 64) * m;
        const auto lowest = lanes.broadcast(static_cast<u32>(std::min(rest, rest - m)));
        const auto pairs = [&](size_t at) MODCOMB_INLINE {
          const auto used = lanes.load(steps.masks + max_pairs - run.length / 2 + at);
          const auto pack = lanes.wide(((lowest + lanes.load(steps.raised + at)) & used) + lanes.broadcast(1));
          return lanes.lazy_mul(pack, pack >> 32);
        };
        auto product = pairs(0);
        for (size_t at = lanes.width; at < max_pairs; at += lanes.width) product = lanes.lazy_mul(product, pairs(at));
        return product;
      };
      auto all = lanes.lazy_mul(lanes.lazy_mul(run_product(runs[0]), run_product(runs[1])), run_product(runs[2]));
      if constexpr (decltype(all)::width == 4) all = lanes.lazy_mul(all, weave<2, 0, 1>(all, all));
      return size_t{lanes.lazy_mul(all, weave<1, 0, 0>(all, all)).raw[0]};
    });
  }

  u64 reciprocal_ = 0;
  u32 bias_ = 0;  ///< -(most_lowered + 1) modulo m.
  u32 correction_ = 0;
};

}  // namespace modcomb::detail
