#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(GaussianBinomials, AreRightForEveryQModuloSmallPrimes) {
  for (u64 q = 0; q <= 13; ++q) {
    std::vector<std::tuple<u64, u64, Big>> values;
    for (u64 n = 0; n <= 30; ++n) {
      for (u64 k = n % 2; k <= n + 1; k += 2) values.emplace_back(n, k, exact_qbinom(wide(n), wide(k), wide(q)));
    }
    for (const u64 p : Words{2, 3, 7, 13, ntt_prime, last_prime}) {
      Queries queries;
      for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, p));
      for (const Method method : {Method::automatic, Method::direct, Method::table}) {
        if (applies(method, p, 30)) queries.check(p, {.method = method}, Function::qbinom, q);
      }
    }
  }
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

TEST(GaussianBinomials, AnEngineMayChangeQ) {
  const Engine engine(ntt_prime, {.method = Method::table});
  for (const int q : {2, 3, 2, 0, 5}) EXPECT_EQ(engine.qbinom(40, 17, q), reduced(exact_qbinom(40, 17, q), ntt_prime));
  EXPECT_ERROR(qbinom(50, 20, 2, 9, {.method = Method::table}), DomainError, "order of q");
}

TEST(GaussianBinomials, AreRightForEveryQModuloPrimePowersAndExactly) {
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

TEST(GaussianBinomials, ObeyPascalsRuleAtFullSizeModuloPrimePowers) {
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

TEST(GaussianBinomials, TheChirpAgreesWithThePlainProduct) {
  Random random(42);
  const std::vector<Big> moduli{wide(ntt_prime),       wide(contest_prime),   wide(mersenne),
                                big_power(1000003, 3), big_power(2, 127) - 1, big_power(2, 255) - 19,
                                big_power(2, 521) - 1};
  for (const Big& m : moduli) {
    for (const u64 k : Words{15, 16, 17, 100, 1024, 4100, m.fits_ulong_p() ? 300007U : 9001U}) {
      const u64 n = 2 * k + random.up_to(100000);
      const Big expected = big::qbinom(n, k, 37, m, {.method = Method::direct});
      EXPECT_NE(expected, 0);
      for_each_isa([&] { EXPECT_EQ(big::qbinom(n, k, 37, m, {.method = Method::sqrt}), expected) << k << " " << m; });
    }
  }
  const u64 n = 3000000000, k = 1000000000;
  const u64 right =
      mul_mod(pow_mod(37, k, mersenne), qbinom(n - 1, k, 37, mersenne, {.max_memory = 1 << 20}), mersenne);
  EXPECT_EQ(qbinom(n, k, 37, mersenne, {.threads = 2}), add_mod(qbinom(n - 1, k - 1, 37, mersenne), right, mersenne));
}

}  // namespace
}  // namespace modcomb::test
