// A forest of remainder trees side by side, over the steps of a recurrence. It bounds the memory and gives each thread
// a tree. One running stretch, modulo the product of the moduli still to come, joins the trees.
//
// A wave is a tree for each thread. It is built, then the running stretch is carried past it, and then it is descended.
// Three waves are under way at once, one at each stage, so that the other threads need not wait while one carries.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "modcomb/detail/formula/series/tree/forest_shape.hpp"

namespace modcomb::detail {

class StretchForest {
 public:
  /// The points ascend, and their moduli have `moduli_bits` in all.
  StretchForest(const Recurrence<mpz_class>& recurrence, std::span<SeriesPoint* const> points, u64 moduli_bits,
                double budget_bytes, const Task& task)
      : points_(points),
        task_(task),
        last_(points.back()->steps),
        bits_left_(moduli_bits),
        step_bits_(step_bits(recurrence, last_)),
        shape_(real(moduli_bits) / 64 + 1, real(last_) * step_bits_ / 64, budget_bytes, task.threads),
        tree_steps_(static_cast<u64>(64 * shape_.tree_stretch / step_bits_) + 1),
        work_(real(last_) * step_bits_ + real(moduli_bits)),
        sieve_(recurrence, points, static_cast<u32>(std::min<u64>({tree_steps_, last_, FactorSieve::max_prime})), task),
        transforms_(LongProducts::transforms_for(shape_.transformed_words())),
        setting_{recurrence, sieve_, transforms_, step_bits_},
        arithmetic_(transforms_, task) {}

  /// Gives each point its value.
  void run() {
    if (task_.threads == 1) {
      for (Wave wave; !(wave = next_wave()).empty(); wave.clear()) {
        build(wave[0]);
        carry(wave);
        descend(wave[0]);
      }
      return;
    }
    Wave to_build = next_wave();
    Wave to_carry;
    Wave to_descend;
    while (!to_build.empty() || !to_carry.empty() || !to_descend.empty()) {
      parallel_for(task_, 1 + to_build.size() + to_descend.size(), [&](u64 job) {
        if (job == 0) return carry(to_carry);
        if (job <= to_build.size()) return build(to_build[job - 1]);
        descend(to_descend[job - 1 - to_build.size()]);
      });
      to_descend = std::exchange(to_carry, std::exchange(to_build, next_wave()));
    }
  }

 private:
  struct Slot {
    std::unique_ptr<StretchTree> tree;
    bool has_points;
    size_t end;      ///< The first point of the later trees.
    u64 bits_after;  ///< Of the moduli of the later trees.
    LongStretch stretch{};
    LongStretch before{};
  };
  using Wave = std::vector<Slot>;

  Wave next_wave() {
    Wave wave;
    while (wave.size() < task_.threads && next_ < points_.size()) {
      const u64 start = reached_;
      const size_t first = next_;
      reached_ += std::min(tree_steps_, last_ - start);
      u64 bits = 0;
      for (; next_ < points_.size() && points_[next_]->steps <= reached_; ++next_) {
        const u64 more = bits_in(points_[next_]->modulus);
        if (next_ != first && real(bits + more) > 64 * shape_.tree_moduli) {
          reached_ = points_[next_]->steps;
          break;
        }
        bits += more;
      }
      bits_left_ -= bits;
      const Task part = task_.alone().part(real(reached_ - start) * step_bits_ + real(bits), work_);
      wave.push_back(
          {std::make_unique<StretchTree>(setting_, start, reached_, points_.subspan(first, next_ - first), part),
           next_ != first, next_, bits_left_});
    }
    return wave;
  }

  void build(Slot& slot) const { slot.stretch = slot.tree->build(slot.end < points_.size()); }

  static void descend(Slot& slot) {
    slot.tree->descend(std::move(slot.before));
    slot.tree.reset();
  }

  void carry(Wave& wave) {
    for (Slot& slot : wave) {
      if (slot.has_points) slot.before = running_;
      if (slot.end == points_.size()) return;
      // The moduli that have been passed are dropped whenever that lets the transforms be shorter.
      if (moduli_ == 0 || LongDivisor::size_for(slot.bits_after / 64 + 1) < LongDivisor::size_for(words_in(moduli_))) {
        const auto modulus = [&](size_t i) -> const mpz_class& { return points_[i]->modulus; };
        moduli_ = arithmetic_.products.product_of(slot.end, points_.size(), modulus);
        arithmetic_.divisor.set(moduli_);
      }
      running_ = arithmetic_.joined_and_reduced(std::move(running_), std::exchange(slot.stretch, {}));
    }
  }

  const std::span<SeriesPoint* const> points_;
  const Task task_;
  const u64 last_;
  u64 reached_ = 0;  ///< The first step that no tree has taken.
  size_t next_ = 0;  ///< The first point that no tree has taken.
  u64 bits_left_;    ///< Of the moduli from that point on.
  const double step_bits_;
  const ForestShape shape_;
  const u64 tree_steps_;
  const double work_;  ///< Progress is counted in bits of steps and moduli.
  const FactorSieve sieve_;
  const Convolution transforms_;
  const TreeSetting setting_;
  StretchArithmetic arithmetic_;
  mpz_class moduli_;              ///< A multiple of the moduli past the carried trees, or 0 before the first.
  LongStretch running_{1, 1, 0};  ///< The steps of the carried trees, modulo moduli_.
};

}  // namespace modcomb::detail
