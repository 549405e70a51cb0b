// The values of many blocks of L steps of a recurrence, such as products of L consecutive integers, without taking the
// steps. If the value of block i is a polynomial of degree D in i, `count` blocks cost O((D + count) log D).
//
// D is L where each step is linear in its number, and d L where it has degree d. Block i of length 2L is blocks 2i and
// 2i + 1 of length L, so samples at 0 .. D, shifted to 0 .. 4D + 1, give the samples for twice the length. One more
// shift then gives any number of blocks. The idea is Bostan, Gaudry and Schost's; with the points kept at the integers
// from 0, no two collide, wherever the steps start.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/poly/sample_shift.hpp"

namespace modcomb::detail {

/// The longest block: its transforms are four times as long.
inline constexpr u64 max_block = max_transform / 4;

/// `count` blocks of `length` steps. The length is at most seed_length, times a power of two. The integers up to
/// max(2 degree(), count) must be units.
struct BlockShape {
  u64 length = 0;
  u64 count = 0;
  u64 step_degree = 1;   ///< What each step adds to the degree of a block. It is 1 or more.
  u64 extra_degree = 0;  ///< What a block has besides.

  /// Blocks up to this length are sampled one by one.
  static constexpr u64 seed_length = 32;
  /// Transforms below this size are not worth a thread.
  static constexpr u64 threaded_size = u64{1} << 11;

  /// The degree of a block of so many steps, and of a whole one.
  u64 degree(u64 steps) const { return step_degree * steps + extra_degree; }
  u64 degree() const { return degree(length); }

  /// The length that the doublings start from.
  u64 seed() const { return length >> bit_length((length - 1) / seed_length); }

  static size_t size_for(u64 values) { return size_t{1} << bit_length(std::max<u64>(Ntt::min_size, values) - 1); }

  /// The size of the last shift's transforms, each of which yields size - degree() blocks.
  size_t size() const {
    const u64 roomy = std::max(4 * degree(), std::min<u64>(16 * degree(), 8192));
    return size_for(std::max(2 * degree(), std::min(count, roomy)));
  }

  /// Slice 0 is the samples themselves, and each later one comes from one transform.
  u64 slices() const { return count <= degree() + 1 ? 1 : 2 + (count - degree() - 2) / (size() - degree()); }

  /// How many integers from 1 on the doublings and the shift for slice 1 invert. They share one SampleShift interval.
  size_t first_interval() const {
    return std::max<u64>(length > seed_length ? 2 * degree() : 0, slices() > 1 ? std::min<u64>(size(), count - 1) : 0);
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
/// columns, and bit c of recurrence.constants says that all blocks of one length agree in column c.
/// recurrence.take(columns, first, count, length) writes so many blocks of that length to their indices, step by step,
/// and recurrence.join(columns, count) writes block 2i followed by block 2i + 1 to index i, for each i < count.
template <class Ring, class Recurrence>
void sample_blocks(const Ring& ring, BlockShape shape, const Recurrence& recurrence, const Task& task,
                   BlockSink<typename Ring::Value> sink) {
  using Shift = SampleShift<Ring, Recurrence::width>;
  const size_t size = shape.size();
  const u64 slices = shape.slices();
  const size_t degree = shape.degree();
  std::vector<typename Shift::Space> spaces(shape.strands(task.threads));
  for (auto& space : spaces) {
    for (auto& column : space.columns) column.hold(std::max<u64>(size, 2 * degree + 2));
  }
  Shift shift(ring, degree, size, recurrence.constants);
  // Progress is counted in transformed values.
  u64 all_values = size * (2 * slices - 1);
  for (u64 length = shape.length; length > shape.seed(); length /= 2)
    all_values += 3 * shape.size_for(2 * shape.degree(length));
  const Task each_value = task.part(1, all_values);
  const auto transforms = [&](u64 times, size_t values) {
    const Task part = each_value.part(times * values, 1);
    return values >= BlockShape::threaded_size ? part : part.alone();
  };

  auto& samples = spaces[0];
  if (const size_t interval = shape.first_interval())
    shift.open_interval(1, interval, samples, transforms(0, interval));
  constexpr size_t seeds_at_once = 64;  // Between two chances to stop.
  for (size_t at = 0, seeds = shape.degree(shape.seed()) + 1; at < seeds; at += seeds_at_once) {
    if (at != 0) task.advance(0, 1);
    recurrence.take(samples.columns, at, std::min(seeds_at_once, seeds - at), shape.seed());
  }
  for (u64 length = shape.seed(); length < shape.length; length *= 2) {
    const size_t known = shape.degree(length);
    const size_t last = 2 * shape.degree(2 * length);
    const size_t values = shape.size_for(last);
    shift.set(samples, known, values, transforms(1, values));
    shift.shift(known + 1, last - known, samples, known + 1, transforms(2, values));
    recurrence.take(samples.columns, last + 1, 1, length);  // One more than a full transform holds.
    recurrence.join(samples.columns, last / 2 + 1);
  }

  if (slices > 1) shift.set(samples, degree, size, transforms(1, size));
  sink(0, 0, samples.columns, std::min<u64>(shape.count, degree + 1));
  Tickets tickets{1};
  const Task each_slice = spaces.size() == 1 ? transforms(2, size) : transforms(2, size).alone();
  parallel_for(task, spaces.size(), [&](u64 strand) {
    for (u64 slice = tickets.take(); slice < slices; slice = tickets.take()) {
      const u64 first = degree + 1 + (slice - 1) * (size - degree);
      const size_t count = std::min<u64>(size - degree, shape.count - first);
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
  static constexpr unsigned constants = 0;

  const Ring& ring;
  Value start;

  void take(Buffer<Value>* columns, size_t first, size_t count, u64 length) const {
    for (size_t i = first; i < first + count; ++i)
      columns[0][i] = progression_product(ring, ring.add(start, residue(ring, i * length + 1)), ring.one(), length);
  }

  void join(Buffer<Value>* columns, size_t count) const {
    for (size_t i = 0; i < count; ++i) columns[0][i] = ring.mul(columns[0][2 * i], columns[0][2 * i + 1]);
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
