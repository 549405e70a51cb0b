// The square-root product: a run of L consecutive integers in O(sqrt(L) log L), for a large prime, its square or cube.
#pragma once

#include "modcomb/methods/direct.hpp"
#include "modcomb/poly/blocks.hpp"

namespace modcomb::detail {

template <class Int>
bool sqrt_applies(const Factor<Int>& factor) {
  return factor.e == 1 || (factor.e <= 3 && factor.p >= 5);
}

/// The same product as runs that hold no multiple of p, where sqrt_applies. Each whole block of p - 1 units is (p - 1)!
/// modulo p^3 (by Wolstenholme's theorem), which leaves the way from each end to the nearest multiple of p.
template <class Int>
Runs<Int> within_blocks(const Runs<Int>& whole, const Int& p) {
  Runs<Int> result{{}, whole.negative};
  std::vector<Run<Int>>& runs = result.runs;
  Signed<Int> blocks = 0;
  const auto add_end = [&](const Int& x, const Signed<Int>& exponent) {
    const Int offset = x % p;
    const bool forward = offset > p / 2;
    blocks += exponent * Signed<Int>(x / p + (forward ? 1 : 0));
    const Run<Int> run = forward ? Run<Int>{x, p - 1 - offset, -exponent} : Run<Int>{x - offset, offset, exponent};
    if (!runs.empty() && runs.back().start == run.start && runs.back().length == run.length) {
      runs.back().exponent += run.exponent;
    } else {
      runs.push_back(run);
    }
  };
  for (const Run<Int>& run : whole.runs) {
    if (run.start % p + run.length < p) {
      runs.push_back(run);
    } else {
      add_end(run.start + run.length, run.exponent);
      add_end(run.start, -run.exponent);
    }
  }
  runs.push_back({0, p - 1, blocks});
  std::erase_if(runs, [](const Run<Int>& run) { return run.exponent == 0 || run.length == 0; });
  return result;
}

/// (start + 1) ... (start + length), in blocks of `block` factors. The integers up to max(2 block, length / block) must
/// be units; the factors need not be.
template <class Ring, class Value>
Value sqrt_product(const Ring& ring, const Value& start, u64 length, u64 block, const Task& task) {
  const BlockShape shape{block, length / block};
  std::vector<Value> partial(shape.slices());
  sample_products(ring, start, shape, task, [&](u64 slice, u64, Value* blocks, size_t count) {
    partial[slice] = array_product(ring, blocks, count);
  });
  const Value rest = ring.add(start, residue(ring, shape.count * block + 1));
  return ring.mul(array_product(ring, partial.data(), partial.size()),
                  progression_product(ring, rest, ring.one(), length % block));
}

}  // namespace modcomb::detail
