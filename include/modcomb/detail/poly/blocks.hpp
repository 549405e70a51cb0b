// The values of many blocks of d steps of a recurrence, such as products of d consecutive integers, without taking the
// steps. `count` blocks cost O((d + count) log d).
//
// If each step is linear in its number, the value of block i is a polynomial of degree d in i. Block i of length 2d is
// blocks 2i and 2i + 1 of length d, so samples at 0 .. d, shifted to 0 .. 4d + 1, give the samples for twice the
// length. One more shift then gives any number of blocks. The idea is Bostan, Gaudry and Schost's; with the points kept
// at the integers from 0, no two collide, wherever the steps start.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/poly/sample_shift.hpp"

namespace modcomb::detail {

/// The longest block: its transforms are four times as long.
inline constexpr u64 max_block = max_transform / 4;

/// `count` blocks of `length` steps, a power of two. The integers up to max(2 length, count) must be units.
struct BlockShape {
  u64 length = 0;
  u64 count = 0;

  /// Blocks up to this length are sampled one by one.
  static constexpr u64 seed_length = 32;
  /// Transforms below this size are not worth a thread.
  static constexpr u64 threaded_size = u64{1} << 11;

  /// The size of the last shift's transforms, each of which yields size - length blocks.
  size_t size() const {
    const u64 roomy = std::max(4 * length, std::min<u64>(16 * length, 8192));
    const u64 needed = std::max(std::max<u64>(Ntt::min_size, 2 * length), std::min(count, roomy));
    return size_t{1} << bit_length(needed - 1);
  }

  /// Slice 0 is the samples themselves, and each later one comes from one transform.
  u64 slices() const { return count <= length + 1 ? 1 : 2 + (count - length - 2) / (size() - length); }

  /// How many integers from 1 on the doublings and the shift for slice 1 invert. They share one SampleShift interval.
  size_t first_interval() const {
    return std::max<u64>(length > seed_length ? 2 * length : 0, slices() > 1 ? std::min<u64>(size(), count - 1) : 0);
  }

  /// How many threads take whole slices, each with a work space of its own. Where the slices are few, the threads share
  /// each slice instead, as new work spaces take time to touch.
  u64 strands(unsigned threads) const {
    return slices() > (size() < 16 * threaded_size ? 2 : 8) * u64{threads} && count >= 4 * threaded_size ? threads : 1;
  }
};

/// Receives, in any order and from any thread, blocks first .. first + count - 1 as columns that it may overwrite.
template <class Value>
using BlockSink = Callback<void(u64 slice, u64 first, Buffer<Value>* columns, size_t count)>;

/// Computes the blocks of a recurrence. Each block is Recurrence::width values, kept at the same index in that many
/// columns. recurrence.take(columns, at, i, length) writes block i of that length to index `at`, step by step, and
/// recurrence.join(columns, i) writes block 2i followed by block 2i + 1 to index i.
template <class Ring, class Recurrence>
void sample_blocks(const Ring& ring, BlockShape shape, const Recurrence& recurrence, const Task& task,
                   BlockSink<typename Ring::Value> sink) {
  using Shift = SampleShift<Ring, Recurrence::width>;
  const size_t size = shape.size();
  const u64 slices = shape.slices();
  std::vector<typename Shift::Space> spaces(shape.strands(task.threads));
  for (auto& space : spaces) {
    for (auto& column : space.columns) column.hold(std::max<u64>(size, 2 * shape.length + 2));
  }
  Shift shift(ring, shape.length, size);
  // Progress is counted in transformed values.
  const Task each_value = task.part(1, 12 * shape.length + size * (2 * slices - 1));
  const auto transforms = [&](u64 times, size_t values) {
    const Task part = each_value.part(times * values, 1);
    return values >= BlockShape::threaded_size ? part : part.alone();
  };

  auto& samples = spaces[0];
  if (const size_t interval = shape.first_interval())
    shift.open_interval(1, interval, samples, transforms(0, interval));
  size_t length = std::min(shape.length, BlockShape::seed_length);
  for (size_t i = 0; i <= length; ++i) recurrence.take(samples.columns, i, i, length);
  for (; length < shape.length; length *= 2) {
    shift.set(samples, length, 4 * length, transforms(1, 4 * length));
    shift.shift(length + 1, 3 * length, samples, length + 1, transforms(2, 4 * length));
    recurrence.take(samples.columns, 4 * length + 1, 4 * length + 1, length);  // One more than the transform holds.
    for (size_t i = 0; i <= 2 * length; ++i) recurrence.join(samples.columns, i);
  }

  if (slices > 1) shift.set(samples, length, size, transforms(1, size));
  sink(0, 0, samples.columns, std::min<u64>(shape.count, length + 1));
  Tickets tickets{1};
  const Task each_slice = spaces.size() == 1 ? transforms(2, size) : transforms(2, size).alone();
  parallel_for(task, spaces.size(), [&](u64 strand) {
    for (u64 slice = tickets.take(); slice < slices; slice = tickets.take()) {
      const u64 first = length + 1 + (slice - 1) * (size - length);
      const size_t count = std::min<u64>(size - length, shape.count - first);
      shift.shift(first, count, spaces[strand], 0, each_slice);
      sink(slice, first, spaces[strand].columns, count);
    }
  });
}

/// The products of consecutive residues: block i runs from start + i length + 1.
template <class Ring>
struct ConsecutiveProducts {
  using Value = typename Ring::Value;
  static constexpr size_t width = 1;

  const Ring& ring;
  Value start;

  void take(Buffer<Value>* columns, size_t at, u64 i, u64 length) const {
    columns[0][at] = progression_product(ring, ring.add(start, residue(ring, i * length + 1)), ring.one(), length);
  }

  void join(Buffer<Value>* columns, size_t i) const {
    columns[0][i] = ring.mul(columns[0][2 * i], columns[0][2 * i + 1]);
  }
};

/// Writes the product of each whole block of `stride` integers from 1 on. Twice the stride must be below the prime.
template <class Ring>
struct ShiftedBlocks {
  using Value = typename Ring::Value;

  const Ring& ring;
  u64 stride;

  void operator()(Value* blocks, u64 count, const Task& task) const {
    sample_blocks(ring, {stride, count}, ConsecutiveProducts<Ring>{ring, Value{}}, task,
                  [=](u64, u64 first, Buffer<Value>* products, size_t length) {
                    std::copy_n(products->data(), length, blocks + first);
                  });
  }
};

/// (start + 1) ... (start + length), in blocks of `block` factors. The integers up to max(2 block, length / block) must
/// be units; the factors need not be.
template <class Ring, class Value>
Value shifted_product(const Ring& ring, const Value& start, u64 length, u64 block, const Task& task) {
  const BlockShape shape{block, length / block};
  std::vector<Value> partial(shape.slices() + 1);
  sample_blocks(ring, shape, ConsecutiveProducts<Ring>{ring, start}, task,
                [&](u64 slice, u64, Buffer<Value>* blocks, size_t count) {
                  partial[slice] = array_product(ring, blocks->data(), count);
                });
  const Value rest = ring.add(start, residue(ring, shape.count * block + 1));
  partial.back() = progression_product(ring, rest, ring.one(), length % block);
  return array_product(ring, partial.data(), partial.size());
}

}  // namespace modcomb::detail
