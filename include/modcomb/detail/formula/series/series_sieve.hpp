// A series modulo a power of a small prime p, step by step with the powers of p kept apart, in O(steps).
//
// A chunk of steps is held as arrays. The multiples of p in a linear factor, over p, are again a progression, so they
// are sieved out with no division. A running sum of their exponents gives each term its power of p. The steps, now by
// units, are then joined in pairs, in lanes. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/big/rings.hpp"
#include "modcomb/detail/formula/series/series_in_ring.hpp"
#include "modcomb/detail/simd/products.hpp"
#include "modcomb/detail/simd/sweep.hpp"

namespace modcomb::detail {

/// A chunk's arrays stay in the first-level cache.
inline constexpr size_t sieve_chunk = 1024;

/// Takes chunks of one series, on one thread.
template <class Int, class Ring>
class ChunkSieve {
 public:
  using Value = typename Ring::Value;

  ChunkSieve(const Recurrence<AnyInteger>& recurrence, const PAdicRing<Int>& p_adics, const Ring& ring, size_t longest)
      : recurrence_(recurrence),
        p_adics_(p_adics),
        ring_(ring),
        p_(AnyInteger::of(p_adics.p)),
        above_(longest + 1),
        below_(longest + 1),
        passed_(longest + 1),
        values_(longest),
        exponents_(longest),
        powers_{ring.one()} {
    for (const ExactPolynomial* side : {&recurrence.above, &recurrence.below}) {
      for (const auto& factor : side->linear) multiples_.emplace_back(factor.step, p_);
    }
  }

  PAdicStretch<Int> take(u64 first, size_t count) {
    first_ = AnyInteger::of(first);
    count_ = count;
    std::fill_n(exponents_.data(), count, 0);
    const Multiples* multiples = multiples_.data();
    i64 drift = fill_units(above_.data(), recurrence_.above, 1, multiples);
    drift -= fill_units(below_.data(), recurrence_.below, -1, multiples + recurrence_.above.linear.size());
    // From here on, an exponent is that of h before its step.
    i64* const exponents = exponents_.data();
    i64 running = 0;
    i64 least = 0;
    i64 most = 0;
    for (size_t j = 0; j < count; ++j) {
      least = std::min(least, running);
      most = std::max(most, running);
      running += std::exchange(exponents[j], running) + drift;
    }
    fill_terms(least, most);
    return PAdicStretch<Int>::of(p_adics_, ring_, joined(), running, least);
  }

 private:
  /// Multiplies `out` by values_ to a power.
  void multiply_by_values(Value* out, unsigned times) {
    for (;; times /= 2) {
      if (times % 2 != 0) multiply_arrays(ring_, out, out, values_.data(), count_);
      if (times <= 1) return;
      multiply_arrays(ring_, values_.data(), values_.data(), values_.data(), count_);
    }
  }

  AnyInteger fill_linear(const typename ExactPolynomial::Linear& factor) {
    AnyInteger start = factor.start + factor.step * first_;
    fill_progression(ring_, values_.data(), count_, to_ring(ring_, start), to_ring(ring_, factor.step));
    return start;
  }

  void fill_rest(const ExactPolynomial& rest) {
    const auto in_ring = changed(rest, [&](const AnyInteger& x) { return to_ring(ring_, x); });
    Value j = to_ring(ring_, first_);
    for (size_t i = 0; i < count_; ++i, j = ring_.add(j, ring_.one())) values_[i] = in_ring.at(ring_, j);
  }

  /// Fills `out` with the polynomial's values without their factors p, and adds `sign` times the exponents of p. That
  /// of the constant is returned instead.
  i64 fill_units(Value* out, const ExactPolynomial& polynomial, i64 sign, const Multiples* multiples) {
    AnyInteger constant = polynomial.constant;
    const i64 exponent = strip_prime(constant, p_);
    const Value unit = to_ring(ring_, constant);
    for_packs(ring_, count_,
              [=](const auto& lanes, size_t i) MODCOMB_INLINE { lanes.store(out + i, lanes.broadcast(unit)); });
    for (const auto& factor : polynomial.linear) {
      const Value step = to_ring(ring_, factor.step);
      multiples++->each_power(fill_linear(factor), count_, [&](u64 first, u64 stride, const AnyInteger& quotient) {
        strike(first, stride, to_ring(ring_, quotient), step, sign * factor.times);
      });
      multiply_by_values(out, factor.times);
    }
    if (polynomial.rest.empty()) return exponent;
    const ExactPolynomial rest{1, {}, polynomial.rest};
    fill_rest(rest);
    for (size_t j = 0; j < count_; ++j) {
      if (ring_.to(values_[j]) % p_adics_.p != 0) continue;
      AnyInteger value = rest.at(AnyIntegers{}, first_ + static_cast<i64>(j));
      exponents_[j] += sign * strip_prime(value, p_);
      values_[j] = to_ring(ring_, value);
    }
    multiply_by_values(out, 1);
    return exponent;
  }

  /// Puts a progression in place of every stride-th value, and counts one more factor p for each.
  void strike(size_t first, size_t stride, Value quotient, const Value& step, i64 times) {
    // Copies stay in registers across the stores.
    const Ring ring = ring_;
    Value* const values = values_.data();
    i64* const exponents = exponents_.data();
    for (size_t j = first, end = count_; j < end; j += stride) {
      values[j] = quotient;
      exponents[j] += times;
      quotient = ring.add(quotient, step);
    }
  }

  /// Fills passed_ with each step's own: its weight, times `below`, times its power of p over the least.
  void fill_terms(i64 least, i64 most) {
    const i64 last = std::min<i64>(most - least, p_adics_.width);
    while (std::ssize(powers_) <= last) powers_.push_back(ring_.mul(powers_.back(), to_ring(ring_, p_)));
    std::transform(exponents_.data(), exponents_.data() + count_, passed_.data(),
                   [=, powers = powers_.data()](i64 exponent) { return powers[std::min(exponent - least, last)]; });
    multiply_arrays(ring_, passed_.data(), passed_.data(), below_.data(), count_);
    const ExactPolynomial& weight = recurrence_.weight;
    if (weight.constant != 1)
      scale_array(ring_, passed_.data(), passed_.data(), to_ring(ring_, weight.constant), count_);
    for (const auto& factor : weight.linear) {
      fill_linear(factor);
      multiply_by_values(passed_.data(), factor.times);
    }
    if (weight.rest.empty()) return;
    fill_rest({1, {}, weight.rest});
    multiply_by_values(passed_.data(), 1);
  }

  /// Joins neighbouring steps, again and again, until one is left.
  SeriesStretch<Value> joined() {
    Value* const above = above_.data();
    Value* const below = below_.data();
    Value* const passed = passed_.data();
    for (size_t count = count_; count > 1; count = (count + 1) / 2) {
      above[count] = below[count] = ring_.one();
      passed[count] = Value{};
      for_packs(ring_, (count + 1) / 2, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
        using Pack = typename std::decay_t<decltype(lanes)>::Pack;
        SeriesStretch<Pack> even{lanes.load(above + 2 * i), lanes.load(below + 2 * i), lanes.load(passed + 2 * i)};
        const size_t next = 2 * i + lanes.width;
        SeriesStretch<Pack> odd{lanes.load(above + next), lanes.load(below + next), lanes.load(passed + next)};
        lanes.unzip(even.above, odd.above);
        lanes.unzip(even.below, odd.below);
        lanes.unzip(even.passed, odd.passed);
        lanes.store(above + i, lanes.mul(even.above, odd.above));
        lanes.store(below + i, lanes.mul(even.below, odd.below));
        lanes.store(passed + i, lanes.add(lanes.mul(even.passed, odd.below), lanes.mul(even.above, odd.passed)));
      });
    }
    return {*above, *below, *passed};
  }

  const Recurrence<AnyInteger>& recurrence_;
  const PAdicRing<Int>& p_adics_;
  const Ring& ring_;
  const AnyInteger p_;
  std::vector<Multiples> multiples_;  ///< For each linear factor above, and then below.

  AnyInteger first_;  ///< The chunk's first step.
  size_t count_ = 0;
  std::vector<Value> above_;
  std::vector<Value> below_;
  std::vector<Value> passed_;
  std::vector<Value> values_;  ///< Of one factor.
  std::vector<i64> exponents_;
  std::vector<Value> powers_;  ///< Of p.
};

template <class Int>
struct SeriesSieve {
  static Estimate estimate(const Recurrence<AnyInteger>& recurrence, u64 steps, const Factor<Int>& factor,
                           const RingCosts& costs) {
    const RecurrenceShape shape = recurrence.shape();
    const double linear = real(recurrence.above.linear.size() + recurrence.below.linear.size());
    const double rest = real(recurrence.above.rest.size() + recurrence.below.rest.size());
    const double p = real(saturate(factor.p));
    const double products =
        5 + 2 * linear + std::log2(real(shape.above + 1) * real(shape.below + 1) * real(shape.weight + 1));
    const double step_ns = 2 + products * costs.lane_ns + linear * (1 + costs.lane_ns) / (p - 1) +
                           (rest + real(recurrence.weight.rest.size())) * 2 * costs.chain_ns + rest * 40 / p;
    const double chunk_ns = costs.inverse_ns + 50 * costs.chain_ns + 100 * linear;
    return {Method::direct, "a series, step by step with the powers of the prime kept apart",
            1000 + real(steps) * step_ns + std::ceil(real(steps) / sieve_chunk) * chunk_ns, 0,
            5 * sieve_chunk * costs.value_bytes};
  }

  static PAdicStretch<Int> run(const Recurrence<AnyInteger>& recurrence, u64 steps, const Factor<Int>& factor,
                               const PAdicRing<Int>& p_adics, const Task& task) {
    constexpr u64 most_slices = 1024;
    const u64 slice = sieve_chunk * std::max<u64>(64, steps / sieve_chunk / most_slices + 1);
    std::vector<PAdicStretch<Int>> slices((steps + slice - 1) / slice, {p_adics.of(1)});
    Rings<Int>::narrowest(factor.q, [&]<class Ring>(const Ring& ring) {
      for_slices(task.part(0, 1), steps, slice, [&](u64 begin, size_t length) {
        ChunkSieve<Int, Ring> sieve(recurrence, p_adics, ring, std::min(length, sieve_chunk));
        PAdicStretch<Int>& all = slices[begin / slice];
        for (size_t done = 0; done < length; done += sieve_chunk) {
          const size_t count = std::min(length - done, sieve_chunk);
          all = all.followed_by(p_adics, sieve.take(begin + done, count));
          task.advance(count, steps);
        }
      });
    });
    PAdicStretch<Int> all{p_adics.of(1)};
    for (const PAdicStretch<Int>& next : slices) all = all.followed_by(p_adics, next);
    return all;
  }
};

}  // namespace modcomb::detail
