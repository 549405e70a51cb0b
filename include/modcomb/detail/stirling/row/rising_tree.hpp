// The coefficients of the rising factorial x (x+1) ... (x+n-1), which are row n of the Stirling numbers of the first
// kind, by a product tree. Nothing is divided, so any modulus will do. The lowest k of them take O(n log^2 k).
//
// Source: von zur Gathen and Gerhard, "Modern Computer Algebra", section 10.1.
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/simd/word_lanes.hpp"
#include "modcomb/detail/stirling/row/polynomial_product.hpp"

namespace modcomb::detail {

/// Up to this many linear factors are multiplied in one at a time, which is quicker than by transforms.
inline constexpr u64 rising_leaf_factors(bool word) { return word ? 127 : 31; }

/// to[i] = from[i - 1] + constant from[i], for i < count: terms of a product by x + constant.
template <class Ring, class Value>
MODCOMB_NOINLINE void times_linear(const Ring& ring, Value* to, const Value* from, const Value& constant,
                                   size_t count) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    lanes.store(to + i,
                lanes.add(lanes.load(from + i - 1), lanes.mul(lanes.load(from + i), lanes.broadcast(constant))));
  });
}

/// The lowest `terms` coefficients, or all if they are fewer, of the product of x + i for `count` values of i from
/// `first` up. One factor at a time.
template <class Ring, class Value = typename Ring::Value>
std::vector<Value> rising_by_factors(const Ring& ring, u64 first, size_t count, size_t terms) {
  terms = std::min(terms, count + 1);
  const size_t width = vector_width(ring);
  const auto in_whole_packs = [width](size_t length) { return (length + width - 1) & ~(width - 1); };
  std::vector<Value> rows(2 * (in_whole_packs(terms) + 1));
  Value* from = &rows[1];
  Value* to = from + rows.size() / 2;
  *from = ring.one();
  Value constant = ring.from(first);
  for (size_t i = 0; i < count; ++i) {
    times_linear(ring, to, from, constant, in_whole_packs(std::min(i + 2, terms)));
    std::swap(from, to);
    constant = ring.add(constant, ring.one());
  }
  return {from, from + terms};
}

template <class Ring>
class RisingTree {
 public:
  using Value = typename Ring::Value;
  using Polynomial = std::vector<Value>;

  /// For products of up to n factors, cut short at terms >= 1 coefficients.
  RisingTree(const Ring& ring, u64 n, u64 terms)
      : terms_(std::min(terms, n + 1)), product_(ring, std::min(n + 1, 2 * terms_ - 1)) {}

  /// The product of x + i for `count` values of i from `first` up. Threads take a subtree each, and then share the
  /// products above those.
  Polynomial product(u64 first, u64 count, const Task& task) const {
    constexpr u64 least_shared_factors = 4096;
    Scratch scratch;
    if (task.threads == 1 || count < least_shared_factors) return subtree(first, count, scratch, task);
    const unsigned shared_levels = bit_length(task.threads - 1);
    const size_t parts = size_t{1} << shared_levels;
    const unsigned all_levels = levels(count) + shared_levels;
    const auto boundary = [&](u64 i) { return static_cast<u64>(u128{count} * i / parts); };
    std::vector<Polynomial> partial(parts);
    parallel_for(task, parts, [&](u64 i) {
      Scratch own;
      partial[i] = subtree(first + boundary(i), boundary(i + 1) - boundary(i), own,
                           task.alone().part(levels(count), all_levels * parts));
    });
    for (size_t gap = 1; gap < parts; gap *= 2) {
      for (size_t i = 0; i < parts; i += 2 * gap)
        absorb(partial[i], std::move(partial[i + gap]), scratch, task.part(2 * gap, all_levels * parts));
    }
    return std::move(partial[0]);
  }

 private:
  using Scratch = typename PolynomialProduct<Ring>::Scratch;
  static constexpr u64 leaf_factors = rising_leaf_factors(PolynomialProduct<Ring>::word);

  static unsigned levels(u64 count) { return 1 + bit_length(count / (leaf_factors + 1)); }

  void absorb(Polynomial& into, const Polynomial other, Scratch& scratch, const Task& task) const {
    Polynomial joined(std::min<u64>(terms_, into.size() + other.size() - 1));
    product_.multiply(into, other, joined, scratch, task);
    into = std::move(joined);
  }

  Polynomial subtree(u64 first, u64 count, Scratch& scratch, const Task& task) const {
    if (count <= leaf_factors) {
      task.advance(1, 1);
      return rising_by_factors(product_.ring(), first, count, terms_);
    }
    // A product that is cut short does less than its level's share of the work.
    const double own = std::min(1.0, 2 * real(terms_) / real(count)) / levels(std::min(count, 2 * terms_ + count / 64));
    const Task half = task.part(1 - own, 2);
    Polynomial low = subtree(first, count / 2, scratch, half);
    absorb(low, subtree(first + count / 2, count - count / 2, scratch, half), scratch, task.part(own, 1));
    return low;
  }

  u64 terms_;
  PolynomialProduct<Ring> product_;
};

/// The cost of RisingTree::product for n factors, on one thread's time and the memory of `threads`.
inline Cost rising_tree_cost(const RingCosts& costs, double n, double terms, unsigned threads) {
  constexpr double factor_ns = 10;
  const double leaf_factors = real(rising_leaf_factors(costs.value_bytes <= 8));
  terms = std::min(terms, n + 1);
  const Cost top = polynomial_product_cost(costs, std::min(n + 1, 2 * terms - 1));
  if (top.ns >= impossible_ns) return top;
  double ns = 0;
  double count = n;
  double waiting = 0;  // The terms of the left halves that wait for their right halves.
  for (; count > leaf_factors; count = std::ceil(count / 2)) {
    ns += n / count * polynomial_product_cost(costs, std::min(count + 1, 2 * terms - 1)).ns;
    waiting += std::min(count, terms);
  }
  ns += n * (factor_ns + 1.2 * std::min(count / 2, terms) * costs.lane_ns);
  const double copies = std::clamp(n / terms, 1.0, real(threads));
  // Work space that grows is briefly held beside the old, and threads have their own beside that of the top.
  const double bytes = copies * ((threads > 1 ? 2 : 1.25) * top.bytes + (waiting + 2 * terms) * costs.value_bytes);
  return {ns + memory_cost(top.bytes).ns, bytes};
}

}  // namespace modcomb::detail
