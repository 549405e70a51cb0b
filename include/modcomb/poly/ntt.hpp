// The number-theoretic transform modulo one prime below 2^31.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/base/task.hpp"
#include "modcomb/simd/products.hpp"

namespace modcomb::detail {

/// Sizes are powers of two from min_size up. Block j of each level splits by the root roots_[j], whatever the size, so
/// one table serves all sizes. The transform leaves its values in an order that depends on the instruction set.
class Ntt {
 public:
  static constexpr size_t min_size = 32;

  Ntt() : ring_(1) {}

  /// max_size must divide prime - 1.
  MODCOMB_ONCE Ntt(u32 prime, size_t max_size) : ring_(prime), roots_(max_size / 2 + min_size) {
    u32 non_square = ring_.one();
    while (power(ring_, non_square, prime / 2) == ring_.one()) non_square = ring_.add(non_square, ring_.one());
    roots_[0] = ring_.one();
    for (size_t done = 1; done < max_size / 2; done *= 2) {
      scale_array(ring_, &roots_[done], roots_.data(), power(ring_, non_square, (prime - 1) / (4 * done)), done);
    }
    fill_array(&roots_[max_size / 2], min_size, u32{0});
  }

  const Montgomery<u32>& ring() const { return ring_; }

  /// The factor, in the ring's form, that cancels the `size` that two transforms bring and the 1 / R of the product
  /// between them.
  u32 product_scale(size_t size) const { return ring_.from(ring_.from(ring_.m - (ring_.m - 1) / size)); }

  /// Transforms `data`, a part of the whole that is block number `block` of its level.
  ///
  /// With `other`, a transform, it goes on to multiply by it and to apply the transposed transform. That needs no
  /// inverse roots, and leaves term i of the cyclic convolution, times `size`, at index -i.
  MODCOMB_ONCE void transform(u32* data, size_t size, const Task& task, const u32* other = nullptr,
                              size_t block = 0) const {
    if (size > cached_size) {
      const size_t half = size / 2;
      level<true>(data, size, half, block);
      transform(data, half, task.part(1, 2), other, 2 * block);
      transform(data + half, half, task.part(1, 2), other ? other + half : nullptr, 2 * block + 1);
      if (other) level<false>(data, size, half, block);
      return;
    }
    task.advance(1, 1);
    for (size_t half = size / 2; half > 0; half /= 2) level<true>(data, size, half, block);
    if (!other) return;
    multiply_arrays(ring_, data, data, other, size);
    for (size_t half = 1; half < size; half *= 2) level<false>(data, size, half, block);
  }

 private:
  static constexpr size_t cached_size = 4096;

  template <bool Forward, class AnyLanes, class Pack>
  MODCOMB_INLINE static void butterfly(const AnyLanes& lanes, Pack& low, Pack& high, const Pack& root) {
    if (Forward) high = lanes.mul(high, root);
    const Pack difference = lanes.sub(low, high);
    low = lanes.add(low, high);
    high = Forward ? difference : lanes.mul(difference, root);
  }

  /// A level whose blocks are narrower than two packs. Each zip brings partners into the same lane of the two packs,
  /// and leaves the Blocks blocks of the pair taking turns along the lanes.
  template <bool Forward, size_t Blocks, class AnyLanes>
  MODCOMB_INLINE static void narrow_level(const AnyLanes& lanes, u32* data, size_t size, size_t half,
                                          const u32* roots) {
    constexpr size_t width = AnyLanes::width;
    if constexpr (Blocks <= width) {
      if (Blocks * half != width) return narrow_level<Forward, 2 * Blocks>(lanes, data, size, half, roots);
      for (u32* end = data + size; data != end; data += 2 * width, roots += Blocks) {
        auto low = lanes.load(data);
        auto high = lanes.load(data + width);
        const auto next = lanes.load(roots);
        const auto root = shuffle(
            next, next, [](size_t i) { return i % Blocks; }, std::make_index_sequence<width>{});
        if (Forward) lanes.zip(low, high);
        butterfly<Forward>(lanes, low, high, root);
        if (!Forward) lanes.unzip(low, high);
        lanes.store(data, low);
        lanes.store(data + width, high);
      }
    }
  }

  /// One level of butterflies at distance `half`, over block number `block` of the given size.
  template <bool Forward>
  MODCOMB_HOT void level(u32* data, size_t size, size_t half, size_t block) const {
    const u32* roots = &roots_[block * (size / (2 * half))];
    with_lanes(ring_, [=](const auto& lanes) MODCOMB_INLINE {
      if (half < lanes.width) return narrow_level<Forward, 2>(lanes, data, size, half, roots);
      const u32* next_root = roots;
      for (u32* first = data; first != data + size; first += 2 * half) {
        const auto root = lanes.broadcast(*next_root++);
        for (u32* at = first; at != first + half; at += lanes.width) {
          auto low = lanes.load(at);
          auto high = lanes.load(at + half);
          butterfly<Forward>(lanes, low, high, root);
          lanes.store(at, low);
          lanes.store(at + half, high);
        }
      }
    });
  }

  Montgomery<u32> ring_;
  Buffer<u32> roots_;
};

}  // namespace modcomb::detail
