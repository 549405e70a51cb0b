// Part of `sqrt`: splits runs at the multiples of a block size, which is a power of p. Each end of a run that crosses a
// multiple becomes the whole blocks from 0 to the nearest multiple, and a "way": the short run between that multiple
// and the end.
#pragma once

#include <vector>

#include "modcomb/detail/ratio/ratio_runs.hpp"

namespace modcomb::detail {

template <class Int>
struct BlockRuns {
  /// The product of the first `count` blocks, to a power.
  struct Blocks {
    Int count;
    Signed<Int> exponent;
  };

  Runs<Int> ways;  ///< The ways, and the runs that were not split. Each lies within one block.
  std::vector<Blocks> wholes;
  Signed<Int> blocks = 0;  ///< The number of whole blocks, each counted with its exponent.

  /// The runs must descend, so that equal ways and equal counts are neighbours and merge. A size of 0 splits no run.
  BlockRuns(const Runs<Int>& runs, const Int& size) : ways{{}, runs.negative} {
    for (const Run<Int>& run : runs.list) {
      if (size == 0 || run.start % size + run.length < size) {
        ways.list.push_back(run);
      } else {
        take_end(run.start + run.length, run.exponent, size);
        take_end(run.start, -run.exponent, size);
      }
    }
    ways.tidy();
  }

 private:
  void take_end(const Int& x, const Signed<Int>& exponent, const Int& size) {
    const Int offset = x % size;
    const bool forward = offset > size / 2;
    const Int count = x / size + (forward ? 1U : 0U);
    blocks += exponent * Signed<Int>(count);
    if constexpr (!std::is_integral_v<Int>) {
      if (wholes.size() == 0 || wholes.back().count != count) wholes.push_back({count, 0});
      wholes.back().exponent += exponent;
    }
    const Run<Int> way = forward ? Run<Int>{x, size - 1 - offset, -exponent} : Run<Int>{x - offset, offset, exponent};
    std::vector<Run<Int>>& list = ways.list;
    if (list.size() != 0 && list.back().start == way.start && list.back().length == way.length) {
      list.back().exponent += way.exponent;
    } else {
      list.push_back(way);
    }
  }
};

}  // namespace modcomb::detail
