// The cost model. Times are nanoseconds on one core of the machine in docs/benchmarks.md; the `planner` benchmark
// measures the estimates, and the choices made from them, against the clock.
#pragma once

#include <cmath>

#include "modcomb/methods/factorial_table.hpp"
#include "modcomb/methods/granville.hpp"
#include "modcomb/methods/polynomial.hpp"
#include "modcomb/poly/blocks.hpp"

namespace modcomb::detail {

/// The time of work that cannot be done at all.
inline constexpr double impossible_ns = 1e30;
/// A call shorter than this starts no threads.
inline constexpr double threaded_ns = 4e6;
/// Planning one query for one prime power, apart from its digits.
inline constexpr double planning_ns = 2200;
/// Putting one query of a batch into columns, and its residue into the answer.
inline constexpr double column_ns = 8;
/// Finding, sorting and pairing one digit's window.
inline constexpr double window_ns = 80;
/// The first touch of a byte, on small pages and on huge ones.
inline constexpr double small_page_ns = 1, huge_page_ns = 0.4;
/// Below this length a run is never worth shifting samples for.
inline constexpr u64 min_sqrt_length = 20000;
/// Past this stride, a table by plain products would report its progress too seldom.
inline constexpr u64 max_plain_stride = u64{1} << 16;
/// The longest block: its transforms are four times as long.
inline constexpr u64 max_block = max_transform / 4;

struct Cost {
  double ns = 0;
  double bytes = 0;
};

/// What a buffer of this size takes, and the time to touch it.
inline Cost memory_cost(double bytes) {
  const auto unit = static_cast<double>(granule(static_cast<size_t>(std::min(bytes, 1e18))));
  bytes = std::ceil(bytes / unit) * unit;
  return {bytes * (unit > 64 ? huge_page_ns : small_page_ns), bytes};
}

/// One read at random from a table, among many in flight.
inline double miss_ns(double bytes) {
  return bytes < 3e5 ? 0 : bytes < 7e5 ? 1 : bytes < 1.4e6 ? 3 : bytes < 2.8e6 ? 7 : bytes < 6e6 ? 11 : 18;
}

/// The speed of one ring on the active instruction set.
struct RingCosts {
  double chain_ns;  ///< A product that waits for the one before.
  double lane_ns;   ///< A product among many independent ones.
  double inverse_ns;
  double value_bytes;
  double transform_ns;     ///< For each value and level, over all the transform's primes.
  double transform_bytes;  ///< For each value, likewise.

  /// progression_product.
  double product_ns(double length) const {
    return chain_ns * (3 + 0.7 * std::min(length, 16.0)) +
           std::min(length, 320.0) * std::max(0.0, 0.55 * chain_ns - 0.75 * lane_ns) + length * lane_ns * 0.75;
  }

  /// sample_blocks with `columns` values in a block.
  Cost blocks(BlockShape shape, double columns, unsigned threads) const {
    const auto size = static_cast<double>(shape.size()), length = static_cast<double>(shape.length);
    const auto transform = [&](double n) {
      return n * (bit_length(static_cast<u64>(n)) * transform_ns + miss_ns(n * transform_bytes) * transform_bytes / 50);
    };
    const auto slice = [&](double n) {
      return 2 * transform(n) + n * (9 * lane_ns + 8 * transform_ns) + inverse_ns + 3000;
    };
    double ns = shape.slices() > 1 ? transform(size) + static_cast<double>(shape.slices() - 1) * slice(size) : 0;
    for (double n = 2 * length; n > 2 * BlockShape::seed_length; n /= 2)
      ns += transform(n) + slice(n) + n * chain_ns / 3;

    const Cost values = memory_cost((size + 2) * value_bytes), spectrum = memory_cost(size * transform_bytes);
    const Cost roots = memory_cost(size * 2), weights = memory_cost((length + 1) * value_bytes);
    const auto total = [&](double Cost::*field, double strands) {
      return columns * (spectrum.*field + transform_bytes / 4 * roots.*field + 2 * weights.*field) +
             strands * ((3 + columns) * values.*field + spectrum.*field);
    };
    const double seeds = std::min(length, 32.0) * product_ns(std::min(length, 32.0));
    return {columns * (ns + seeds + 8000) + total(&Cost::ns, 1),
            total(&Cost::bytes, static_cast<double>(shape.strands(threads))) +
                static_cast<double>(shape.slices()) * columns * value_bytes};
  }
};

/// The costs of a word ring modulo m.
inline RingCosts word_costs(u64 m, bool prime) {
  // By instruction set: scalar, NEON, AVX2, AVX-512.
  constexpr std::array<double, 4> narrow_ns = {2.8, 1.3, 0.6, 0.32}, wide_ns = {2.8, 2.8, 2.8, 1.5};
  const auto isa = static_cast<size_t>(active_isa());
  const bool narrow = m >> 31 == 0;
  const auto primes = static_cast<double>(ntt_prime_count(m, prime, u64{1} << 16));
  return {5.5,
          narrow ? narrow_ns[isa] : wide_ns[isa],
          16.0 * bit_length(m),
          narrow ? 4.0 : 8.0,
          primes * narrow_ns[isa] * 0.72,
          primes * 4};
}

/// How to take `length` steps of `columns` values each.
struct RunCost : Cost {
  u64 block = 0;  ///< 0 for step by step.
};

/// `plain_ns` is the time for all the steps one by one. If `forced`, any run of 16 or more is taken in blocks.
inline RunCost best_blocks(const RingCosts& ring, u64 length, double plain_ns, double columns, double budget,
                           unsigned threads, bool forced) {
  if (length == max_u64) return {{impossible_ns, 0}, 0};
  RunCost best{{plain_ns, 0}, 0};
  if (length < (forced ? 16 : min_sqrt_length)) return best;
  const u64 longest = std::min(max_block, u64{1} << (bit_length(length) - 1) / 2);
  for (u64 block = longest, tried = 0; block >= 2 && tried < 5; block /= 2) {
    Cost cost = ring.blocks({block, length / block}, columns, threads);
    if (cost.bytes > budget && !(forced && block == 2)) continue;
    cost.ns += plain_ns * static_cast<double>(length % block) / static_cast<double>(length);
    if (cost.ns < best.ns || (forced && best.block == 0)) best = {cost, block};
    ++tried;
  }
  return best;
}

/// A table that the planner may build.
struct TableSpec {
  Method method = Method::table;
  u64 reach = 0;  ///< It serves every top up to this.
  TableShape factorials{};
  GranvilleShape granville{};
  Cost setup{};           ///< With the bytes that it keeps.
  double work_bytes = 0;  ///< Needed only while it is built.
  /// For one factorial and one step along its digits: alone, and in a batch.
  double single_ns = 0, batch_ns = 0;
  double digits_per_step = 1;

  /// `digits` are the top's. All pay to count their carries; the fraction `live` has too few and goes on.
  double query_ns(bool batch, double height, double digits, double live) const {
    const double steps = std::max(1.0, std::ceil(digits / digits_per_step)), each = batch ? batch_ns : single_ns;
    if (method == Method::granville) return height * each * (1.5 + (0.3 + 0.7 * live) * steps);
    if (method == Method::polynomial) return planning_ns / 4 + height * steps * (window_ns / 2 + live * each);
    return height * steps * (each + (digits > 1 ? 7 : 0));
  }
};

/// The products that one term of a run takes.
inline constexpr double natural_products = 0.5, q_products = 2;

/// `products` is one of those two.
inline TableSpec factorial_table_spec(const RingCosts& ring, TableShape shape, bool sparse, double products,
                                      unsigned threads) {
  TableSpec spec{sparse ? Method::sparse : Method::table, shape.mirror != 0 ? max_u64 : shape.reach, shape};
  const auto stride = static_cast<double>(shape.stride()), blocks = static_cast<double>(shape.blocks());
  const double step_ns = ring.lane_ns * (products + 0.25), bytes = 2 * (blocks + 1) * ring.value_bytes;
  spec.setup = memory_cost(bytes);
  spec.setup.ns += 1500 + ring.inverse_ns + blocks * (9 * ring.lane_ns + 1.5);
  const Cost source =
      sparse ? ring.blocks({shape.stride(), shape.blocks()}, 1, threads) : Cost{blocks * stride * step_ns, 0};
  spec.setup.ns += source.ns, spec.work_bytes = source.bytes;
  const double paired = 2 * products;  // Against progression_product.
  spec.single_ns = 2 * ring.chain_ns + 2 * miss_ns(bytes) +
                   (shape.shift == 0 ? 0 : miss_ns(bytes) + paired * ring.product_ns(stride / 2));
  const double runs_ns =
      shape.stride() > TableShape::abreast_stride ? paired * ring.product_ns(stride / 4) : stride / 2 * step_ns;
  spec.batch_ns =
      2 + (shape.shift == 0 ? 3 * ring.lane_ns + miss_ns(bytes) : 15 * ring.lane_ns + miss_ns(bytes / 2) + runs_ns);
  return spec;
}

inline TableSpec granville_spec(const RingCosts& ring, GranvilleShape shape, u64 reach) {
  TableSpec spec{Method::granville, reach, {}, shape};
  const auto values = static_cast<double>(shape.entries == 0 ? 2 * GranvilleShape::max_entries : shape.values());
  spec.setup = memory_cost(values * ring.value_bytes);
  spec.setup.bytes += 4 * std::min(2 * values, double{GranvilleShape::cached_entries});
  spec.setup.ns += shape.entries == 0 ? impossible_ns : 6000 + ring.inverse_ns + values * (1.5 + 3 * ring.lane_ns);
  const double reads = shape.sloped ? 2 : 1, miss = miss_ns(spec.setup.bytes);
  spec.single_ns = reads * (ring.chain_ns * 2.5 + 2 * miss);
  spec.batch_ns = ring.value_bytes > 4 ? spec.single_ns : reads * (1.2 + 3.5 * ring.lane_ns + miss);
  spec.digits_per_step = shape.step;
  return spec;
}

template <class Int>
TableSpec polynomial_spec(const RingCosts& ring, const Factor<Int>& factor) {
  TableSpec spec{Method::polynomial, max_u64};
  const double product_ns = std::max(ring.lane_ns, ring.chain_ns * 0.7);
  double before = 0;
  for (const PolynomialPlace& place : polynomial_places(factor)) {
    const auto terms = static_cast<double>(place.terms), rows = static_cast<double>(place.radix) + 1;
    const Cost memory = memory_cost(rows * terms * std::max(8.0, ring.value_bytes));
    spec.setup.bytes += memory.bytes;
    spec.setup.ns += memory.ns + rows * (terms * (1 + before) + 2) * product_ns;
    spec.single_ns += (terms + 3) * ring.chain_ns + 4 * miss_ns(memory.bytes);
    before = terms;
  }
  if (saturate(factor.p) >> 48 != 0) spec.setup.ns = impossible_ns;
  spec.batch_ns = spec.single_ns;
  return spec;
}

}  // namespace modcomb::detail
