// Gaussian binomials modulo prime powers, past the order of q.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(QLift, IsRightForEveryQModuloPrimePowersAndExactly) {
  std::vector<big::Engine> engines;
  for (const u64 m : Words{1, 4, 8, 9, 25, 64, 243, 343, 1000, 720720, three_to_40, quintillion})
    engines.emplace_back(wide(m));
  for (const Big& m : {big_power(2, 70), big_power(3, 170), big_power(7, 30)}) engines.emplace_back(m);
  for (long q = -9; q <= 28; q += static_cast<long>(thinning) / 4 + 1) {
    for (long n = 0; n <= 75; n += 1 + n / 6) {
      for (long k = n % 3; k <= n + 1; k += 2 + n / 5) {
        const Big value = exact_qbinom(n, k, q);
        ASSERT_EQ(big::qbinom(n, k, q), value) << n << " " << k << " " << q;
        for (const big::Engine& engine : engines) {
          const Big& m = engine.modulus();
          if (!m.fits_ulong_p() && (n + k + q) % 5 != 0) continue;
          ASSERT_EQ(engine.qbinom(n, k, q), reduced(value, m)) << n << " " << k << " " << q << " " << m;
        }
      }
    }
  }
}

TEST(QLift, ObeysPascalsRuleAtFullSizeModuloPrimePowers) {
  Random random(41);
  for (const u64 m :
       Words{4, 1024, u64{1} << 63, 2187, three_to_40, quintillion, 1030301, u64{100003} * 100003 * 100003}) {
    const Engine engine(m);
    const u64 p = factorize(m).back().prime;
    Words ns, ks, found;
    for (int i = 0; i < 24; ++i) {
      const u64 q = i < 3 ? Words{m - 1, 1 + p, p}.at(static_cast<size_t>(i)) : 2 + random.up_to(60);
      u64 order = 1;
      while (q % p != 0 && pow_mod(q, order, p) != 1) ++order;
      const u64 blocks = random.word() / 2 / order, low = random.up_to(order - 1);
      const u64 n = blocks * order + low, k = random.without_carries(blocks, p) * order + random.up_to(low);
      found.push_back(engine.qbinom(n, k, q));
      const u64 right = mul_mod(pow_mod(q, k, m), engine.qbinom(n - 1, k, q), m);
      ASSERT_EQ(found.back(), add_mod(engine.qbinom(n - 1, k - 1, q), right, m))
          << n << " " << k << " " << q << " " << m;
    }
    EXPECT_GT(std::ranges::count_if(found, [](u64 x) { return x != 0; }), 12) << m;
  }
}

}  // namespace
}  // namespace modcomb::test
