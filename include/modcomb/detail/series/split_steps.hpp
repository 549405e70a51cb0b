// The exact stretch of many steps of a recurrence, by binary splitting.
//
// The two halves are found in the same way and then joined, so the two sides of each product are alike in size. A
// result of n bits costs O(M(n) log N), where M is the time of a product (Haible and Papanikolaou, "Fast multiprecision
// evaluation of series of rational numbers"). See docs/algorithms.md, "Series".
#pragma once

#include <climits>

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/series/recurrence.hpp"

namespace modcomb::detail {

/// The integers that fit a long, which is the type that GMP multiplies by. Results count only until one overflows.
struct CheckedLongs {
  mutable bool overflowed = false;

  long add(long a, long b) const {
    overflowed |= __builtin_add_overflow(a, b, &a);
    return a;
  }

  long mul(long a, long b) const {
    overflowed |= __builtin_mul_overflow(a, b, &a);
    return a;
  }

  template <class Int>
  long from(const Int& x) const {
    overflowed |= x > LONG_MAX || x < -LONG_MAX;
    if (overflowed) return 0;
    return x < 0 ? -static_cast<long>(convert<u64>(Int(-x))) : static_cast<long>(convert<u64>(x));
  }

  template <class Int>
  StepPolynomial<long> from(const StepPolynomial<Int>& polynomial) const {
    StepPolynomial<long> result{from(polynomial.constant)};
    for (const auto& factor : polynomial.linear)
      result.linear.push_back({from(factor.start), from(factor.step), factor.times});
    for (const Int& coefficient : polynomial.rest) result.rest.push_back(from(coefficient));
    return result;
  }
};

template <class Int>
class BinarySplitting {
 public:
  /// No step's number may pass `end`.
  BinarySplitting(const Recurrence<Int>& recurrence, u64 end) : recurrence_(recurrence) {
    const CheckedLongs longs;
    in_longs_ = {longs.from(recurrence.above), longs.from(recurrence.below), longs.from(recurrence.weight),
                 recurrence.sums};
    fits_ = !longs.overflowed && end <= LONG_MAX;
  }

  SeriesStretch<Int> take(u64 first, u64 steps, const Task& task) {
    if (steps <= unsplit_steps) {
      task.advance(1, 1);
      return one_by_one(first, first + steps);
    }
    // Each level of the splitting counts for as much progress as another.
    const unsigned levels = bit_length(steps / unsplit_steps) + 1;
    const bool reports = steps >= reported_steps;
    const Task half = reports ? task.part(levels - 1, 2 * levels) : Task{};
    SeriesStretch<Int> all = take(first, steps / 2, half);
    append(all, take(first + steps / 2, steps - steps / 2, half));
    task.advance(1, reports ? levels : 1);
    return all;
  }

 private:
  /// Up to this many steps are taken one by one.
  static constexpr u64 unsplit_steps = 32;
  /// The halves of a stretch of fewer steps than this do not report their own progress.
  static constexpr u64 reported_steps = 256;

  /// Steps are joined in longs for as long as those hold them.
  SeriesStretch<Int> one_by_one(u64 j, u64 end) {
    SeriesStretch<Int> all{1, 1, 0};
    while (j != end) {
      const u64 begin = j;
      SeriesStretch<long> some{1, 1, 0};
      for (const CheckedLongs longs; fits_ && j != end; ++j) {
        const SeriesStretch<long> more = some.followed_by(longs, in_longs_.step(longs, static_cast<long>(j)));
        if (longs.overflowed) break;
        some = more;
      }
      if (j != begin) {
        append(all, some);
        continue;
      }
      const Int place = convert<Int>(j++);
      evaluate(recurrence_.above, place, step_.above);
      evaluate(recurrence_.below, place, step_.below);
      if (recurrence_.sums) evaluate(recurrence_.weight, place, step_.passed);
      step_.passed *= step_.below;
      append(all, step_);
    }
    return all;
  }

  /// SeriesStretch::followed_by in place, which seldom allocates.
  template <class Value>
  void append(SeriesStretch<Int>& all, const SeriesStretch<Value>& next) {
    if (recurrence_.sums) {
      scratch_ = all.above * next.passed;
      all.passed *= next.below;
      all.passed += scratch_;
    }
    all.above *= next.above;
    all.below *= next.below;
  }

  /// StepPolynomial::at in place.
  void evaluate(const StepPolynomial<Int>& polynomial, const Int& j, Int& value) {
    value = polynomial.constant;
    for (const auto& factor : polynomial.linear) {
      scratch_ = factor.step * j;
      scratch_ += factor.start;
      for (unsigned i = 0; i < factor.times; ++i) value *= scratch_;
    }
    if (polynomial.rest.empty()) return;
    scratch_ = polynomial.rest.back();
    for (size_t i = polynomial.rest.size() - 1; i-- > 0;) {
      scratch_ *= j;
      scratch_ += polynomial.rest[i];
    }
    value *= scratch_;
  }

  const Recurrence<Int>& recurrence_;
  Recurrence<long> in_longs_{};
  bool fits_ = false;  ///< Whether in_longs_ is the recurrence.
  SeriesStretch<Int> step_{};
  Int scratch_{};
};

/// The steps from number `first` on, for a type of unbounded integers. It runs on the calling thread.
template <class Int>
SeriesStretch<Int> split_steps(const Recurrence<Int>& recurrence, u64 first, u64 steps, const Task& task) {
  return BinarySplitting<Int>(recurrence, first + steps).take(first, steps, task);
}

}  // namespace modcomb::detail
