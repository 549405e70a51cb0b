// The convolution of sequences of integers, through transforms modulo up to five primes, in O(n log n) for each prime.
// Garner's algorithm joins the residues.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <cstring>

#include "modcomb/detail/poly/ntt.hpp"
#include "modcomb/detail/ring/primality.hpp"

namespace modcomb::detail {

inline constexpr size_t max_primes = 5;
/// Primes that are 1 modulo max_transform. They ascend, so that a residue modulo one is already reduced modulo the
/// later ones.
inline constexpr u32 ntt_primes[max_primes] = {1107296257, 1711276033, 1811939329, 2013265921, 2113929217};
inline constexpr size_t max_transform = size_t{1} << 25;
/// Ascending primes that are 1 modulo max_loose_transform and below 2^30, where a transform needs fewer reductions.
inline constexpr u32 loose_primes[max_primes] = {645922817, 754974721, 880803841, 897581057, 998244353};
inline constexpr size_t max_loose_transform = size_t{1} << 23;

/// A sum of size / 2 + 1 products modulo m is below 2 to this power.
inline unsigned sum_bits(u64 m, u64 size) { return 2 * bit_length(m) + bit_length(size - 1); }

/// How many primes hold a sum of size / 2 + 1 products modulo m; 1 where the prime m has transforms of its own.
inline size_t ntt_prime_count(u64 m, bool prime, u64 size) {
  if (prime && m >> 31 == 0 && (m - 1) % size == 0) return 1;
  // The products of the last 2, 3, 4 and 5 primes exceed 2^61, 2^92, 2^123 and 2^153.
  const unsigned bits = sum_bits(m, size);
  return bits <= 61 ? 2 : bits <= 92 ? 3 : bits <= 123 ? 4 : 5;
}

class Convolution {
 public:
  /// Writes the first `count` integers of a sequence, each times scale / 2^32, modulo one of the primes.
  using Loader = Callback<void(const Montgomery<u32>& field, size_t count, u32 scale, u32* to)>;

  /// The transforms of a sequence, kept for its convolutions with many others.
  struct Fixed {
    Buffer<u32> spectrum;
    size_t terms = 0;
    size_t size = 0;
  };

  /// Chooses enough primes to convolve residues modulo m, with transforms of up to max_size terms.
  Convolution(u64 m, size_t max_size)
      : max_size_(max_size), count_(ntt_prime_count(m, (m - 1) % max_size == 0 && is_prime_word(m), max_size)) {
    // The products of the last 2, 3, 4 and 5 loose primes exceed 2^59, 2^89, 2^118 and 2^148.
    const bool loose = max_size <= max_loose_transform && sum_bits(m, max_size) <= count_ * 89 / 3;
    const u32* primes = loose ? loose_primes : ntt_primes;
    for (size_t f = 0; f < count_; ++f) {
      transforms_[f] = Ntt(count_ == 1 ? static_cast<u32>(m) : primes[max_primes - count_ + f], max_size);
      for (size_t earlier = 0; earlier < f; ++earlier) {
        inverses_[f][earlier] = field(f).inverse(field(f).from(field(earlier).m));
      }
    }
  }

  size_t max_size() const { return max_size_; }
  size_t primes() const { return count_; }
  const Montgomery<u32>& field(size_t f) const { return transforms_[f].ring(); }

  /// Transforms the `terms` integers that `load` gives, into `fixed`. No sum of a convolution with them may have more
  /// than max_size / 2 + 1 products. The size is a power of two, from Ntt::min_size to max_size. One side of each
  /// convolution is `scaled`, by the factor that the transforms need.
  void fix(Fixed& fixed, Loader load, size_t terms, size_t size, const Task& task, bool scaled = true) const {
    fixed.spectrum.hold(count_ * size);
    fixed.terms = terms;
    fixed.size = size;
    each_prime(task, [&](u64 f, const Task& part) {
      u32* const values = &fixed.spectrum[f * size];
      load(field(f), terms, scaled ? transforms_[f].product_scale(size) : field(f).one(), values);
      std::memset(values + terms, 0, (size - terms) * sizeof(u32));
      transforms_[f].transform(values, size, part);
    });
  }

  /// The cyclic convolution of `fixed` with the `length` integers that `load` gives. The result is in `scratch`:
  /// fixed.size residues for each prime in turn, with term i at index -i modulo fixed.size.
  u32* cycle(const Fixed& fixed, Loader load, size_t length, Buffer<u32>& scratch, const Task& task) const {
    scratch.hold(count_ * fixed.size);
    each_prime(task, [&](u64 f, const Task& part) {
      u32* const values = &scratch[f * fixed.size];
      load(field(f), length, field(f).one(), values);
      std::memset(values + length, 0, (fixed.size - length) * sizeof(u32));
      transforms_[f].transform(values, fixed.size, part, &fixed.spectrum[f * fixed.size]);
    });
    return scratch.data();
  }

  /// `cycle` with a sequence that is already transformed, and not scaled.
  u32* cycle(const Fixed& fixed, const Fixed& other, Buffer<u32>& scratch, const Task& task) const {
    scratch.hold(count_ * fixed.size);
    each_prime(task, [&](u64 f, const Task& part) {
      const size_t at = f * fixed.size;
      transforms_[f].transform(&scratch[at], fixed.size, part, &fixed.spectrum[at], &other.spectrum[at]);
    });
    return scratch.data();
  }

  /// Garner's algorithm, in place, on `count` terms from `cycle`, whose residues lie `size` apart. They become
  /// mixed-radix digits, whose weights are 1, the first prime, the product of the first two, and so on.
  void to_digits(u32* first, size_t size, size_t count) const {
    for (size_t f = 1; f < count_; ++f) {
      for (size_t earlier = 0; earlier < f; ++earlier) {
        u32* digit = first + f * size;
        const u32* known = first + earlier * size;
        const u32 inverse = inverses_[f][earlier];
        for_packs(field(f), count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
          const auto difference = lanes.sub(lanes.load(digit + i), lanes.load(known + i));
          lanes.store(digit + i, lanes.mul(difference, lanes.broadcast(inverse)));
        });
      }
    }
  }

 private:
  /// Calls work(f, task) for each prime, a thread to each. A last prime that would run alone gets all the threads.
  void each_prime(const Task& task, Callback<void(u64, const Task&)> work) const {
    const Task part = task.part(1, count_);
    const size_t shared = count_ % task.threads == 1 ? count_ - 1 : count_;
    parallel_for(task, shared, [&](u64 f) { work(f, part.alone()); });
    if (shared < count_) work(shared, part);
  }

  size_t max_size_;
  size_t count_;
  Ntt transforms_[max_primes];
  u32 inverses_[max_primes][max_primes];  ///< [f][g] is 1 / prime g modulo prime f, for g < f.
};

}  // namespace modcomb::detail
