// Sums along a row, C(n, 0) + ... + C(n, k - 1), for n below a prime modulus.
#pragma once

#include "modcomb/methods/factorial_table.hpp"
#include "modcomb/poly/blocks.hpp"

namespace modcomb::detail {

template <class Value>
struct RowPoint {
  Value below;  ///< The sum of C(n, i) over i < k.
  Value at;     ///< C(n, k).
};

/// Over a stretch of steps i along row n: the product of the n - i, the product of the i + 1, and the latter times the
/// sum of the entries passed, relative to the first. Each is a polynomial in the place where the stretch starts.
template <class Value>
using Stretch = std::array<Value, 3>;

template <class Ring, class Value>
Stretch<Value> join_stretches(const Ring& ring, const Stretch<Value>& a, const Stretch<Value>& b) {
  return {ring.mul(a[0], b[0]), ring.mul(a[1], b[1]), ring.add(ring.mul(a[2], b[1]), ring.mul(a[0], b[2]))};
}

/// One point, by the recurrence C(n, i + 1) = C(n, i) (n - i) / (i + 1): step by step if `block` is 0, and otherwise in
/// blocks of that length by sample shifting.
template <class Ring, class Value>
RowPoint<Value> row_point(const Ring& ring, const Value& n, u64 k, u64 block, const Task& task) {
  using Stretch = detail::Stretch<Value>;
  const Stretch empty{ring.one(), ring.one(), Value{}};
  const auto join = [&](const Stretch& a, const Stretch& b) { return join_stretches(ring, a, b); };
  const auto walk = [&](u64 first, u64 length) {
    Stretch s = empty;
    for (Value i = residue(ring, first); length > 0; --length) {
      const Value falling = ring.sub(n, i);
      i = ring.add(i, ring.one());
      s = {ring.mul(s[0], falling), ring.mul(s[1], i), ring.mul(ring.add(s[2], s[0]), i)};
    }
    return s;
  };

  Stretch whole = empty;
  u64 done = 0;
  if (block != 0) {
    const BlockShape shape{block, k / block};
    std::vector<Stretch> partial(shape.slices(), empty);
    sample_blocks<3>(
        ring, shape, task, [&](u64 i, u64 length) { return walk(i * length, length); }, join,
        [&](u64 slice, u64, const auto& columns, size_t count) {
          for (size_t i = 0; i < count; ++i)
            partial[slice] = join(partial[slice], {columns[0][i], columns[1][i], columns[2][i]});
        });
    for (const Stretch& stretch : partial) whole = join(whole, stretch);
    done = shape.count * block;
  }
  while (done < k) {
    const u64 length = std::min<u64>(k - done, 1 << 14);
    whole = join(whole, walk(done, length));
    task.advance(length, k);
    done += length;
  }
  const Value inverse = ring.inverse(whole[1]);
  return {ring.mul(whole[2], inverse), ring.mul(whole[0], inverse)};
}

struct RowQuery {
  u64 n, k;
  size_t slot;  ///< Where its answer goes.
};

/// The width of the bands of k that makes Mo's walk shortest.
inline u64 mo_band(u64 max_n, size_t count) {
  return 1 + static_cast<u64>(static_cast<double>(max_n) / std::sqrt(static_cast<double>(count)));
}

/// Many points with k <= n, from a full factorial table. A sum moves to a neighbouring n or k in O(1), and Mo's order
/// of the queries keeps the whole walk to O(max_n sqrt(count)).
template <class Ring, class Value>
void row_points(const FactorialTable<Ring>& table, std::vector<RowQuery>& queries, u64 max_n, RowPoint<Value>* out,
                const Task& task) {
  const u64 band = mo_band(max_n, queries.size());
  std::sort(queries.begin(), queries.end(), [band](const RowQuery& a, const RowQuery& b) {
    const u64 a_band = a.k / band, b_band = b.k / band;
    return a_band != b_band ? a_band < b_band : a_band % 2 == 0 ? a.n < b.n : a.n > b.n;
  });
  const Value half = table.ring().from(table.ring().modulus() / 2 + 1);
  const Value *up = table.kept(false), *down = table.kept(true);
  const u64 slice = (queries.size() + task.threads - 1) / task.threads;
  for_slices(task.part(0, 1), queries.size(), slice, [&](u64 begin, size_t count) {
    const Ring ring = table.ring();  // A copy stays in registers.
    const auto binom = [&](u64 n, u64 k) { return k > n ? Value{} : ring.mul(ring.mul(up[n], down[k]), down[n - k]); };
    // The sum of C(n, i) over from <= i < end <= n + 1.
    const auto along = [&](u64 n, u64 from, u64 end) {
      Value sum{};
      for (u64 i = from; i < end; ++i) sum = ring.add(sum, ring.mul(down[i], down[n - i]));
      return ring.mul(sum, up[n]);
    };
    u64 n = queries[begin].n, k = 0;
    Value sum{};
    for (size_t i = begin; i < begin + count; ++i) {
      const RowQuery& query = queries[i];
      if (query.k < k) sum = ring.sub(sum, along(n, query.k, k)), k = query.k;
      for (; n < query.n; ++n) sum = ring.sub(ring.add(sum, sum), binom(n, k - 1));
      for (; n > query.n; --n) sum = ring.mul(ring.add(sum, binom(n - 1, k - 1)), half);
      sum = ring.add(sum, along(n, k, query.k)), k = query.k;
      out[query.slot] = {sum, binom(n, k)};
      task.advance(1, queries.size());
    }
  });
}

}  // namespace modcomb::detail
