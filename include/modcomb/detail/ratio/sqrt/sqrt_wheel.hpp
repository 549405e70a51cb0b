// Part of `sqrt`: the wheel, which gives several factorials below a large prime from one sequence of blocks, a third as
// long as the largest factorial.
//
// x! is powers of 2 and 3 times the product of W(x / s) over all s = 2^a 3^b, where W(y) is the product of the integers
// up to y that are prime to 6. Those are 6i + 1 and -(-6i + 1), so W(y) is, but for a sign and a power of 6, a stretch
// of the one sequence i + 1/6 on both sides of i = 0.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/plan/block_costs.hpp"
#include "modcomb/detail/ratio/ratio_runs.hpp"

namespace modcomb::detail {

/// How many integers up to y are 1 modulo 6, and how many are -1.
inline u64 wheel_ups(u64 y) { return (y + 5) / 6; }
inline u64 wheel_downs(u64 y) { return (y + 1) / 6; }
inline u64 wheel_length(u64 y) { return wheel_ups(y) + wheel_downs(y); }

/// The block length and the cost of a wheel for `factorials` factorials up to top!. A block of 0 says that no wheel
/// applies.
inline Blocking wheel_blocking(const RingCosts& ring, u64 top, size_t factorials, const Conditions& conditions) {
  const u64 length = wheel_length(top);
  Blocking blocking = best_blocking(ring, length, ring.product_ns(real(length)), conditions);
  if (blocking.block == 0) return blocking;
  const double count = real(length / blocking.block);
  const Cost kept = memory_cost((count + 1) * ring.value_bytes);
  // Each end of a long stretch is a quarter of a block from a kept product, on average.
  const double halvings = bit_length(length / blocking.block);
  const double ways = halvings * (2 * halvings / 3 + 6) * ring.product_ns(real(blocking.block) / 4);
  blocking.ns += kept.ns + 2 * count * ring.lane_ns + real(factorials) * (ways + 3000 * ring.chain_ns);
  blocking.bytes += kept.bytes;
  if (blocking.bytes > conditions.budget) blocking.block = 0;
  return blocking;
}

template <class Ring>
class Wheel {
 public:
  using Value = typename Ring::Value;

  /// The top is below 2^62 and below the prime, which is 5 or more.
  Wheel(const Ring& ring, u64 top, u64 block, const Task& task)
      : ring_(ring),
        block_(block),
        count_(wheel_length(top) / block),
        middle_(wheel_downs(top)),
        first_(ring.sub(ring.inverse(residue(ring, u64{6})), residue(ring, middle_))),
        kept_(count_),
        before_group_(count_ / group + 2) {
    Value* const blocks = kept_.data();
    sample_blocks(
        ring, {block, count_}, ConsecutiveProducts<Ring>{ring, ring.sub(first_, ring.one())}, task,
        [=](u64, u64 at, Buffer<Value>* products, size_t count) { std::copy_n(products->data(), count, blocks + at); });
    for_slices(task.part(0, 1), count_, group, [&](u64 at, size_t count) {
      sweep(ring, Direction::up, blocks + at, blocks + at, count, ring.one());
      before_group_[at / group + 1] = blocks[at + count - 1];
    });
    before_group_[0] = ring.one();
    for (size_t i = 1; i * group < count_; ++i) before_group_[i] = ring.mul(before_group_[i - 1], before_group_[i]);
  }

  /// Multiplies the fraction by x! to a power, for x up to the top.
  template <class Exponent>
  void multiply(Fraction<Ring>& fraction, u64 x, const Exponent& exponent, const Task& task) const {
    std::vector<u64> ends;
    u64 sixes = 0;
    u64 twos = 0;
    u64 threes = 0;
    u64 downs = 0;
    for (u64 part = x; part != 0; part /= 3) {
      threes += part / 3;
      for (u64 y = part; y != 0; y /= 2) {
        if (part == x) twos += y / 2;
        sixes += wheel_length(y);
        downs += wheel_downs(y);
        ends.push_back(y);
      }
    }
    std::vector<Value> sides(2 * ends.size());  // A numerator and a denominator for each end.
    for_slices((x < threaded_top ? task.alone() : task).part(0, 1), ends.size(), 1, [&](u64 i, size_t) {
      std::fill_n(sides.data() + 2 * i, 2, ring_.one());
      take_stretch(middle_ - wheel_downs(ends[i]), middle_ + wheel_ups(ends[i]), sides.data() + 2 * i);
    });
    Value above = ring_.mul(power(ring_, residue(ring_, u64{2}), sixes + twos),
                            power(ring_, residue(ring_, u64{3}), sixes + threes));
    Value below = downs % 2 == 0 ? ring_.one() : ring_.sub({}, ring_.one());
    for (size_t i = 0; i < ends.size(); ++i) {
      above = ring_.mul(above, sides[2 * i]);
      below = ring_.mul(below, sides[2 * i + 1]);
    }
    fraction.multiply(above, exponent);
    fraction.multiply(below, Exponent(-exponent));
  }

 private:
  /// Below this x, the terms between the kept products and the ends of x!'s stretches are not worth a thread.
  static constexpr u64 threaded_top = u64{1} << 24;
  /// The number of blocks in a group. Each group's running products are one sweep, independent of the others.
  static constexpr size_t group = 8192;

  /// Multiplies `side` by the terms numbered `from` to end - 1.
  void take_terms(u64 from, u64 end, Value& side) const {
    side =
        ring_.mul(side, progression_product(ring_, ring_.add(first_, residue(ring_, from)), ring_.one(), end - from));
  }

  /// Multiplies the fraction sides[0] / sides[1] by the terms numbered `from` to end - 1. A long stretch is a quotient
  /// of two running products, each found from the nearest kept one.
  void take_stretch(u64 from, u64 end, Value* sides) const {
    if (end - from <= block_ / 2) return take_terms(from, end, sides[0]);
    for (size_t side = 0; side < 2; ++side) {
      const u64 place = side == 0 ? end : from;
      const u64 nearest = std::min((place + block_ / 2) / block_, count_);
      const u64 at = nearest * block_;
      if (nearest != 0)
        sides[side] = ring_.mul(sides[side], ring_.mul(before_group_[(nearest - 1) / group], kept_[nearest - 1]));
      take_terms(std::min(at, place), std::max(at, place), sides[at <= place ? side : 1 - side]);
    }
  }

  const Ring& ring_;
  u64 block_;
  u64 count_;
  u64 middle_;          ///< The index of the term 1/6.
  Value first_;         ///< Term 0.
  Buffer<Value> kept_;  ///< Entry i is the product of the blocks of its group up to block i.
  std::vector<Value> before_group_;
};

}  // namespace modcomb::detail
