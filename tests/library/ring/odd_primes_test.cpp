#include "modcomb/detail/ring/odd_primes.hpp"

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(OddPrimes, TheSieveListsThoseOfARange) {
  for (const auto& [first, last] :
       {std::pair<u64, u64>{0, 600000}, {24, 49}, {49, 53}, {1ULL << 40, (1ULL << 40) + 999}}) {
    Words found;
    detail::each_odd_prime(first, last + 1, [&](u64 p) { found.push_back(p); });
    EXPECT_EQ(found, primes_between(std::max<u64>(first, 3), last)) << first;
  }
}

}  // namespace
}  // namespace modcomb::test
