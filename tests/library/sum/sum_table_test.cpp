// The method `table` for sums.
#include "support/sum_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SumTable, MatchesExactIntegers) { check_short_sums(Method::table); }

TEST(SumTable, BandsOfRowsMatchPascalsTriangle) {
  const Big wide_prime = big_power(2, 127) - 1;
  for (const size_t count : {size_t{3}, size_t{90}, size_t{2500}}) {
    Random random(count);
    std::vector<Big> ns, ks, sums, found(count);
    for (size_t i = 0; i < count; ++i) {
      ns.push_back(wide(random.up_to(300)));
      ks.push_back(wide(random.up_to(ns.back().get_ui())));
      sums.push_back(exact(Function::binom_sum, ns.back(), ks.back()));
    }
    for (const Big& p : {Big(307), Big(2147483647), wide(last_prime), wide_prime}) {
      for_each_isa([&] {
        big::Engine(p, {.threads = 2, .method = Method::table}).binom_sum(ns, ks, found);
        for (size_t i = 0; i < count; ++i)
          ASSERT_EQ(found[i], reduced(sums[i], p)) << ns[i] << " " << ks[i] << " " << p;
      });
    }
  }
}

}  // namespace
}  // namespace modcomb::test
