// A batch of ratios on words. A few huge n should not decide the method for many small ones, so a slow batch is also
// tried as two, by size.
#pragma once

#include <memory>
#include <vector>

#include "modcomb/detail/ratio/batch/uniform_batch.hpp"

namespace modcomb::detail {

class BatchJob final : public Job {
 public:
  /// `out` may be the same array as an operand.
  BatchJob(WordModulus& modulus, const BatchQueries& queries, u64* out)
      : modulus_(modulus), queries_(queries), out_(out), together_(modulus, queries) {}

  void plan(Steps& steps) override {
    const size_t first = steps.size();
    const double budget = steps.budget();
    together_.plan(steps);
    ns_ = together_.ns();
    apart_ = false;
    if (ns_ < split_ns || 16 * real(queries_.count) > budget || !split()) return;
    steps.rewind(first);
    Estimate copies = overhead(0);
    copies.kept_bytes = 16 * real(queries_.count);
    steps.add(modulus_.whole, copies);
    for (const Half& half : halves_) half.job->plan(steps);
    apart_ = steps.total(first).ns < 0.7 * ns_;
    if (apart_) {
      ns_ = steps.total(first).ns;
      return;
    }
    for (Half& half : halves_) half = {};
    steps.rewind(first);
    together_.plan(steps);
  }

  void run(const Task& task) override {
    if (!apart_) return together_.run(out_, task);
    for (const Half& half : halves_) {
      // The halves share their tables, so the second is planned again after the first has built its own.
      const Task part = task.part(half.job->ns_, ns_);
      modulus_.context.run(*half.job, {&part});
    }
    size_t next[2] = {};
    for (size_t i = 0; i < queries_.count; ++i) {
      const size_t half = side(i);
      out_[i] = halves_[half].ns[next[half]++];
    }
  }

 private:
  /// A batch whose estimate is below this is not worth splitting.
  static constexpr double split_ns = 1e8;

  struct Half {
    std::vector<u64> ns;  ///< The operands n, which the answers overwrite.
    std::vector<u64> ks;
    std::unique_ptr<BatchJob> job;
  };

  size_t side(size_t i) const { return bit_length(queries_.ratio(i).top) > middle_bits_ ? 1 : 0; }

  /// Fills the halves, and returns true, if the tops differ enough. The split is midway between two bit lengths: that
  /// of the largest top, and that of the smallest once the lowest sixteenth of the queries is set aside.
  bool split() {
    size_t by_bits[65] = {};
    for (size_t i = 0; i < queries_.count; ++i) ++by_bits[bit_length(queries_.ratio(i).top)];
    unsigned low = 0;
    for (size_t below = by_bits[0]; below <= queries_.count / 16; below += by_bits[low]) ++low;
    const unsigned high = bit_length(together_.top);
    if (high - low < 6) return false;
    middle_bits_ = (low + high) / 2;
    size_t sizes[2] = {};
    for (unsigned bits = 0; bits <= high; ++bits) sizes[bits > middle_bits_ ? 1 : 0] += by_bits[bits];
    for (size_t half = 0; half < 2; ++half) {
      halves_[half] = {};
      halves_[half].ns.reserve(sizes[half]);
      halves_[half].ks.reserve(sizes[half]);
    }
    for (size_t i = 0; i < queries_.count; ++i) {
      Half& half = halves_[side(i)];
      half.ns.push_back(queries_.ns[i]);
      half.ks.push_back(queries_.ks[i]);
    }
    for (Half& half : halves_) {
      const BatchQueries some{queries_.form, half.ns.data(), half.ks.data(), half.ns.size()};
      half.job = std::make_unique<BatchJob>(modulus_, some, half.ns.data());
    }
    return true;
  }

  WordModulus& modulus_;
  BatchQueries queries_;
  u64* out_;
  UniformBatch together_;
  bool apart_ = false;
  unsigned middle_bits_ = 0;
  Half halves_[2];
  double ns_ = 0;
};

}  // namespace modcomb::detail
