#include "modcomb/detail/big/fixed_ring.hpp"

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// The largest and smallest moduli of each width, odd and even.
std::vector<Big> fixed_moduli() {
  std::vector<Big> moduli;
  for (const u64 bits : Words{64, 128, 192, 256}) {
    if (bits > 64) moduli.emplace_back(big_power(2, bits) - 1);
    moduli.push_back(big_power(2, bits));
    if (bits < 256) moduli.insert(moduli.end(), {big_power(2, bits) + 1, big_power(2, bits + 1)});
  }
  return moduli;
}

TEST(FixedRing, ItsArithmeticMatchesGmpAtEachWidth) {
  Random random(45);
  for (const Big& m : fixed_moduli()) {
    ASSERT_TRUE(detail::FixedRing::serves(m));
    const detail::FixedRing ring(m);
    EXPECT_EQ(ring.modulus(), m);
    std::vector<Big> values{0, 1, 2, m - 1, m - 2, m / 2, m, m + 1, -1, wide(max_word), m * m + 5};
    while (values.size() < 24)
      values.push_back(reduced(values.back() * wide(random.word()) * wide(random.word()) + 1, m));
    for (const Big& a : values) {
      for (const Big& b : values) {
        ASSERT_EQ(ring.to(ring.add(ring.from(a), ring.from(b))), reduced(a + b, m)) << m;
        ASSERT_EQ(ring.to(ring.sub(ring.from(a), ring.from(b))), reduced(a - b, m)) << m;
        ASSERT_EQ(ring.to(ring.mul(ring.from(a), ring.from(b))), reduced(a * b, m)) << m;
      }
    }
  }
  EXPECT_FALSE(detail::FixedRing::serves(big_power(2, 256) + 1));
  EXPECT_FALSE(detail::FixedRing::serves(big_power(2, 257)));
}

TEST(FixedRing, LongProductsMatchExactIntegersBesideEachWidth) {
  const long n = 90000, k = 41000;
  const Big value = exact_binom(n, k);
  for (const u64 bits : Words{64, 128, 192, 256}) {
    Big below = big_power(2, bits) - 1, above = below + 2;
    while (!big::is_prime(below)) below -= 2;
    while (!big::is_prime(above)) above += 2;
    for (const Big& p : {below, above}) {
      for_each_isa([&] { EXPECT_EQ(big::binom(n, k, p, {.method = Method::sqrt}), value % p) << p; });
      for (const u64 memory : Words{1 << 16, 1 << 30}) {
        for (const Method method : {Method::table, Method::sparse})
          EXPECT_EQ(big::binom(n, k, p, {.max_memory = 16 * memory, .method = method, .expected_queries = memory}),
                    value % p)
              << p;
      }
    }
  }
}

TEST(FixedRing, ABatchOfWordsMatchesExactIntegers) {
  Random random(46);
  std::vector<Big> ns, ks, values;
  while (ns.size() < 300) {
    ns.push_back(wide(random.up_to(5000)));
    ks.push_back(wide(random.up_to(ns.back().get_ui() + 9)));
    values.push_back(exact_binom(ns.back(), ks.back()));
  }
  for (const Big& m :
       {Big(big_power(2, 255) - 19), big_power(1009, 9), big_power(10, 70), Big(12 * (big_power(2, 521) - 1))}) {
    const big::Engine engine(m);
    std::vector<Big> found(ns.size());
    engine.binom(ns, ks, found);
    EXPECT_GT(engine.memory_used(), 0U);
    for (size_t i = 0; i < ns.size(); ++i) ASSERT_EQ(found[i], values[i] % m) << i << " " << m;
  }
}

}  // namespace
}  // namespace modcomb::test
