// The middle product in FixedRing, through transforms modulo up to 18 primes p_f, in O(n log n) for each prime.
//
// Let M be the product of the primes, X a term of the convolution, and y_f = X / (M / p_f) modulo p_f. Then X = sum(y_f
// M / p_f) - t M, where t = floor(sum(y_f / p_f)). So X modulo m is one linear combination of constants, with none of
// the quadratic work of Garner's algorithm (Bernstein's "explicit CRT").
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>

#include "modcomb/detail/big/fixed_ring.hpp"
#include "modcomb/detail/poly/middle_product.hpp"

namespace modcomb::detail {

inline constexpr size_t max_fixed_transform = size_t{1} << 23;
inline constexpr size_t max_fixed_primes = 18;
/// The largest primes below 2^31 that are 1 modulo max_fixed_transform. Their product has 541 bits.
inline constexpr u32 fixed_primes[max_fixed_primes] = {
    2130706433, 2113929217, 2088763393, 2013265921, 1811939329, 1711276033, 1484783617, 1300234241, 1224736769,
    1107296257, 998244353,  897581057,  880803841,  754974721,  645922817,  595591169,  469762049,  377487361};

/// How many primes hold twice a sum of size / 2 + 1 products modulo m.
inline size_t fixed_prime_count(const mpz_class& m, size_t size) {
  const double bits = 2 * static_cast<double>(mpz_sizeinbase(m.get_mpz_t(), 2)) + bit_length(size) + 0.1;
  size_t count = 0;
  for (double held = 0; held < bits && count < max_fixed_primes; ++count) held += std::log2(fixed_primes[count]);
  return count;
}

template <>
class MiddleProduct<FixedRing> {
 public:
  using Fixed = Convolution::Fixed;
  using Scratch = Buffer<u32>;

  MiddleProduct(const FixedRing& ring, size_t max_size)
      : ring_(ring), max_size_(max_size), primes_(fixed_prime_count(ring.modulus(), max_size)) {
    mpz_class all = 1;
    for (size_t f = 0; f < primes_; ++f) all *= fixed_primes[f];
    // A weight is x 2^64 / R: a sum of products has the factor R^2 where R is wanted, and `combination` divides by
    // 2^64.
    const auto weight = [&](const mpz_class& x) { return ring.mul(Limbs(ring.to(ring.from(mpz_class(x << 64)))), 1); };
    for (size_t f = 0; f < primes_; ++f) {
      transforms_[f] = Ntt(fixed_primes[f], max_size);
      const mpz_class others = all / fixed_primes[f];
      shares_[f] = field(f).inverse(field(f).from(convert<u64>(mpz_class(others % fixed_primes[f]))));
      weights_[f] = weight(others);
    }
    weights_[primes_] = weight(-all);
  }

  void fix(Fixed& fixed, const Limbs* a, size_t terms, size_t size, const Task& task) const {
    u32 scales[max_fixed_primes];
    for (size_t f = 0; f < primes_; ++f) scales[f] = field(f).mul(transforms_[f].product_scale(size), shares_[f]);
    transform(fixed, a, terms, size, scales, task);
  }

  void fix_long(Fixed& fixed, const Limbs* b, size_t length, size_t size, const Task& task) const {
    u32 scales[max_fixed_primes];
    for (size_t f = 0; f < primes_; ++f) scales[f] = field(f).one();
    transform(fixed, b, length, size, scales, task);
  }

  void slide(const Fixed& fixed, const Limbs* b, size_t count, Limbs* out, Scratch& scratch, const Task& task) const {
    const size_t size = fixed.size;
    const size_t length = count + fixed.terms - 1;
    scratch.hold(primes_ * max_size_);
    u32 scales[max_fixed_primes];
    for (size_t f = 0; f < primes_; ++f) scales[f] = field(f).one();
    load(b, length, scales, scratch.data(), size, task);
    parallel_for(task, primes_, [&](u64 f) {
      transforms_[f].transform(&scratch[f * size], size, task.part(1, primes_), &fixed.spectrum[f * size]);
    });
    finish(fixed, scratch, count, out, task);
  }

  void slide(const Fixed& fixed, const Fixed& b, size_t count, Limbs* out, Scratch& scratch, const Task& task) const {
    scratch.hold(primes_ * max_size_);
    parallel_for(task, primes_, [&](u64 f) {
      const size_t at = f * fixed.size;
      transforms_[f].transform(&scratch[at], fixed.size, task.part(1, primes_), &fixed.spectrum[at], &b.spectrum[at]);
    });
    finish(fixed, scratch, count, out, task);
  }

 private:
  /// How many values are converted at a time between words and residues, so that the work stays in the first-level
  /// cache.
  static constexpr size_t chunk = 208;

  const Montgomery<u32>& field(size_t f) const { return transforms_[f].ring(); }

  void transform(Fixed& fixed, const Limbs* values, size_t terms, size_t size, const u32* scales,
                 const Task& task) const {
    fixed.spectrum.hold(primes_ * max_size_);
    fixed.terms = terms;
    fixed.size = size;
    load(values, terms, scales, fixed.spectrum.data(), size, task);
    parallel_for(task, primes_,
                 [&](u64 f) { transforms_[f].transform(&fixed.spectrum[f * size], size, task.part(1, primes_)); });
  }

  /// Takes the middle terms out of a cyclic convolution.
  void finish(const Fixed& fixed, const Scratch& cycle, size_t count, Limbs* out, const Task& task) const {
    const u32* last = &cycle[fixed.size + 2 - count - fixed.terms];
    for_slices(task.part(0, 1), count, 16 * chunk, [&](u64 begin, size_t taken) {
      for (size_t at = begin; at < begin + taken; at += chunk) {
        const size_t some = std::min<u64>(chunk, begin + taken - at);
        join(last + at, fixed.size, some, out + count - at - some);
      }
    });
  }

  /// Writes the values times scales[f] / 2^32 modulo prime f at to + f size, and zeros after them.
  void load(const Limbs* values, size_t count, const u32* scales, u32* to, size_t size, const Task& task) const {
    for_slices(task.part(0, 1), count, 16 * chunk, [&](u64 begin, size_t taken) {
      for (size_t at = begin; at < begin + taken; at += chunk)
        load_chunk(values + at, std::min<u64>(chunk, begin + taken - at), scales, to + at, size);
    });
    for (size_t f = 0; f < primes_; ++f) std::memset(to + f * size + count, 0, (size - count) * sizeof(u32));
  }

  MODCOMB_FAST void load_chunk(const Limbs* values, size_t count, const u32* scales, u32* to, size_t size) const {
    alignas(64) u32 halves[2 * Limbs::most * chunk];
    const size_t height = 2 * ring_.size();
    for (size_t i = 0; i < count; ++i) {
      for (size_t word = 0; word < height / 2; ++word) {
        halves[2 * word * chunk + i] = static_cast<u32>(values[i].words[word]);
        halves[(2 * word + 1) * chunk + i] = static_cast<u32>(values[i].words[word] >> 32);
      }
    }
    for (size_t f = 0; f < primes_; ++f) {
      u32 weights[2 * Limbs::most] = {scales[f]};
      for (size_t h = 1; h < height; ++h) weights[h] = field(f).mul(weights[h - 1], field(f).r_squared);
      combine_arrays(field(f), to + f * size, halves, chunk, weights, height, count);
    }
  }

  /// Turns the y_f at `first`, and at each further multiple of the size, into ring values in reverse order.
  ///
  /// X / M is below a half, and each y_f / p_f is taken at most 2^-27 too small, so adding a quarter finds t.
  MODCOMB_FAST void join(const u32* first, size_t size, size_t count, Limbs* out) const {
    constexpr unsigned point = 58;
    u32 factors[(max_fixed_primes + 1) * chunk];
    u64 fractions[chunk];
    std::fill_n(fractions, count, u64{1} << (point - 2));
    for (size_t f = 0; f < primes_; ++f) {
      const u64 reciprocal = (u64{1} << point) / fixed_primes[f];
      std::copy_n(first + f * size, count, factors + f * chunk);
      for (size_t i = 0; i < count; ++i) fractions[i] += factors[f * chunk + i] * reciprocal;
    }
    for (size_t i = 0; i < count; ++i) {
      factors[primes_ * chunk + i] = static_cast<u32>(fractions[i] >> point);
      out[count - 1 - i] = ring_.combination(factors + i, chunk, weights_, primes_ + 1);
    }
  }

  FixedRing ring_;
  size_t max_size_;
  size_t primes_;
  Ntt transforms_[max_fixed_primes];
  u32 shares_[max_fixed_primes] = {};    ///< The inverse of M / p_f modulo p_f.
  Limbs weights_[max_fixed_primes + 1];  ///< The weights of each M / p_f, and then of -M.
};

}  // namespace modcomb::detail
