// The prices that all methods share. Times are nanoseconds on one quick core; the `planner` benchmark measures the
// estimates, and the choices made from them, against the clock.
#pragma once

#include <algorithm>
#include <cmath>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/poly/convolution.hpp"

namespace modcomb::detail {

/// The time of work that cannot be done at all.
inline constexpr double impossible_ns = 1e30;
/// Planning one query for one prime power, apart from its digits.
inline constexpr double planning_ns = 1100;
/// Putting one query of a batch into columns, and its residue into the answer.
inline constexpr double column_ns = 4;
/// Finding, sorting and pairing one digit's window.
inline constexpr double window_ns = 35;
/// The first touch of a byte, on small pages and on huge ones.
inline constexpr double small_page_ns = 0.5;
inline constexpr double huge_page_ns = 0.2;
/// The first bytes of a buffer, up to this many, are as likely as not to be memory that the allocator has used before.
inline constexpr double recycled_bytes = 0x1p16;

/// Any number as a double, for estimates.
template <class Number>
constexpr double real(Number x) {
  return static_cast<double>(x);
}

struct Cost {
  double ns = 0;
  double bytes = 0;
};

/// The time to touch a new buffer, and its size as the allocator rounds it.
MODCOMB_NOINLINE inline Cost memory_cost(double bytes) {
  const size_t unit = granule(static_cast<size_t>(std::min(bytes, 1e18)));
  const double rounded = std::ceil(bytes / real(unit)) * real(unit);
  const double fresh = rounded - std::min(rounded, recycled_bytes) / 2;
  return {fresh * (unit == huge_page_bytes ? huge_page_ns : small_page_ns), rounded};
}

/// The cache-miss time of one random read from a table of this size, when many reads are in flight.
MODCOMB_NOINLINE inline double miss_ns(double bytes) {
  return bytes < 5e5 ? 0 : bytes < 1.4e6 ? 0.7 : bytes < 2.8e6 ? 1.5 : bytes < 6e6 ? 5 : 12;
}

/// The speed of one ring on the active instruction set.
struct RingCosts {
  double chain_ns;  ///< A product that waits for the one before.
  double lane_ns;   ///< A product among many independent ones.
  double inverse_ns;
  double value_bytes;
  double transform_ns;     ///< For each value and level, over all the transform's primes.
  double transform_bytes;  ///< For each value, over all the transform's primes.
  size_t transform_limit = max_transform;
  double packed_term_ns = 0;  ///< A term of a factorial table, where the ring packs several into a word.

  /// The transforms for a block are four times as long.
  u64 longest_block() const { return transform_limit / 4; }

  /// The time of progression_product for `length` factors.
  MODCOMB_NOINLINE double product_ns(double length) const {
    return chain_ns * (3 + 0.7 * std::min(length, 16.0)) +
           std::min(length, 320.0) * std::max(0.0, 0.55 * chain_ns - 0.75 * lane_ns) + length * lane_ns * 0.75;
  }
};

/// The costs of a word ring modulo m.
MODCOMB_NOINLINE inline RingCosts word_costs(u64 m, bool prime) {
  // By instruction set: scalar, NEON, AVX2, AVX-512.
  constexpr double narrow_ns[] = {1.8, 0.8, 0.35, 0.2};
  constexpr double wide_ns[] = {1.9, 1.9, 1.9, 1.1};
  const auto isa = static_cast<size_t>(active_isa());
  const bool narrow = m >> 31 == 0;
  const double primes = real(ntt_prime_count(m, prime, u64{1} << 16));
  return {.chain_ns = 3.5,
          .lane_ns = narrow ? narrow_ns[isa] : wide_ns[isa],
          .inverse_ns = 8.0 * bit_length(m),
          .value_bytes = narrow ? 4.0 : 8.0,
          .transform_ns = primes * narrow_ns[isa] * 0.72,
          .transform_bytes = primes * 4};
}

}  // namespace modcomb::detail
