// Batches of ratios on words. engine/batches_test.cpp has the rules that the batches of every function keep.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(RatioBatches, CatalanAndMultichooseDoNotWrapPast64Bits) {
  Random random(7);
  for (const auto& [p, e] : {PrimePower{2, 20}, {3, 12}, {13, 5}, {1009, 1}}) {
    const UnitOracle oracle(p, e);
    Queries catalans, multisets;
    Words ns{max_word, max_word - 1, max_word / 2, max_word / 2 + 1, 1, 2};
    while (ns.size() < 200) ns.push_back(random.one_in(2) ? random.word() : random.up_to(100) + 1);
    for (const u64 n : ns) {
      const u64 k = random.one_in(2) ? random.word() : max_word - n + random.up_to(3);
      const Big top = wide(n), part = wide(k);
      catalans.add(n, 0, oracle.ratio(2 * top, {top, top + 1}));
      multisets.add(n, k, oracle.binom(top + part - 1, part));
    }
    for (const unsigned threads : {1U, 3U}) {
      catalans.check(oracle.modulus(), {.threads = threads}, Function::catalan);
      multisets.check(oracle.modulus(), {.threads = threads}, Function::multichoose);
    }
  }
}

TEST(RatioBatches, AFewHugeQueriesMixWithManySmallOnes) {
  for (const u64 m : {mersenne, ntt_prime * contest_prime, three_to_40, contest_prime * contest_prime}) {
    Random random(m);
    const Engine reference(m);
    reference.reserve(300000);
    Queries queries;
    for (int i = 0; i < 20000; ++i) {
      const u64 n = random.up_to(300000), k = random.up_to(n), huge = random.word(), few = random.up_to(60);
      queries.add(n, k, reference.binom(n, k));
      if (i % 500 == 0) queries.add(huge, few, exact_binom(huge, few, m));
    }
    Words in_place = queries.ns;
    // Products for them all would be past this limit, and no table reaches the huge ones.
    Engine(m, {.threads = 2, .max_seconds = 0.5}).binom(in_place, queries.ks, in_place);
    EXPECT_TRUE(queries.match(in_place)) << m;
  }
}

}  // namespace
}  // namespace modcomb::test
