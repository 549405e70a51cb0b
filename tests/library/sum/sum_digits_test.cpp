// The method `polynomial` for sums.
#include "support/sum_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SumByDigits, MatchesExactIntegers) { check_short_sums(Method::polynomial); }

TEST(SumByDigits, MatchesExactIntegersOnAllSmallInputs) {
  std::vector<std::tuple<u64, u64, Big>> values;
  for (u64 n = 0; n <= 140; n += thinning) {
    Big sum = 0;
    for (u64 k = 0; 2 * k <= n + 1; ++k) values.emplace_back(n, k, sum += exact_binom(wide(n), wide(k)));
  }
  for (const u64 m : Words{4, 8, 1024, 9, 243, 125, 49, 17 * 17, 19 * 19 * 19, 30}) {
    const Engine engine(m, {.method = Method::polynomial});
    for (const auto& [n, k, sum] : values)
      ASSERT_EQ(engine.binom_sum(n, k), reduced(sum, m)) << n << " " << k << " " << m;
  }
}

}  // namespace
}  // namespace modcomb::test
