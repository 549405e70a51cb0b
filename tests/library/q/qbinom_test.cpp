// Gaussian binomials by whichever method the planner chooses.
#include "support/q_checks.hpp"

namespace modcomb::test {
namespace {

TEST(GaussianBinomials, AreRightForEveryQModuloSmallPrimes) {
  check_every_small_q(Method::automatic);
  EXPECT_EQ(qbinom(9, 4, -3, ntt_prime), reduced(exact_qbinom(9, 4, -3), ntt_prime));
  EXPECT_EQ(qbinom(10, 4, -1, ntt_prime), 10U);
}

TEST(GaussianBinomials, ObeyPascalsRuleOnLongRowsAndForQOfSmallOrder) {
  Random random(10);
  for (const u64 p : {ntt_prime, u64{4294967291}, mersenne}) {
    for (const u64 q : {u64{3}, pow_mod(3, (p - 1) / (p == ntt_prime ? 119 : 10), p)}) {
      Words ns, ks;
      for (int i = 0; i < 700; ++i) {
        const u64 n = 2 + random.up_to(200000), k = 1 + random.up_to(n - 2);
        ns.insert(ns.end(), {n, n - 1, n - 1});
        ks.insert(ks.end(), {k, k - 1, k});
      }
      for_each_isa([&] {
        const Words found = answers(Engine(p), Function::qbinom, ns, ks, q);
        for (size_t i = 0; i < found.size(); i += 3) {
          ASSERT_EQ(found[i], add_mod(found[i + 1], mul_mod(pow_mod(q, ks[i], p), found[i + 2], p), p))
              << p << " " << q;
        }
        EXPECT_GT(std::ranges::count_if(found, [](u64 x) { return x != 0; }), 700);
        EXPECT_EQ(found[0], qbinom(ns[0], ks[0], q, p, {.method = Method::direct}));
      });
    }
  }
}

}  // namespace
}  // namespace modcomb::test
