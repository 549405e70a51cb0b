// Sample shifting: from a polynomial's values at 0 .. d to its values at later integers, by Lagrange's formula.
//
//   f(x) = x (x - 1) ... (x - d) * sum over j of w_j / (x - j),   w_j = (-1)^(d - j) f(j) / (j! (d - j)!)
//
// The sum is a middle product, so O(d) new values cost O(d log d). Only the integers from 1 to the last x are ever
// inverted. An interval here is a range of those integers, with their running products and inverses.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>

#include "modcomb/detail/poly/middle_product.hpp"
#include "modcomb/detail/simd/inverses.hpp"

namespace modcomb::detail {

/// Shifts K polynomials of one degree together. They share the transform of the reciprocals.
template <class Ring, size_t K>
class SampleShift {
 public:
  using Value = typename Ring::Value;

  /// Work space, for one caller at a time.
  struct Space {
    Buffer<Value> columns[K];  ///< Values of each polynomial.
    u64 start = 0;             ///< The interval is the `count` integers from `start`.
    size_t count = 0;
    Buffer<Value> up;           ///< up[i] = start (start + 1) ... (start + i).
    Buffer<Value> down;         ///< down[i] = 1 / up[i - 1], and down[0] = 1.
    Buffer<Value> reciprocals;  ///< reciprocals[i] = 1 / (start + i).
    typename MiddleProduct<Ring>::Scratch scratch;
    typename MiddleProduct<Ring>::Fixed transformed;  ///< The reciprocals, where K > 1.
  };

  /// Bit c of `constants` says that polynomial c is a constant, which is only copied.
  SampleShift(const Ring& ring, size_t max_degree, size_t max_size, unsigned constants)
      : ring_(ring), product_(ring, max_size), max_size_(max_size), weights_(max_degree + 1), constants_(constants) {}

  /// Computes the interval of `count` integers from `start`, unless the space's present interval begins with them.
  void open_interval(u64 start, size_t count, Space& space, const Task& task) const {
    if (start == space.start && count <= space.count) return task.advance(1, 1);
    space.start = start;
    space.count = count;
    space.up.hold(max_size_);
    space.down.hold(max_size_);
    space.reciprocals.hold(max_size_);
    for_seeded_slices(
        ring_, task, count, cached_values,
        [&](u64 at) { return progression_product(ring_, residue(ring_, start + at), ring_.one(), cached_values); },
        [&](u64 at, size_t length, const Value& seed) { return fill_interval(space, at, length, seed); });
  }

  /// Takes f(0) .. f(degree) from the space's columns. Its interval must start at 1 and be longer than the degree.
  /// `shift` may then ask for size - degree points, where size >= 2 degree.
  void set(const Space& space, size_t degree, size_t size, const Task& task) {
    degree_ = degree;
    size_ = size;
    const Value* inverse_factorials = space.down.data();
    for (size_t c = 0; c < K; ++c) {
      if (is_constant(c)) {
        values_[c] = space.columns[c][0];
        task.advance(1, K);
        continue;
      }
      for_slices(task.part(0, 1), degree + 1, cached_values, [&](u64 at, size_t count) {
        Value* weights = &weights_[at];
        const Value* const end = inverse_factorials + degree + 1 - at;
        std::reverse_copy(end - count, end, weights);
        for (size_t j = (degree + 1) % 2; j < count; j += 2) weights[j] = ring_.sub({}, weights[j]);
        multiply_arrays(ring_, weights, weights, inverse_factorials + at, count);
        multiply_arrays(ring_, weights, weights, &space.columns[c][at], count);
      });
      product_.fix(fixed_[c], weights_.data(), degree + 1, size, task.part(1, K));
    }
  }

  /// Writes f(first + i) to entry at + i of each column, for i < count, where first > degree.
  void shift(u64 first, size_t count, Space& space, size_t at, const Task& task) const {
    open_interval(first - degree_, count + degree_, space, task.part(1, 8));
    const Value* up = space.up.data();
    const Value* down = space.down.data();
    if constexpr (K > 1)
      product_.fix_long(space.transformed, space.reciprocals.data(), count + degree_, size_, task.part(1, 8));
    for (size_t c = 0; c < K; ++c) {
      Value* out = &space.columns[c][at];
      if constexpr (K == 1) {
        product_.slide(fixed_[c], space.reciprocals.data(), count, out, space.scratch, task.part(7, 8));
      } else if (is_constant(c)) {
        std::fill_n(out, count, values_[c]);
        task.advance(6, 8 * K);
        continue;
      } else {
        product_.slide(fixed_[c], space.transformed, count, out, space.scratch, task.part(6, 8 * K));
      }
      for_slices(task.part(0, 1), count, cached_values, [&](u64 i, size_t length) {
        multiply_arrays(ring_, out + i, out + i, up + degree_ + i, length);
        multiply_arrays(ring_, out + i, out + i, down + i, length);
      });
    }
  }

 private:
  static constexpr u64 cached_values = 4096;

  bool is_constant(size_t c) const { return K > 1 && (constants_ >> c) % 2 != 0; }

  /// Fills one slice of the interval, given the product of the integers before it. Returns the product through its end.
  Value fill_interval(Space& space, size_t at, size_t length, const Value& seed) const {
    Value* const up = &space.up[at];
    Value* const down = &space.down[at];
    Value* const reciprocals = &space.reciprocals[at];
    fill_progression(ring_, down, length, residue(ring_, space.start + at), ring_.one());
    const Value last = sweep_both_ways(ring_, down, up, length, seed);
    std::copy_n(down + 1, length - 1, reciprocals);
    reciprocals[length - 1] = last;
    reciprocals[0] = ring_.mul(reciprocals[0], seed);
    multiply_arrays(ring_, reciprocals + 1, reciprocals + 1, up, length - 1);
    return up[length - 1];
  }

  Ring ring_;
  MiddleProduct<Ring> product_;
  typename MiddleProduct<Ring>::Fixed fixed_[K];
  size_t max_size_;
  Buffer<Value> weights_;
  unsigned constants_;
  Value values_[K] = {};  ///< Of the constant polynomials.
  size_t degree_ = 0;
  size_t size_ = 0;
};

}  // namespace modcomb::detail
