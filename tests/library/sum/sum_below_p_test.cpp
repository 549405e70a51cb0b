// The methods `direct` and `sqrt` for sums with n below a prime modulus.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// Rows long enough for several shapes of blocks. The least prime is just past the longest row.
void check_sums_below_p(Method method) {
  static const std::vector<Case> cases = [] {
    Random random(55);
    std::vector<std::tuple<u64, u64, Big>> values;
    for (const u64 k : Words{15, 16, 17, 255, 256, 257, 1023, 1024, 1025, 4097}) {
      const u64 n = k == 4097 ? 12288 : 3 * k + random.up_to(9000);
      values.emplace_back(n, k, exact(Function::binom_sum, wide(n), wide(k)));
    }
    std::vector<Case> all;
    for (const u64 p : Words{12289, ntt_prime, 4294967291, last_prime}) {
      Queries queries;
      for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, p));
      all.push_back({p, queries, Function::binom_sum});
    }
    return all;
  }();
  for (const Case& each : cases) for_each_isa([&] { each.check({.method = method}); });
}

TEST(SumSteps, MatchExactIntegersOnLongRows) { check_sums_below_p(Method::direct); }
TEST(SumBlocks, MatchExactIntegersOnLongRows) { check_sums_below_p(Method::sqrt); }

}  // namespace
}  // namespace modcomb::test
