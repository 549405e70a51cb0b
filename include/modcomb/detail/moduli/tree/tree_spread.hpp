// Part of the method `tree`: how its estimate depends on where its points lie.
#pragma once

#include <algorithm>

#include "modcomb/detail/moduli/tree/tree_forest.hpp"
#include "modcomb/detail/plan/costs.hpp"

namespace modcomb::detail {

/// Roughly where some points lie. The forest jumps between clusters of them, such as those near p and near 2p when p
/// runs over a range.
class PointSpread {
 public:
  u64 top = 0;
  u64 bottom = max_u64;

  PointSpread() = default;
  explicit PointSpread(u64 x) : top(x), bottom(x), cells_(1) {}

  void add(const PointSpread& more) {
    const u64 highest = std::max(top, more.top);
    cells_ = cells_below(highest) | more.cells_below(highest);
    top = highest;
    bottom = std::min(bottom, more.bottom);
  }

  /// The forest's cost to get from the lowest point to the highest, in bits of terms.
  double walk_bits() const {
    double bits = 0;
    u64 reached = std::min(bottom, top);
    const auto go_to = [&](u64 x) {
      if (x <= reached) return;
      bits += std::min(real(x - reached) * (bit_length(x) - 2.5), real(jump_bits) * real(x));
      reached = x;
    };
    for (unsigned i = std::min(64U, cell_of(top) + 1); i-- > 0;) {
      if ((cells_ >> i) % 2 != 0) go_to(start_of(cell_of(top) - i));
    }
    go_to(top);
    return bits;
  }

 private:
  /// A logarithmic scale: 16 cells from one power of two to the next, and a cell for each number below 32.
  static unsigned cell_of(u64 x) {
    const unsigned shift = bit_length(x >> 5);
    return 16 * shift + static_cast<unsigned>(x >> shift);
  }
  static u64 start_of(unsigned cell) { return cell < 32 ? cell : u64{16 + cell % 16} << (cell / 16 - 1); }

  u64 cells_below(u64 x) const {
    const unsigned distance = cell_of(x) - cell_of(top);
    return distance < 64 ? cells_ << distance : 0;
  }

  u64 cells_ = 0;  ///< Bit i says that a point lies i cells below the top.
};

}  // namespace modcomb::detail
