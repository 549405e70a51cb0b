// Convolution modulo any odd word, through transforms modulo up to five primes and Garner's algorithm.
#pragma once

#include <array>

#include "modcomb/poly/ntt.hpp"
#include "modcomb/ring/primality.hpp"

namespace modcomb::detail {

/// Each is 1 modulo max_transform. Ascending, so that a residue modulo one is reduced modulo the later ones.
inline constexpr std::array<u32, 5> ntt_primes = {1107296257, 1711276033, 1811939329, 2013265921, 2113929217};
inline constexpr size_t max_transform = size_t{1} << 25;

/// How many primes hold a sum of size / 2 + 1 products modulo m; 1 where the prime m has transforms of its own.
inline size_t ntt_prime_count(u64 m, bool prime, u64 size) {
  if (prime && m >> 31 == 0 && (m - 1) % size == 0) return 1;
  // The products of the last 2, 3, 4 and 5 primes exceed 2^61, 2^92, 2^123 and 2^153.
  const unsigned bits = 2 * bit_length(m) + bit_length(size - 1);
  return bits <= 61 ? 2 : bits <= 92 ? 3 : bits <= 123 ? 4 : 5;
}

/// Slides one short sequence along others, keeping its transform. big/middle_product.hpp has the form for GMP.
template <class Ring>
class MiddleProduct {
 public:
  using Value = typename Ring::Value;
  using Scratch = Buffer<u32>;

  MiddleProduct(const Ring& ring, size_t max_size) : ring_(ring) {
    const u64 m = ring.modulus();
    const size_t count = ntt_prime_count(m, (m - 1) % max_size == 0 && is_prime_word(m), max_size);
    Value weight = 1;
    for (size_t i = 0; i < count; ++i) {
      const u32 prime = count == 1 ? static_cast<u32>(m) : ntt_primes[ntt_primes.size() - count + i];
      Field field{Ntt(prime, max_size), {}, weight};
      const Montgomery<u32>& local = field.ntt.ring();
      for (size_t j = 0; j < i; ++j) field.inverses[j] = local.inverse(local.from(fields_[j].ntt.ring().m));
      fields_.push_back(std::move(field));
      weight = ring.mul(weight, ring.from(prime));
    }
    spectrum_.resize(count * max_size);
  }

  /// Fixes a, of at most size / 2 + 1 terms, and the transform size: a power of two, from Ntt::min_size to max_size.
  void set(const Value* a, size_t terms, size_t size, const Task& task) {
    terms_ = terms, size_ = size;
    parallel_for(task, fields_.size(), [&](size_t f) {
      const Montgomery<u32>& local = fields_[f].ntt.ring();
      // Cancels the `size` that the transforms bring and the 1 / R of the pointwise product.
      const u32 scale = local.from(local.from(local.m - (local.m - 1) / size));
      load(local, a, terms, scale, &spectrum_[f * size]);
      fields_[f].ntt.transform(&spectrum_[f * size], size, task.part(1, fields_.size()));
    });
  }

  /// out[i] is the sum of a[j] b[i + terms - 1 - j], for i < count; b has count + terms - 1 <= size values.
  void apply(const Value* b, size_t count, Value* out, Scratch& scratch, const Task& task) const {
    scratch.resize(spectrum_.size());
    parallel_for(task, fields_.size(), [&](size_t f) {
      const Montgomery<u32>& local = fields_[f].ntt.ring();
      load(local, b, count + terms_ - 1, local.one(), &scratch[f * size_]);
      fields_[f].ntt.transform(&scratch[f * size_], size_, task.part(1, fields_.size()), &spectrum_[f * size_]);
    });
    // The terms come out last first, ending at index size - (terms - 1).
    u32* last = &scratch[size_ + 2 - terms_ - count];
    for_slices(task.part(0, 1), count, 2048,
               [&](u64 at, size_t length) { join(last + at, length, out + count - at - length); });
  }

 private:
  struct Field {
    Ntt ntt;
    std::array<u32, ntt_primes.size()> inverses;  ///< Of the earlier primes.
    Value weight;                                 ///< The product of the earlier primes, as a plain residue.
  };

  /// to[i] = from[i] scale / R, padded with zeros to the transform size.
  void load(const Montgomery<u32>& local, const Value* from, size_t count, u32 scale, u32* to) const {
    if constexpr (sizeof(Value) == 4) {
      scale_array(local, to, from, scale, count);
    } else {
      const u32 high_scale = local.mul(scale, local.r2);
      for_packs(local, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
        typename std::decay_t<decltype(lanes)>::Pack low, high;
        if constexpr (std::is_integral_v<decltype(low)>) {
          low = static_cast<u32>(from[i]), high = static_cast<u32>(from[i] >> 32);
        } else {
          const u32* halves = reinterpret_cast<const u32*>(from + i);
          low = lanes.load(halves), high = lanes.load(halves + lanes.width);
          lanes.unzip(low, high);
        }
        lanes.store(to + i,
                    lanes.add(lanes.mul(low, lanes.broadcast(scale)), lanes.mul(high, lanes.broadcast(high_scale))));
      });
    }
    std::fill(to + count, to + size_, 0);
  }

  /// Turns the residues at `first`, and at each further multiple of the size, into ring values in reverse order.
  void join(u32* first, size_t count, Value* out) const {
    for (size_t f = 1; f < fields_.size(); ++f) {
      for (size_t earlier = 0; earlier < f; ++earlier) {
        u32* digit = first + f * size_;
        const u32* known = first + earlier * size_;
        const u32 inverse = fields_[f].inverses[earlier];
        for_packs(fields_[f].ntt.ring(), count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
          lanes.store(digit + i,
                      lanes.mul(lanes.sub(lanes.load(digit + i), lanes.load(known + i)), lanes.broadcast(inverse)));
        });
      }
    }
    // The sums hold R twice, and one product by a plain weight takes one R out.
    if constexpr (sizeof(Value) == 4) {
      scale_array(ring_, first, first, fields_[0].weight, count);
      for (size_t f = 1; f < fields_.size(); ++f) {
        const u32* digit = first + f * size_;
        const u32 weight = fields_[f].weight;
        for_packs(ring_, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
          lanes.store(first + i,
                      lanes.add(lanes.load(first + i), lanes.mul(lanes.load(digit + i), lanes.broadcast(weight))));
        });
      }
      std::reverse_copy(first, first + count, out);
    } else {
      const Ring ring = ring_;
      const size_t size = size_, primes = fields_.size();
      for (size_t i = 0; i < count; ++i) {
        u128 sum = 0;  // Below 5 2^31 m, so its high word is below m.
        for (size_t f = 0; f < primes; ++f) sum += u128{first[f * size + i]} * fields_[f].weight;
        out[count - 1 - i] = ring.add(static_cast<u64>(sum >> 64), ring.mul(static_cast<u64>(sum), 1));
      }
    }
  }

  Ring ring_;
  std::vector<Field> fields_;
  Buffer<u32> spectrum_;
  size_t terms_ = 0, size_ = 0;
};

}  // namespace modcomb::detail
