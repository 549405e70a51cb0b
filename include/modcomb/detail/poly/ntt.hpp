// The number-theoretic transform modulo one prime below 2^31. Size n takes (n / 2) log2 n butterflies of one product
// each, with Harvey's lazy reduction.
//
// See docs/algorithms.md, "sqrt" and "Arithmetic".
#pragma once

#include <algorithm>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/simd/loose.hpp"
#include "modcomb/detail/simd/products.hpp"

namespace modcomb::detail {

/// Sizes are powers of two from min_size up. With r = roots_[j], block j of each level splits a polynomial modulo
/// x^(2h) - r^2 into its residues modulo x^h - r and x^h + r, whatever the size. So one table serves all sizes. The
/// transform leaves its values in an order that depends on the instruction set.
class Ntt {
 public:
  static constexpr size_t min_size = 32;

  Ntt() : ring_(1) {}

  /// max_size must divide prime - 1.
  Ntt(u32 prime, size_t max_size) : ring_(prime), roots_(max_size / 2 + min_size) {
    u32 non_square = ring_.one();
    while (power(ring_, non_square, prime / 2) == ring_.one()) non_square = ring_.add(non_square, ring_.one());
    roots_[0] = ring_.one();
    for (size_t done = 1; done < max_size / 2; done *= 2) {
      scale_array(ring_, &roots_[done], roots_.data(), power(ring_, non_square, (prime - 1) / (4 * done)), done);
    }
    std::fill_n(&roots_[max_size / 2], min_size, u32{0});
  }

  const Montgomery<u32>& ring() const { return ring_; }

  /// The factor, in the ring's form, that cancels the `size` that two transforms bring and the 1 / R of the product
  /// between them.
  u32 product_scale(size_t size) const { return ring_.from(ring_.from(ring_.m - (ring_.m - 1) / size)); }

  /// Transforms residues in place.
  ///
  /// If `other` is given, it must be a transform of the same size. The function then goes on to multiply by it and to
  /// apply the transposed transform. That needs no inverse roots, and leaves term i of the cyclic convolution, times
  /// `size`, at index -i. If `known` is given too, it stands for the transform of the data, which is then not read.
  void transform(u32* data, size_t size, const Task& task, const u32* other = nullptr,
                 const u32* known = nullptr) const {
    transform_block(data, size, task, other, known, 0);
    for_packs(ring_, size, [data, m = ring_.m, twice = bound()](const auto& lanes, size_t i) MODCOMB_INLINE {
      lanes.store(data + i, lessened(lessened(lanes.load(data + i), lanes.broadcast(twice)), lanes.broadcast(m)));
    });
  }

 private:
  static constexpr size_t cached_size = 4096;

  /// The bound on loose values: they stay below twice the bound on the way forward, and below it on the way back. It is
  /// 2m for m < 2^30 and else m, so twice it fits 32 bits. A loose product of any such value by a residue is below 2m,
  /// and needs reducing only where the bound is m (Harvey, "Faster arithmetic for number-theoretic transforms").
  u32 bound() const { return ring_.m >> 30 == 0 ? 2 * ring_.m : ring_.m; }

  /// `transform` on block number `block` of its level, with loose results. It recurses until a block fits the cache.
  void transform_block(u32* data, size_t size, const Task& task, const u32* other, const u32* known,
                       size_t block) const {
    if (size > cached_size) {
      const size_t parts = size > 2 * cached_size ? 4 : 2;
      const size_t part = size / parts;
      if (!known) levels<true>(data, size, part, block);
      parallel_for(task, parts, [&](u64 i) {
        const size_t at = i * part;
        transform_block(data + at, part, task.alone().part(1, parts), other ? other + at : nullptr,
                        known ? known + at : nullptr, parts * block + i);
      });
      if (other) levels<false>(data, size, part, block);
      return;
    }
    task.advance(1, 1);
    if (!known) levels<true>(data, size, 1, block);
    if (!other) return;
    multiply_arrays(ring_, data, known ? known : data, other, size);
    levels<false>(data, size, 1, block);
  }

  template <bool Forward, class AnyLanes, class Pack>
  struct Butterfly {
    const AnyLanes& lanes;
    Pack bound;
    bool tight;

    /// `odd_roots` has the roots for the odd lanes in the even ones.
    MODCOMB_INLINE void operator()(Pack& low, Pack& high, const Pack& roots, const Pack& odd_roots) const {
      const Pack kept = lessened(Forward ? low : Pack(low + high), bound);
      Pack turned = loose_product(lanes, Forward ? high : Pack(low + bound - high), roots, odd_roots);
      if (__builtin_expect(tight, 0)) turned = lessened(turned, bound);
      low = Forward ? Pack(kept + turned) : kept;
      high = Forward ? Pack(kept + bound - turned) : turned;
    }
  };

  /// A level whose blocks are narrower than two packs. Each zip brings partners into the same lane of the two packs, so
  /// that lane i belongs to block i % Blocks of that pair of packs.
  template <bool Forward, size_t Blocks, class AnyLanes, class Pack>
  MODCOMB_INLINE static void narrow_level(const Butterfly<Forward, AnyLanes, Pack>& butterfly, u32* data, size_t size,
                                          size_t half, const u32* roots) {
    constexpr size_t width = AnyLanes::width;
    if constexpr (Blocks <= width) {
      if (Blocks * half != width) return narrow_level<Forward, 2 * Blocks>(butterfly, data, size, half, roots);
      const AnyLanes& lanes = butterfly.lanes;
      const auto spread = [](size_t i) { return i % Blocks; };
      for (u32* end = data + size; data != end; data += 2 * width, roots += Blocks) {
        Pack low = lanes.load(data);
        Pack high = lanes.load(data + width);
        const Pack even = lanes.load(roots);
        const Pack odd = lanes.load(roots + 1);
        if (Forward) lanes.zip(low, high);
        if constexpr (Blocks == 2) {
          butterfly(low, high, lanes.broadcast(roots[0]), lanes.broadcast(roots[1]));
        } else {
          constexpr auto places = std::make_index_sequence<width>{};
          butterfly(low, high, shuffle(even, even, spread, places), shuffle(odd, odd, spread, places));
        }
        if (!Forward) lanes.unzip(low, high);
        lanes.store(data, low);
        lanes.store(data + width, high);
      }
    }
  }

  /// The levels at the distances 2 quarter and quarter, in one pass over blocks from number `block` on.
  template <bool Forward, class AnyLanes, class Pack>
  MODCOMB_INLINE static void two_levels(const Butterfly<Forward, AnyLanes, Pack>& butterfly, u32* data, size_t size,
                                        size_t quarter, const u32* roots, size_t block) {
    const AnyLanes& lanes = butterfly.lanes;
    for (u32* first = data; first != data + size; first += 4 * quarter, ++block) {
      const Pack outer = lanes.broadcast(roots[block]);
      const Pack left = lanes.broadcast(roots[2 * block]);
      const Pack right = lanes.broadcast(roots[2 * block + 1]);
      for (u32* at = first; at != first + quarter; at += lanes.width) {
        Pack a = lanes.load(at);
        Pack b = lanes.load(at + quarter);
        Pack c = lanes.load(at + 2 * quarter);
        Pack d = lanes.load(at + 3 * quarter);
        if (Forward) butterfly(a, c, outer, outer);
        if (Forward) butterfly(b, d, outer, outer);
        butterfly(a, b, left, left);
        butterfly(c, d, right, right);
        if (!Forward) butterfly(a, c, outer, outer);
        if (!Forward) butterfly(b, d, outer, outer);
        lanes.store(at, a);
        lanes.store(at + quarter, b);
        lanes.store(at + 2 * quarter, c);
        lanes.store(at + 3 * quarter, d);
      }
    }
  }

  /// The levels of butterflies at each distance from size / 2 to `nearest`, or back.
  template <bool Forward>
  void levels(u32* data, size_t size, size_t nearest, size_t block) const {
    with_lanes(ring_, [=, all_roots = roots_.data(), limit = bound(), m = ring_.m](const auto& lanes) MODCOMB_INLINE {
      using AnyLanes = std::decay_t<decltype(lanes)>;
      using Pack = typename AnyLanes::Pack;
      const Butterfly<Forward, AnyLanes, Pack> butterfly{lanes, lanes.broadcast(limit), limit == m};
      for (size_t half = Forward ? size / 2 : nearest; half >= nearest && half < size;
           half = Forward ? half / 2 : 2 * half) {
        const size_t quarter = Forward ? half / 2 : half;
        if (lanes.width > 1 && quarter >= std::max(nearest, lanes.width) && 4 * quarter <= size) {
          two_levels(butterfly, data, size, quarter, all_roots, block * size >> bit_length(2 * quarter));
          half = Forward ? quarter : 2 * quarter;
          continue;
        }
        const u32* roots = all_roots + (block * size >> bit_length(half));
        if (half < lanes.width) {
          narrow_level<Forward, 2>(butterfly, data, size, half, roots);
          continue;
        }
        for (u32* first = data; first != data + size; first += 2 * half) {
          const Pack root = lanes.broadcast(*roots++);
          for (u32* at = first; at != first + half; at += lanes.width) {
            Pack low = lanes.load(at);
            Pack high = lanes.load(at + half);
            butterfly(low, high, root, root);
            lanes.store(at, low);
            lanes.store(at + half, high);
          }
        }
      }
    });
  }

  Montgomery<u32> ring_;
  Buffer<u32> roots_;
};

}  // namespace modcomb::detail
