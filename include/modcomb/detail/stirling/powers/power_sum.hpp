// One Stirling number of the second kind, or one Bell number, as a sum of powers. With a(j) = j^n / j! and
// b(i) = (-1)^i / i!, inclusion and exclusion give
//
//   S(n, k) = sum of a(j) b(i) over i + j = k,      B(n) = sum of a(j) b(i) over i + j <= n.
//
// The first needs k < p and the second n < p. They take O(k) and O(n) products, and one inversion.
//
// Source: Graham, Knuth and Patashnik, "Concrete Mathematics", section 6.1.
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/simd/sweep.hpp"
#include "modcomb/detail/stirling/powers/power_sieve.hpp"

namespace modcomb::detail {

/// Which pairs (i, j) a sum of powers takes.
enum class PowerSumKind {
  diagonal,  ///< i + j = k, for S(n, k).
  triangle,  ///< i + j <= k, for the partitions into at most k parts. That is B(n) at k = n.
};

template <class Ring>
class PowerSum {
 public:
  using Value = typename Ring::Value;

  /// For k < p. The sieve keeps `kept` powers.
  static Value compute(const Ring& ring, PowerSumKind kind, const UnitExponent& n, u64 k, u64 kept, const Task& task) {
    kept = std::min(kept, k / 2 + 1);
    const PowerSieve<Ring> sieve(ring, n, k + 1, kept, task.part(kept, 2 * (k + 1)));
    const PowerSum sum(ring, kind, k);
    std::vector<Stretch> runs(Sieve::run_count(task, k + 1), sum.empty());
    Sieve::in_runs(
        task.part(2 * (k + 1) - kept, 2 * (k + 1)), k + 1,
        [&](u64 run, u64 begin, u64 end, const Task& part) { runs[run] = sum.run(sieve, begin, end, part); });
    Stretch all = sum.empty();
    for (const Stretch& run : runs) all = sum.joined(all, run);
    // Over all j, x(j) is k! a(j), and y(j) is (-1)^k k! b(k - j).
    const Value total = ring.mul(all.total, ring.inverse(ring.mul(all.rise, all.rise)));
    return k % 2 == 0 ? total : ring.sub({}, total);
  }

 private:
  using Sieve = PowerSieve<Ring>;

  /// The sums over a stretch of consecutive j, with no denominators. Within the stretch, x(j) is j^n times the product
  /// of the later j, and y(j) is the product of t - k over the earlier t.
  struct Stretch {
    Value rise;   ///< The product of all j but 0.
    Value fall;   ///< The product of all j - k.
    Value x_sum;  ///< Only for a triangle.
    Value y_sum;  ///< Only for a triangle.
    Value total;  ///< The sum of x(j) y(j) for a diagonal, and of x(i) y(j) over i <= j for a triangle.
  };

  /// A stretch of this many values has its arrays in the first-level cache.
  static constexpr size_t cached_values = std::is_integral_v<Value> ? 8192 / sizeof(Value) : 512;

  PowerSum(const Ring& ring, PowerSumKind kind, u64 k) : ring_(ring), kind_(kind), k_(k) {}

  Stretch empty() const { return {ring_.one(), ring_.one(), {}, {}, {}}; }

  Stretch joined(const Stretch& low, const Stretch& high) const {
    const Value low_x = ring_.mul(low.x_sum, high.rise);
    const Value late = ring_.add(high.total, ring_.mul(low_x, high.y_sum));
    return {ring_.mul(low.rise, high.rise), ring_.mul(low.fall, high.fall), ring_.add(low_x, high.x_sum),
            ring_.add(low.y_sum, ring_.mul(low.fall, high.y_sum)),
            ring_.add(ring_.mul(low.total, high.rise), ring_.mul(low.fall, late))};
  }

  Stretch run(const Sieve& sieve, u64 begin, u64 end, const Task& task) const {
    typename Sieve::Scratch scratch(end - begin);
    Buffer<Value> powers(std::min<u64>(Sieve::segment, end - begin));
    Buffer<Value> weights(std::min<u64>(cached_values, end - begin) + 1);
    Stretch all = empty();
    for (u64 first = begin; first < end; first += Sieve::segment) {
      const size_t length = std::min<u64>(Sieve::segment, end - first);
      sieve.fill(first, length, powers.data(), scratch);
      for (size_t at = 0; at < length; at += cached_values)
        all = joined(all, stretch(first + at, std::min(cached_values, length - at), &powers[at], weights.data()));
      task.advance(length, end - begin);
    }
    return all;
  }

  /// The stretch of `count` values of j from `first` up. It overwrites their powers, `x`, and count + 1 weights.
  Stretch stretch(u64 first, size_t count, Value* x, Value* weights) const {
    const Ring ring = ring_;
    Stretch result = empty();
    fill_progression(ring, weights, count, ring.from(first), ring.one());
    if (first == 0) weights[0] = ring.one();
    sweep(ring, Direction::down, weights, weights, count, ring.one());
    weights[count] = ring.one();
    result.rise = weights[0];
    multiply_arrays(ring, x, x, weights + 1, count);

    weights[0] = ring.one();
    fill_progression(ring, weights + 1, count, ring.sub(ring.from(first), ring.from(k_)), ring.one());
    sweep(ring, Direction::up, weights + 1, weights + 1, count, ring.one());
    result.fall = weights[count];
    if (kind_ == PowerSumKind::triangle) {
      Value running{};
      for (size_t i = 0; i < count; ++i) x[i] = running = ring.add(running, x[i]);
      result.x_sum = running;
    }
    multiply_arrays(ring, x, x, weights, count);
    result.total = array_sum(x, count);
    if (kind_ == PowerSumKind::triangle) result.y_sum = array_sum(weights, count);
    return result;
  }

  /// The sum of count >= 1 values, which it overwrites.
  Value array_sum(Value* values, size_t count) const {
    for (; count > 1; count -= count / 2) {
      for_packs(ring_, count / 2, [=, upper = values + count - count / 2](const auto& lanes, size_t i) MODCOMB_INLINE {
        lanes.store(values + i, lanes.add(lanes.load(values + i), lanes.load(upper + i)));
      });
    }
    return *values;
  }

  Ring ring_;
  PowerSumKind kind_;
  u64 k_;
};

/// The cost of PowerSum::compute, for an exponent of so many bits.
inline Cost power_sum_cost(const RingCosts& costs, double k, double kept, double bits, unsigned threads) {
  const Cost sieve = power_sieve_cost(costs, k + 1, std::min(kept, k / 2 + 1), bits, threads);
  const double segment = std::min(k + 1, real(power_segment(costs.value_bytes <= 8)));
  return {sieve.ns + 7 * (k + 1) * costs.lane_ns + costs.inverse_ns,
          sieve.bytes + threads * 1.25 * segment * costs.value_bytes};
}

}  // namespace modcomb::detail
