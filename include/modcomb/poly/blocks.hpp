// The values of many blocks of d steps, without taking the steps.
//
// If each step is linear in its number, the value of block i is a polynomial of degree d in i. Block i of length 2d is
// blocks 2i and 2i + 1 of length d, so samples at 0 .. d, shifted to 0 .. 4d + 1, give the samples for twice the
// length. One more shift then gives any number of blocks. The idea is Bostan, Gaudry and Schost's; with the points kept
// at the integers from 0, no two collide, wherever the steps start.
#pragma once

#include <bit>

#include "modcomb/poly/sample_shift.hpp"

namespace modcomb::detail {

/// `count` blocks of `length` steps, a power of two. The integers up to max(2 length, count) must be units.
struct BlockShape {
  u64 length = 0;
  u64 count = 0;

  /// Blocks up to this length are sampled one by one.
  static constexpr u64 seed_length = 32;
  /// Transforms below this size are not worth a thread.
  static constexpr u64 threaded_size = u64{1} << 15;

  /// The size of the last shift's transforms, each of which yields size - length blocks.
  size_t size() const {
    const u64 roomy = std::max(4 * length, std::min<u64>(16 * length, 8192));
    return std::max<u64>({Ntt::min_size, 2 * length, std::bit_ceil(std::min(count, roomy))});
  }

  /// Slice 0 is the samples themselves, and each later one comes from one transform.
  u64 slices() const { return count <= length + 1 ? 1 : 2 + (count - length - 2) / (size() - length); }

  /// How many threads take whole slices, each with a work space of its own.
  u64 strands(unsigned threads) const { return slices() > 2 * u64{threads} && count >= threaded_size ? threads : 1; }
};

/// Computes the blocks, each of K values. `direct(i, length)` is block i of that length, taken step by step, and
/// `join(a, b)` is block a followed by block b. `sink(slice, first, columns, count)` receives, in any order and from
/// any thread, blocks first .. first + count - 1 as K arrays that it may overwrite.
template <size_t K, class Ring, class Direct, class Join, class Sink>
void sample_blocks(const Ring& ring, BlockShape shape, const Task& task, Direct direct, Join join, Sink sink) {
  using Value = typename Ring::Value;
  using Block = std::array<Value, K>;
  const size_t size = shape.size();
  struct Space {
    typename SampleShift<Ring>::Scratch scratch;
    std::array<Buffer<Value>, K> columns;
  };
  std::vector<Space> spaces(shape.strands(task.threads));
  std::vector<SampleShift<Ring>> shifts;
  std::array<Value*, K> samples{};
  for (size_t c = 0; c < K; ++c) {
    shifts.emplace_back(ring, shape.length, size);
    for (Space& space : spaces) space.columns[c].resize(size + 2);
    samples[c] = spaces[0].columns[c].data();
  }
  const auto get = [&](size_t i) {
    Block block;
    for (size_t c = 0; c < K; ++c) block[c] = samples[c][i];
    return block;
  };
  const auto put = [&](size_t i, const Block& block) {
    for (size_t c = 0; c < K; ++c) samples[c][i] = block[c];
  };
  // Progress is counted in transformed values.
  const u64 work = K * (12 * shape.length + size * (2 * shape.slices() - 1));
  const auto share = [&](size_t transform, u64 times, bool threaded) {
    const Task part = task.part(transform * times, work);
    return threaded && transform >= BlockShape::threaded_size ? part : part.alone();
  };

  size_t length = std::min(shape.length, BlockShape::seed_length);
  for (size_t i = 0; i <= length; ++i) put(i, direct(i, length));
  for (; length < shape.length; length *= 2) {
    for (size_t c = 0; c < K; ++c) {
      shifts[c].set(samples[c], length, 4 * length, share(4 * length, 1, true));
      shifts[c].values(length + 1, 3 * length, samples[c] + length + 1, spaces[0].scratch, share(4 * length, 2, true));
    }
    put(4 * length + 1, direct(4 * length + 1, length));  // One point more than the transform holds.
    for (size_t i = 0; i <= 2 * length; ++i) put(i, join(get(2 * i), get(2 * i + 1)));
  }

  const u64 slices = shape.slices();
  for (size_t c = 0; c < K && slices > 1; ++c) shifts[c].set(samples[c], length, size, share(size, 1, true));
  sink(u64{0}, u64{0}, samples, std::min<size_t>(shape.count, length + 1));
  std::atomic<u64> next{1};
  parallel_for(task, spaces.size(), [&](size_t strand) {
    std::array<Value*, K> columns{};
    for (u64 slice = next++; slice < slices; slice = next++) {
      const u64 first = length + 1 + (slice - 1) * (size - length);
      const size_t count = std::min<u64>(size - length, shape.count - first);
      for (size_t c = 0; c < K; ++c) {
        columns[c] = spaces[strand].columns[c].data();
        shifts[c].values(first, count, columns[c], spaces[strand].scratch, share(size, 2, spaces.size() == 1));
      }
      sink(slice, first, columns, count);
    }
  });
}

/// sample_blocks for the products of consecutive residues: block i runs from start + i length + 1.
template <class Ring, class Value>
void sample_products(const Ring& ring, const Value& start, BlockShape shape, const Task& task,
                     Callback<void(u64 slice, u64 first, typename Ring::Value* blocks, size_t count)> sink) {
  using Block = std::array<Value, 1>;
  const auto direct = [&](u64 i, u64 length) {
    return Block{progression_product(ring, ring.add(start, residue(ring, i * length + 1)), ring.one(), length)};
  };
  const auto join = [&](const Block& a, const Block& b) { return Block{ring.mul(a[0], b[0])}; };
  sample_blocks<1>(ring, shape, task, direct, join, [&](u64 slice, u64 first, const auto& columns, size_t count) {
    sink(slice, first, columns[0], count);
  });
}

}  // namespace modcomb::detail
