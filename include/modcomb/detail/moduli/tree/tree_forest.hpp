// Part of the method `tree`: a forest of remainder trees side by side, which bounds the memory and gives each thread a
// tree. Each tree has about as many words of terms as all the moduli have together. One running factorial, modulo the
// product of all the moduli, joins the trees. It jumps over a long stretch that has no points, by being made afresh
// from its primes.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/moduli/tree/remainder_tree.hpp"
#include "modcomb/detail/moduli/tree/tree_long_factorial.hpp"

namespace modcomb::detail {

/// Trees and their transforms are sized for at least this many words, however short the moduli are.
inline constexpr size_t min_tree_words = 2048;

/// A jump to n! takes as long as multiplying terms that have jump_bits * n bits in all.
inline constexpr u64 jump_bits = 3;

class Forest {
 public:
  /// For the points from `first` to before `end`, whose moduli have at most `words` in all.
  Forest(const TreePoints& points, size_t first, size_t end, size_t words, const Task& task)
      : points_(points),
        next_(first),
        end_(end),
        last_(points.x(end - 1)),
        words_(std::max(words, min_tree_words)),
        task_(task),
        transforms_(LongProducts::transforms_for(words_ + 8)),
        products_(transforms_, task) {
    std::vector<Natural> halves(2);
    const size_t bounds[] = {first, (first + end) / 2, end};
    parallel_for(task, 2, [&](u64 half) {
      halves[half] =
          LongProducts(transforms_, task.alone()).product_of(bounds[half], bounds[half + 1], points.multiply);
    });
    moduli_ = products_.product(halves[0], halves[1]);
    inverse_ = LongModulus::minus_inverse(products_, moduli_, moduli_.size());
    modulus_.set(products_, moduli_, inverse_, 8);
    running_.value.push_back(1);
  }

  /// Hands the factorials for all the points to TreePoints::take.
  void run() {
    while (reached_ < last_) {
      if (worth_a_jump()) jump();
      run_wave();
    }
  }

 private:
  /// A tree for the terms start + 1 .. stop, and the points from `first` to before `end`.
  struct Slot {
    u64 start;
    u64 stop;
    size_t first;
    size_t end;
    std::unique_ptr<RemainderTree> tree;
    Shifted terms{};
    Shifted before{};
  };

  /// Only true factorials can be made from their primes. The squarings cost about as much as a tree.
  bool worth_a_jump() const {
    const u64 x = points_.x(next_);
    return points_.sequence.naturals() && (x - reached_) * bit_length(x) > jump_bits * x + 64 * words_;
  }

  void jump() {
    const u64 target = points_.x(next_) - 1;
    running_ = long_factorial(target, modulus_, transforms_, words_, task_.part(target - reached_, last_));
    reached_ = target;
  }

  /// A wave is a tree for each thread. The trees have equally many terms, chosen so that the last wave is full too.
  std::vector<Slot> next_wave() {
    const u64 term_bits = bit_length(std::max(points_.sequence.term(1), points_.sequence.term(last_)));
    const u64 waves = (last_ - reached_) / (64 * words_ / term_bits * task_.threads) + 1;
    const u64 span = (last_ - reached_) / (waves * task_.threads) + 1;
    std::vector<Slot> wave;
    do {
      Slot slot{reached_, std::min(last_, reached_ + span), next_, next_,
                std::make_unique<RemainderTree>(points_, transforms_, task_)};
      while (slot.end < end_ && points_.x(slot.end) <= slot.stop) ++slot.end;
      next_ = slot.end;
      reached_ = slot.stop;
      wave.push_back(std::move(slot));
    } while (wave.size() < task_.threads && reached_ < last_ && !worth_a_jump());
    return wave;
  }

  void run_wave() {
    std::vector<Slot> wave = next_wave();
    const bool goes_on = reached_ < last_ && !worth_a_jump();
    const auto carries_on = [&](const Slot& slot) { return goes_on || slot.stop != reached_; };
    parallel_for(task_, wave.size(), [&](u64 i) {
      Slot& slot = wave[i];
      slot.terms = slot.tree->build(slot.start, slot.stop, slot.first, slot.end, carries_on(slot));
    });
    for (Slot& slot : wave) {
      slot.before = std::exchange(running_, {});
      if (carries_on(slot)) running_ = modulus_.product(products_, slot.before, slot.terms);
    }
    parallel_for(task_, wave.size(), [&](u64 i) {
      wave[i].tree->descend(wave[i].before);
      task_.advance(wave[i].stop - wave[i].start, last_);
    });
  }

  const TreePoints& points_;
  size_t next_;  ///< The first point that no tree has taken.
  const size_t end_;
  const u64 last_;
  const size_t words_;
  const Task task_;
  const Convolution transforms_;
  LongProducts products_;
  Natural moduli_;
  Natural inverse_;
  LongModulus modulus_;
  u64 reached_ = 0;
  Shifted running_;  ///< The factorial of reached_, modulo moduli_.
};

}  // namespace modcomb::detail
