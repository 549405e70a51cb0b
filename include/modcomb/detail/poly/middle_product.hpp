// The middle product modulo any odd word: the terms of a convolution in which the shorter sequence lies wholly within
// the longer. It costs O(n log n), through convolution.hpp. big/ has the forms for wider moduli.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>

#include "modcomb/detail/poly/convolution.hpp"

namespace modcomb::detail {

/// A Convolution::Loader for 64-bit words.
template <class Field>
void load_words(const Field& field, const u64* from, size_t count, u32 scale, u32* to) {
  const u32 high_scale = field.mul(scale, field.r_squared);
  for_packs(field, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    typename std::decay_t<decltype(lanes)>::Pack low;
    typename std::decay_t<decltype(lanes)>::Pack high;
    if constexpr (std::is_integral_v<decltype(low)>) {
      low = static_cast<u32>(from[i]);
      high = static_cast<u32>(from[i] >> 32);
    } else {
      const u32* halves = reinterpret_cast<const u32*>(from + i);
      low = lanes.load(halves);
      high = lanes.load(halves + lanes.width);
      lanes.unzip(low, high);
    }
    lanes.store(to + i,
                lanes.add(lanes.mul(low, lanes.broadcast(scale)), lanes.mul(high, lanes.broadcast(high_scale))));
  });
}

/// Middle products of one short sequence with many others. `fix` transforms the short one once, and `slide` takes each
/// product.
template <class Ring>
class MiddleProduct {
 public:
  using Value = typename Ring::Value;
  using Fixed = Convolution::Fixed;
  using Scratch = Buffer<u32>;

  MiddleProduct(const Ring& ring, size_t max_size) : ring_(ring), convolution_(ring.modulus(), max_size) {
    Value weight = 1;
    for (size_t f = 0; f < convolution_.primes(); ++f) {
      weights_[f] = weight;
      weight = ring.mul(weight, ring.from(convolution_.field(f).m));
    }
  }

  /// Transforms a, of at most size / 2 + 1 terms, into `fixed`. The transform size is a power of two, from
  /// Ntt::min_size to max_size.
  void fix(Fixed& fixed, const Value* a, size_t terms, size_t size, const Task& task) const {
    fixed.spectrum.hold(convolution_.primes() * convolution_.max_size());  // Once, for all the sizes to come.
    convolution_.fix(fixed, Source{a}, terms, size, task);
  }

  /// out[i] is the sum of a[j] b[i + terms - 1 - j], for i < count; b has count + terms - 1 <= size values.
  void slide(const Fixed& fixed, const Value* b, size_t count, Value* out, Scratch& scratch, const Task& task) const {
    scratch.hold(convolution_.primes() * convolution_.max_size());
    finish(fixed, convolution_.cycle(fixed, Source{b}, count + fixed.terms - 1, scratch, task), count, out, task);
  }

  /// Transforms the b of `slide`, for its products with several short sequences.
  void fix_long(Fixed& fixed, const Value* b, size_t length, size_t size, const Task& task) const {
    fixed.spectrum.hold(convolution_.primes() * convolution_.max_size());
    convolution_.fix(fixed, Source{b}, length, size, task, false);
  }

  /// `slide` for a b from fix_long. It takes one transform in place of two.
  void slide(const Fixed& fixed, const Fixed& b, size_t count, Value* out, Scratch& scratch, const Task& task) const {
    scratch.hold(convolution_.primes() * convolution_.max_size());
    finish(fixed, convolution_.cycle(fixed, b, scratch, task), count, out, task);
  }

 private:
  /// Takes the middle terms out of a cyclic convolution.
  void finish(const Fixed& fixed, u32* cycle, size_t count, Value* out, const Task& task) const {
    constexpr u64 cached_values = 2048;
    u32* const last = cycle + fixed.size + 2 - count - fixed.terms;
    for_slices(task.part(0, 1), count, cached_values,
               [&](u64 at, size_t taken) { join(last + at, fixed.size, taken, out + count - at - taken); });
  }

  struct Source {
    const Value* values;

    void operator()(const Montgomery<u32>& field, size_t count, u32 scale, u32* to) const {
      if constexpr (sizeof(Value) == 4) {
        scale_array(field, to, values, scale, count);
      } else {
        load_words(field, values, count, scale, to);
      }
    }
  };

  /// Turns the residues at `first`, and at each further multiple of the size, into ring values in reverse order. A sum
  /// of products of Montgomery forms has the factor R^2, and the ring's product by a plain weight takes one R out.
  void join(u32* first, size_t size, size_t count, Value* out) const {
    const size_t primes = convolution_.primes();
    convolution_.to_digits(first, size, count);
    if constexpr (sizeof(Value) == 4) {
      scale_array(ring_, first, first, weights_[0], count);
      for (size_t f = 1; f < primes; ++f) {
        const u32* digit = first + f * size;
        const u32 weight = weights_[f];
        for_packs(ring_, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
          const auto term = lanes.mul(lanes.load(digit + i), lanes.broadcast(weight));
          lanes.store(first + i, lanes.add(lanes.load(first + i), term));
        });
      }
      std::reverse_copy(first, first + count, out);
    } else {
      const Ring ring = ring_;
      const u32* digits[max_primes];
      for (size_t f = 0; f < max_primes; ++f) digits[f] = first + (f < primes ? f * size : 0);
      for (size_t i = 0; i < count; ++i) {
        u128 sum = digits[0][i];  // Below 5 2^31 m, so its high word is below m.
#pragma GCC unroll 4
        for (size_t f = 1; f < max_primes; ++f) sum += u128{digits[f][i]} * weights_[f];
        out[count - 1 - i] = ring.add(static_cast<u64>(sum >> 64), ring.mul(static_cast<u64>(sum), 1));
      }
    }
  }

  Ring ring_;
  Convolution convolution_;
  Value weights_[max_primes] = {};  ///< The product of the earlier primes, as a plain residue; 0 past the last.
};

}  // namespace modcomb::detail
