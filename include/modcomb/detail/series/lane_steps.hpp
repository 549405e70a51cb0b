// The method `direct` for a series: every step is taken, in O(N d) sums and at most 4 N products for degree d.
//
// The steps are cut into one stretch for each lane, and the lanes' stretches are joined at the end. Each polynomial
// goes from one j to the next by Newton's forward differences, which need no product and no division. So this works in
// any ring. See docs/algorithms.md, "Series".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/series/recurrence.hpp"
#include "modcomb/detail/simd/running.hpp"

namespace modcomb::detail {

/// Fewer steps than this do not pay for tables of differences. Their polynomials are evaluated at each j.
inline constexpr u64 min_lane_steps = 5;

/// A polynomial's values at consecutive integers, from a different start in each lane.
template <class Value>
struct DifferenceTable {
  Value* packs;  ///< Pack k is the k-th difference at the present j, times (-1)^k, so that a step only subtracts.
  size_t size;   ///< The degree plus one, or the number of values that will be read if that is less.

  /// Fills the table for the values from j on.
  template <class AnyLanes, class Pack>
  MODCOMB_INLINE void start(const AnyLanes& lanes, const StepPolynomial<Value>& polynomial, const Pack& j,
                            const Pack& one) const {
    constexpr size_t width = AnyLanes::width;
    Value* const end = packs + size * width;
    Pack x = j;
    for (Value* at = packs; at != end; at += width) {
      Pack value = lanes.broadcast(polynomial.constant);
      if (!polynomial.rest.empty()) {
        Pack sum = lanes.broadcast(polynomial.rest.back());
        for (size_t i = polynomial.rest.size() - 1; i-- > 0;)
          sum = lanes.add(lanes.mul(sum, x), lanes.broadcast(polynomial.rest[i]));
        value = lanes.mul(value, sum);
        x = lanes.add(x, one);
      }
      lanes.store(at, value);
    }
    for (const auto& factor : polynomial.linear) {
      const Pack step = lanes.broadcast(factor.step);
      x = lanes.add(lanes.broadcast(factor.start), lanes.mul(step, j));
      for (Value* at = packs; at != end; at += width, x = lanes.add(x, step)) {
        Pack square = x;
        for (unsigned times = factor.times; times != 0; times /= 2) {
          if (times % 2 != 0) lanes.store(at, lanes.mul(lanes.load(at), square));
          if (times > 1) square = lanes.mul(square, square);
        }
      }
    }
    take_differences(lanes);
  }

  /// Turns packs of consecutive values into the table for the first of them.
  template <class AnyLanes>
  MODCOMB_INLINE void take_differences(const AnyLanes& lanes) const {
    constexpr size_t width = AnyLanes::width;
    Value* const end = packs + size * width;
    for (Value* done = packs; done + width != end; done += width) {
      for (Value* at = end - width; at != done; at -= width)
        lanes.store(at, lanes.sub(lanes.load(at - width), lanes.load(at)));
    }
  }

  /// Returns the value at the present j, and moves on to j + 1.
  template <class AnyLanes>
  MODCOMB_INLINE typename AnyLanes::Pack next(const AnyLanes& lanes) const {
    constexpr size_t width = AnyLanes::width;
    const typename AnyLanes::Pack value = lanes.load(packs);
    if constexpr (std::is_integral_v<Value>) {
      typename AnyLanes::Pack lower = value;
#pragma GCC unroll 8
      for (size_t k = 1; k < unrolled; ++k) {
        if (k == size) return value;
        const typename AnyLanes::Pack higher = lanes.load(packs + k * width);
        lanes.store(packs + (k - 1) * width, lanes.sub(lower, higher));
        lower = higher;
      }
    }
    for (size_t k = unrolled; k < size; ++k)
      lanes.store(packs + (k - 1) * width,
                  lanes.sub(lanes.load(packs + (k - 1) * width), lanes.load(packs + k * width)));
    return value;
  }

  /// So many packs are reached without a loop.
  static constexpr size_t unrolled = std::is_integral_v<Value> ? 6 : 1;
};

/// One stretch in each lane, all taken together.
template <class Ring>
class LaneStretches {
 public:
  using Value = typename Ring::Value;

  LaneStretches(const Ring& ring, const Recurrence<Value>& recurrence)
      : ring_(ring), recurrence_(recurrence), width_(running_width(ring)) {}

  /// The number of lanes, a power of two.
  size_t width() const { return width_; }

  /// Takes consecutive stretches from step `first` on. Each has `length` steps, and the first `longer` have one more.
  /// The lanes have at least one step between them.
  MODCOMB_NOINLINE void take(u64 first, u64 length, size_t longer) {
    length_ = length;
    longer_ = longer;
    starts_[0] = ring_.from(first);
    if (width_ > 1) {
      const Value gap = ring_.from(length);
      const Value long_gap = ring_.add(gap, ring_.one());
      for (size_t i = 1; i < width_; ++i) starts_[i] = ring_.add(starts_[i - 1], i <= longer ? long_gap : gap);
    }
    const RecurrenceShape shape = recurrence_.shape();
    const unsigned degrees[] = {shape.above, shape.below, shape.sums ? shape.weight : 0};
    size_t packs = 0;
    for (size_t i = 0; i < 3; ++i) {
      tables_[i].size = std::min<u64>(degrees[i] + u64{1}, length + (longer != 0));
      packs += tables_[i].size;
    }
    if (packs > local_packs) spilled_.hold(packs * width_);
    tables_[0].packs = packs > local_packs ? spilled_.data() : local_;
    for (size_t i = 1; i < 3; ++i) tables_[i].packs = tables_[i - 1].packs + tables_[i - 1].size * width_;

    if (width_ == 1) return walk_scalars();
    with_running_vectors(ring_, [this](const auto& lanes) MODCOMB_INLINE {
      this->walk(lanes);
      return size_t{1};
    });
  }

  SeriesStretch<Value> operator[](size_t lane) const {
    const auto& result = results_[lane < longer_];
    return {result[0][lane], result[1][lane], result[2][lane]};
  }

 private:
  static constexpr size_t max_width = std::is_integral_v<Value> ? 64 / sizeof(Value) : 1;
  /// Tables of up to so many packs in all need no allocation.
  static constexpr size_t local_packs = std::is_integral_v<Value> ? 48 : 16;

  /// A word ring's operations are a few instructions each, and belong in the loop.
  void walk_scalars() requires(!std::is_integral_v<Value>) { walk(ScalarLanes<Ring>{ring_}); }
  __attribute__((flatten)) void walk_scalars() requires std::is_integral_v<Value> { walk(ScalarLanes<Ring>{ring_}); }

  template <class AnyLanes>
  MODCOMB_INLINE void walk(const AnyLanes& lanes) {
    using Pack = typename AnyLanes::Pack;
    const bool sums = recurrence_.sums;
    const Pack one = lanes.broadcast(ring_.one());
    const StepPolynomial<Value>* const polynomials[] = {&recurrence_.above, &recurrence_.below, &recurrence_.weight};
    for (size_t i = 0; i < (sums ? 3 : 2); ++i)
      tables_[i].start(lanes, *polynomials[i], Pack(lanes.load(starts_)), one);

    // Copies stay in registers, across the stores to the tables.
    const DifferenceTable<Value> aboves = tables_[0];
    const DifferenceTable<Value> belows = tables_[1];
    const DifferenceTable<Value> weights = tables_[2];
    const bool divides = recurrence_.below.degree() != 0 || !(*belows.packs == ring_.one());
    const bool weighted = weights.size > 1;  // A constant weight is applied once, at the end.
    const RunningLanes<AnyLanes> running(lanes, ring_);
    auto above = running.from(one);
    auto below = running.from(one);
    auto passed = running.from(lanes.broadcast(Value{}));
    for (size_t extra = 0; extra <= (longer_ != 0); ++extra) {
      for (u64 left = extra == 0 ? length_ : 1; left != 0; --left) {
        const auto term = weighted ? running.mul(above, weights.next(lanes)) : above;
        above = running.mul(above, aboves.next(lanes));
        if (divides) {
          const Pack factor = belows.next(lanes);
          below = running.mul(below, factor);
          if (sums) passed = running.add_mul(passed, term, factor);
        } else if (sums) {
          passed = running.add(passed, term);
        }
      }
      lanes.store(results_[extra][0], running.to(above));
      lanes.store(results_[extra][1], running.to(below));
      lanes.store(results_[extra][2],
                  running.to(running.mul(passed, sums && !weighted ? Pack(lanes.load(weights.packs)) : one)));
    }
  }

  alignas(64) Value local_[local_packs * max_width];
  alignas(64) Value starts_[max_width];
  alignas(64) Value results_[2][3][max_width];  ///< The members of the stretches after `length` steps, and one more.
  const Ring& ring_;
  const Recurrence<Value>& recurrence_;
  size_t width_;
  u64 length_ = 0;
  size_t longer_ = 0;
  DifferenceTable<Value> tables_[3];  ///< Above, below and weight.
  Buffer<Value> spilled_;
};

/// The steps from number `first` on, on this thread.
template <class Ring, class Value>
MODCOMB_NOINLINE SeriesStretch<Value> lane_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first,
                                                 u64 steps) {
  if (steps == 0) return {ring.one(), ring.one(), Value{}};
  if (steps < min_lane_steps) {
    SeriesStretch<Value> all = recurrence.step(ring, ring.from(first));
    for (u64 done = 1; done < steps; ++done)
      all = all.followed_by(ring, recurrence.step(ring, ring.from(first + done)));
    return all;
  }
  LaneStretches<Ring> stretches(ring, recurrence);
  const size_t width = stretches.width();
  stretches.take(first, steps >> bit_length(width / 2), steps & (width - 1));
  SeriesStretch<Value> all = stretches[0];
  for (size_t lane = 1; lane < std::min<u64>(width, steps); ++lane) all = all.followed_by(ring, stretches[lane]);
  return all;
}

/// lane_steps for any number of steps: in slices, on the task's threads, and with progress.
template <class Ring, class Value>
SeriesStretch<Value> long_lane_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps,
                                     const Task& task) {
  constexpr u64 slice = std::is_integral_v<Value> ? u64{1} << 17 : u64{1} << 11;
  if (steps <= slice) {
    task.advance(1, 1);
    return lane_steps(ring, recurrence, first, steps);
  }
  // Matrices do not commute, so the slices' stretches wait to be joined in order, this many at a time.
  const u64 round = 256 * u64{task.threads};
  std::vector<SeriesStretch<Value>> parts(std::min(round, (steps - 1) / slice + 1));
  SeriesStretch<Value> all{ring.one(), ring.one(), Value{}};
  for (u64 done = 0; done < steps;) {
    const u64 count = std::min(steps - done, round * slice);
    for_slices(task.part(count, steps), count, slice, [&](u64 at, size_t length) {
      parts[at / slice] = lane_steps(ring, recurrence, first + done + at, length);
    });
    for (size_t i = 0; i * slice < count; ++i) all = all.followed_by(ring, parts[i]);
    done += count;
  }
  return all;
}

}  // namespace modcomb::detail
