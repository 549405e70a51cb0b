// Sample shifting: from a polynomial's values at 0 .. d to its values at later integers, by Lagrange's formula.
//
//   f(x) = x (x - 1) ... (x - d) * sum over j of w_j / (x - j),   w_j = (-1)^(d - j) f(j) / (j! (d - j)!)
//
// Only the integers from 1 to the last x are ever inverted.
#pragma once

#include "modcomb/poly/middle_product.hpp"

namespace modcomb::detail {

template <class Ring>
class SampleShift {
 public:
  using Value = typename Ring::Value;

  /// Work space, for one caller at a time.
  struct Scratch {
    Buffer<Value> up, down, reciprocals;
    typename MiddleProduct<Ring>::Scratch product;
  };

  SampleShift(const Ring& ring, size_t max_degree, size_t max_size)
      : ring_(ring),
        product_(ring, max_size),
        max_size_(max_size),
        weights_(max_degree + 1),
        inverse_factorials_(max_degree + 1) {
    fill_progression(ring, inverse_factorials_.data(), max_degree, ring.one(), ring.one());
    products_and_inverses(ring, weights_.data(), inverse_factorials_.data(), max_degree);
  }

  /// Takes f(0) .. f(degree). Later calls of `values` may ask for size - degree points, where size >= 2 degree.
  void set(const Value* samples, size_t degree, size_t size, const Task& task) {
    degree_ = degree;
    Value* weights = weights_.data();
    std::reverse_copy(inverse_factorials_.data(), inverse_factorials_.data() + degree + 1, weights);
    for (size_t j = (degree + 1) % 2; j < degree; j += 2) weights[j] = ring_.sub({}, weights[j]);
    multiply_arrays(ring_, weights, weights, inverse_factorials_.data(), degree + 1);
    multiply_arrays(ring_, weights, weights, samples, degree + 1);
    product_.set(weights, degree + 1, size, task);
  }

  /// out[i] = f(first + i) for i < count, where first > degree.
  void values(u64 first, size_t count, Value* out, Scratch& scratch, const Task& task) const {
    for (Buffer<Value>* buffer : {&scratch.up, &scratch.down, &scratch.reciprocals}) buffer->resize(max_size_ + 1);
    Value *up = scratch.up.data(), *down = scratch.down.data(), *reciprocals = scratch.reciprocals.data();
    const size_t window = count + degree_;
    fill_progression(ring_, down, window, residue(ring_, first - degree_), ring_.one());
    products_and_inverses(ring_, up, down, window, task.part(1, 8));
    multiply_arrays(ring_, reciprocals, up, down + 1, window);
    product_.apply(reciprocals, count, out, scratch.product, task.part(7, 8));
    multiply_arrays(ring_, out, out, up + degree_ + 1, count);
    multiply_arrays(ring_, out, out, down, count);
  }

 private:
  Ring ring_;
  MiddleProduct<Ring> product_;
  size_t max_size_;
  Buffer<Value> weights_, inverse_factorials_;
  size_t degree_ = 0;
};

}  // namespace modcomb::detail
