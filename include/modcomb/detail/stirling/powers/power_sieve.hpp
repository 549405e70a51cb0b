// The powers j^n of consecutive integers j below p. Since (q i)^n = q^n i^n, a composite j takes one product, and only
// the primes take an exponentiation. Up to k that is O(k + k log n / log k) products.
//
// The sieve of Eratosthenes finds a prime factor q for each j, a segment at a time, and i^n is read from a table of the
// lowest powers. The table can have any size: a j whose cofactors all lie beyond it is treated as a prime.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/plan/costs.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"
#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/word_lanes.hpp"

namespace modcomb::detail {

/// An exponent n, as it acts on the units modulo a prime power.
struct UnitExponent {
  std::vector<bool> bits;  ///< Of n modulo the number of units, from the lowest.
  bool zero;               ///< Whether n itself is 0, so that 0^n is 1.

  /// `reduced` is n modulo the number of units.
  template <class Int>
  UnitExponent(Int reduced, bool n_is_zero) : zero(n_is_zero) {
    for (; reduced != 0; reduced /= 2) bits.push_back(reduced % 2 != 0);
  }
};

/// out[i] = bases[i]^n, by squaring whole arrays, a piece that fits the cache at a time.
template <class Ring, class Value>
void raise_array(const Ring& ring, Value* out, const Value* bases, size_t count, const UnitExponent& n) {
  constexpr size_t cached_values = 1024;
  if (n.bits.empty()) return std::fill(out, out + count, ring.one());
  for (size_t at = 0; at < count; at += cached_values) {
    const size_t length = std::min(cached_values, count - at);
    std::copy_n(bases + at, length, out + at);
    for (size_t bit = n.bits.size() - 1; bit-- > 0;) {
      multiply_arrays(ring, out + at, out + at, out + at, length);
      if (n.bits[bit]) multiply_arrays(ring, out + at, out + at, bases + at, length);
    }
  }
}

/// The most integers that are sieved at once. Their arrays fit the second-level cache.
inline constexpr size_t power_segment(bool word) { return word ? 1 << 15 : 1 << 11; }

template <class Ring>
class PowerSieve {
 public:
  using Value = typename Ring::Value;
  static constexpr size_t segment = power_segment(std::is_integral_v<Value>);

  /// One thread's arrays, for segments of up to `length` integers. Each has an entry for each odd one.
  struct Scratch {
    Buffer<Value> factors;    ///< q^n, or 0 while no factor q is known.
    Buffer<Value> cofactors;  ///< (j / q)^n.
    Buffer<Value> bases;      ///< The integers with no such factor.
    Buffer<Value> powers;
    Buffer<u32> places;  ///< Where each of `bases` belongs.

    explicit Scratch(u64 length)
        : factors(std::min<u64>(length, segment) / 2 + widest_pack),
          cofactors(factors.size()),
          bases(factors.size()),
          powers(factors.size()),
          places(factors.size()) {}
  };

  /// For j < end <= p, with a table of the powers below `kept`. No more than half of them are of use to `fill`.
  PowerSieve(const Ring& ring, UnitExponent n, u64 end, u64 kept, const Task& task)
      : ring_(ring), n_(std::move(n)), table_(std::max<u64>(kept + kept % 2, 2)) {
    const u64 root = static_cast<u64>(std::sqrt(real(end))) + 1;
    each_odd_prime(3, std::min<u64>(root, table_.size()), [&](u64 q) { primes_.push_back(q); });
    const Value two = ring.add(ring.one(), ring.one());
    raise_array(ring, &two_to_n_, &two, 1, n_);
    table_[0] = n_.zero ? ring.one() : Value{};
    table_[1] = ring.one();
    // Each round at most doubles the table, so it reads only what earlier rounds wrote.
    while (known_ < table_.size()) {
      const u64 length = std::min<u64>(known_, table_.size() - known_);
      in_runs(task.part(length, table_.size()), length, [&](u64, u64 begin, u64 stop, const Task& part) {
        Scratch scratch(stop - begin);
        for (u64 at = begin; at < stop; at += segment) {
          const size_t taken = std::min<u64>(segment, stop - at);
          fill(known_ + at, taken, &table_[known_ + at], scratch);
          part.advance(taken, stop - begin);
        }
      });
      known_ += length;
    }
  }

  /// How many runs `in_runs` makes.
  static u64 run_count(const Task& task, u64 length) {
    constexpr u64 runs_per_thread = 4;
    return task.threads == 1 ? 1 : std::min((length - 1) / segment + 1, runs_per_thread * task.threads);
  }

  /// Cuts [0, length) into runs of whole segments, and calls body(run, begin, end, task) for each, on threads.
  static void in_runs(const Task& task, u64 length, Callback<void(u64, u64, u64, const Task&)> body) {
    const u64 runs = run_count(task, length);
    const u64 segments = (length - 1) / segment + 1;
    const auto boundary = [&](u64 run) { return std::min(length, segments * run / runs * segment); };
    parallel_for(task, runs, [&](u64 run) { body(run, boundary(run), boundary(run + 1), task.alone().part(1, runs)); });
  }

  /// Gives up the table: j^n for j < kept.
  Buffer<Value> release() { return std::move(table_); }

  /// out[i] = (first + i)^n, for i < count <= segment.
  void fill(u64 first, size_t count, Value* out, Scratch& scratch) const {
    if (count == 0) return;
    if (first + count <= known_) return void(std::copy_n(&table_[first], count, out));
    // The halves of the even integers wait at the end of `out`, where the writes below do not overtake them.
    const u64 first_half = (first + 1) / 2;
    const size_t evens = (first + count + 1) / 2 - first_half;
    const size_t odds = count - evens;
    const bool halves_known = first_half + evens <= known_;
    if (!halves_known) fill(first_half, evens, out + odds, scratch);
    const Value* halves = halves_known ? table_.data() + first_half : out + odds;
    fill_odd(first | 1, odds, scratch);

    const Value* odd = scratch.factors.data();
    if (first % 2 != 0) {
      *out++ = *odd++;
      --count;
    }
    for_packs(ring_, count / 2, [=, two_to_n = two_to_n_](const auto& lanes, size_t i) MODCOMB_INLINE {
      auto low = lanes.mul(lanes.load(halves + i), lanes.broadcast(two_to_n));
      auto high = lanes.load(odd + i);
      lanes.zip(low, high);
      lanes.store(out + 2 * i, low);
      lanes.store(out + 2 * i + lanes.width, high);
    });
    if (count % 2 != 0) out[count - 1] = ring_.mul(halves[count / 2], two_to_n_);
  }

 private:
  static constexpr size_t widest_pack = 16;

  /// Leaves (first + 2i)^n in scratch.factors[i], for i < count and an odd `first`.
  void fill_odd(u64 first, size_t count, Scratch& scratch) const {
    Value* const factors = scratch.factors.data();
    Value* const cofactors = scratch.cofactors.data();
    const Value* const table = table_.data();
    std::fill_n(factors, count, Value{});
    std::fill_n(cofactors, count, Value{});
    const u64 end = first + 2 * count;
    for (const u64 q : primes_) {
      if (q * q >= end || q >= known_) break;
      const u64 cofactor = std::max(q, ((first + q - 1) / q) | 1);
      if (cofactor >= known_) continue;
      const u64 stop = std::min<u64>(count, (q * known_ - first + 1) / 2);
      const Value factor = table[q];
      const Value* from = table + cofactor;
      for (u64 at = (q * cofactor - first) / 2; at < stop; at += q, from += 2) {
        factors[at] = factor;
        cofactors[at] = *from;
      }
    }
    multiply_arrays(ring_, factors, factors, cofactors, count);

    // The power of a unit is never 0, so the zeros are the integers that the sieve has missed.
    u32* const places = scratch.places.data();
    size_t missed = 0;
    for (size_t i = 0; i < count; ++i) {
      places[missed] = static_cast<u32>(i);
      missed += factors[i] == Value{};
    }
    const size_t width = vector_width(ring_);
    const size_t padded = (missed + width - 1) / width * width;
    for (size_t i = 0; i < missed; ++i) scratch.bases[i] = ring_.from(u64{first + 2 * u64{places[i]}});
    std::fill(scratch.bases.data() + missed, scratch.bases.data() + padded, Value{});
    raise_array(ring_, scratch.powers.data(), scratch.bases.data(), padded, n_);
    for (size_t i = 0; i < missed; ++i) factors[places[i]] = scratch.powers[i];
  }

  Ring ring_;
  UnitExponent n_;
  Value two_to_n_{};
  Buffer<Value> table_;
  u64 known_ = 2;  ///< How much of the table is filled. It is even.
  std::vector<u64> primes_;
};

/// The cost of the powers below `end`, with a table of `kept` of them, for an exponent of so many bits.
inline Cost power_sieve_cost(const RingCosts& costs, double end, double kept, double bits, unsigned threads) {
  constexpr double sieving_ns = 1.2;
  constexpr double round_ns = 800;
  const double log_end = std::log(end + 3);
  // Beyond twice the table, even integers are sieved again as their halves, and more integers count as primes.
  const double beyond = std::max(1.0, end / (2 * kept + 2));
  const double sieved = end * (2 - 1 / beyond);
  const double missed_share = std::min(0.5, (1.1 + 0.6 * std::log(beyond)) / log_end);
  const double missed = sieved * missed_share + 8 * log_end;
  const Cost table = memory_cost(kept * costs.value_bytes);
  const double segment = std::min(end, real(power_segment(costs.value_bytes <= 8)));
  return {sieved * (sieving_ns + costs.lane_ns) + missed * 1.5 * bits * costs.lane_ns + round_ns * log_end + table.ns,
          table.bytes + threads * segment * (2 * costs.value_bytes + 2) + 32 * std::sqrt(end) / log_end};
}

}  // namespace modcomb::detail
