// The method `sqrt` for qbinom: a product of L terms s q^i - 1 in O(sqrt(L) log L), after Bostan and Yurkevich.
//
// Block t of b terms is P(s r^t), where r = q^b and P(x) = (x q - 1) ... (x q^b - 1), whose coefficients a_j the
// q-binomial theorem gives. Since j t = C(j + t, 2) - C(j, 2) - C(t, 2), the blocks are one convolution (Bluestein):
//
//   P(s r^t) = r^-C(t, 2) * sum over j of a_j s^j r^-C(j, 2) * r^C(j + t, 2)
//
// See docs/algorithms.md, "qbinom".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/q/q_products.hpp"

namespace modcomb::detail {

/// Sets out[i] = first * step^i * ratio^C(i, 2), for i < count.
template <class Ring, class Value>
void fill_chirp(const Ring& ring, Value* out, size_t count, const Value& first, const Value& step, const Value& ratio) {
  out[0] = first;
  fill_powers(ring, out + 1, count - 1, ratio);
  scale_array(ring, out + 1, out + 1, step, count - 1);
  sweep(ring, Direction::up, out + 1, out + 1, count - 1, first);
}

/// The values a_j s^j r^-C(j, 2), from j = b down to 0, for an even b = block. a_j is (-1)^j q^C(j + 1, 2) C_q(b, j).
template <class Ring, class Value>
Buffer<Value> chirped_coefficients(const Ring& ring, const Value& q, const Value& start, size_t block) {
  Buffer<Value> up(block + 1);
  Buffer<Value> down(block + 2);
  fill_powers(ring, up.data(), block + 1, q);
  const Value ratio = ring.mul(q, ring.inverse(up[block]));
  for (size_t i = 0; i < block; ++i) down[i] = ring.sub(up[i + 1], ring.one());
  products_and_inverses(ring, up.data(), down.data(), block);
  const Value whole = up[block];
  fill_chirp(ring, up.data(), block + 1, whole, ring.sub({}, ring.mul(start, q)), ratio);
  multiply_arrays(ring, up.data(), up.data(), down.data(), block + 1);
  Buffer<Value> reversed(block + 1);
  std::reverse_copy(up.data(), up.data() + block + 1, reversed.data());
  multiply_arrays(ring, reversed.data(), reversed.data(), down.data(), block + 1);
  return reversed;
}

/// The product of the first shape.count blocks, each of shape.length terms, for s = start.
template <class Ring, class Value>
Value chirp_product(const Ring& ring, const Value& q, const Value& start, BlockShape shape, const Task& task) {
  const size_t block = shape.length;
  const size_t size = shape.size();
  const u64 slices = (shape.count + size - block - 1) / (size - block);
  const Task each = (size >= BlockShape::threaded_size ? task : task.alone()).part(1, 2 * slices + 1);
  const MiddleProduct<Ring> product(ring, size);
  typename MiddleProduct<Ring>::Fixed fixed;
  product.fix(fixed, chirped_coefficients(ring, q, start, block).data(), block + 1, size, each);

  const Value r = power(ring, q, u64{block});
  std::vector<Value> partial(shape.strands(task.threads));
  const Task each_slice = (partial.size() == 1 ? each : each.alone()).part(2, 1);
  Tickets tickets;
  parallel_for(task, partial.size(), [&](u64 strand) {
    Buffer<Value> chirp(size);
    Buffer<Value> blocks(size - block);
    typename MiddleProduct<Ring>::Scratch scratch;
    partial[strand] = ring.one();
    for (u64 slice = tickets.take(); slice < slices; slice = tickets.take()) {
      const u64 first = slice * (size - block);
      const size_t count = std::min<u64>(size - block, shape.count - first);
      fill_chirp(ring, chirp.data(), count + block, power(ring, r, u128{first} * (first - 1) / 2),
                 power(ring, r, first), r);
      product.slide(fixed, chirp.data(), count, blocks.data(), scratch, each_slice);
      partial[strand] = ring.mul(partial[strand], array_product(ring, blocks.data(), count));
    }
  });
  const u128 count = shape.count;
  const Value surplus = power(ring, r, count * (count - 1) * (count - 2) / 6);
  return ring.mul(array_product(ring, partial.data(), partial.size()), ring.inverse(surplus));
}

struct QChirp : Tableless {
  static constexpr Method name = Method::sqrt;

  template <class Int>
  static Estimate estimate(const QProblem<Int>& problem, const Conditions& conditions) {
    const Blocking blocking = blocking_for(problem, conditions);
    return {name, "many terms, and too few queries to pay for a table", blocking.ns, 0, blocking.bytes};
  }

  template <class Int>
  static Int solve(const QProblem<Int>& problem, const Conditions& conditions, const Task& task) {
    const u64 block = blocking_for(problem, conditions).block;
    if (block == 0) return QDirect::solve(problem, conditions, task);
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) -> Int {
      const auto q = ring.from(problem.q);
      const auto start = ring.from(problem.start);
      const u64 rest = problem.length % block;
      const auto last =
          QNumbers<Ring>(ring, q, 0).run(ring, ring.mul(start, power(ring, q, problem.length - rest)), rest);
      return ring.to(ring.mul(chirp_product(ring, q, start, {block, problem.length / block}, task), last));
    });
  }

 private:
  /// The chirp transform is priced as sample shifting, with the same memory and about half the time.
  template <class Int>
  static Blocking blocking_for(const QProblem<Int>& problem, const Conditions& conditions) {
    constexpr double share = 0.55;
    constexpr u64 most_blocks = u64{1} << 42;  // The cube of the count of blocks must fit 128 bits.
    const double plain_ns = QDirect::estimate(problem, conditions).ns;
    Blocking blocking = best_blocking(problem.costs, problem.length, plain_ns / share, conditions);
    blocking.ns = blocking.block == 0                             ? plain_ns
                  : problem.length / blocking.block > most_blocks ? impossible_ns
                                                                  : blocking.ns * share;
    return blocking;
  }
};

}  // namespace modcomb::detail
