#include "modcomb/detail/moduli/tree/tree_spread.hpp"

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(PointSpread, CountsJumpsBetweenClusters) {
  const auto spread_of = [](u64 first, u64 last, u64 step) {
    detail::PointSpread spread;
    for (u64 x = first; x <= last; x += step) spread.add(detail::PointSpread(x));
    return spread;
  };
  EXPECT_EQ(detail::PointSpread().walk_bits(), 0);
  EXPECT_EQ(detail::PointSpread(max_word).walk_bits(), 0);
  EXPECT_NEAR(spread_of(1000000, 2000000, 1000).walk_bits() / 1e6, 18, 2);
  detail::PointSpread clusters = spread_of(2000000, 2002000, 100);
  clusters.add(spread_of(1000000, 1001000, 100));
  EXPECT_NEAR(clusters.walk_bits() / 2e6, detail::jump_bits, 0.5);
}

}  // namespace
}  // namespace modcomb::test
