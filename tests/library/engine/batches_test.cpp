#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// Small operands, a tenth of them with k > n.
Queries small_queries(Function function, u64 m, u64 q, size_t count) {
  Random random(m);
  Queries queries;
  while (queries.ns.size() < count) {
    const u64 n = random.up_to(function == Function::qbinom ? 14 : 70), k = random.up_to(n + n / 10 + 1);
    queries.add(n, k, reduced(exact(function, wide(n), wide(k), wide(q)), m));
  }
  return queries;
}

TEST(Batches, AreRightAtEveryLengthAroundTheVectorsAndChunks) {
  for (const Function function : batch_functions) {
    for (const u64 m : Words{13, ntt_prime, last_prime, 1 << 20, 720720, three_to_40}) {
      if (function == Function::qbinom && !is_prime(m)) continue;
      const Queries all = small_queries(function, m, 3, 1025);
      for_each_isa([&] {
        for (const int length : {0, 1, 2, 7, 8, 9, 15, 16, 17, 31, 33, 65, 511, 512, 513, 1025}) {
          // Taken from the end, so that the alignment varies too.
          const auto last = [&](const Words& words) { return Words(words.end() - length, words.end()); };
          const Queries some{last(all.ns), last(all.ks), last(all.expected)};
          Words out(some.ns.size() + 2, 77);
          batch(Engine(m), function, some.ns, some.ks, std::span(out).subspan(1, some.ns.size()), 3);
          ASSERT_TRUE(some.match({out.begin() + 1, out.end() - 1})) << name_of(function) << " " << m << " " << length;
          ASSERT_TRUE(out.front() == 77 && out.back() == 77);
        }
      });
    }
  }
}

TEST(Batches, AnswersMayTakeThePlaceOfEitherOperand) {
  for (const Function function : batch_functions) {
    for (const u64 m : Words{1, 7, ntt_prime, 360}) {
      if (function == Function::qbinom && m == 360) continue;
      const Queries queries = small_queries(function, m, 2, 700);
      Words ns = queries.ns, ks = queries.ks;
      batch(Engine(m), function, ns, queries.ks, ns, 2);
      batch(Engine(m), function, queries.ns, ks, ks, 2);
      EXPECT_TRUE(queries.match(ns)) << name_of(function) << " " << m;
      EXPECT_TRUE(queries.match(ks)) << name_of(function) << " " << m;
    }
  }
}

TEST(Batches, UnequalLengthsAndPartialOverlapsAreRefusedUntouched) {
  const Engine engine(7);
  for (const Function function : batch_functions) {
    Words words{5, 4, 3, 2};
    const std::span<u64> all(words);
    EXPECT_THROW(batch(engine, function, Words(3), Words(3), all), DomainError);
    EXPECT_THROW(batch(engine, function, all.first(3), all.first(3), all.last(3)), DomainError);
    EXPECT_THROW(batch(engine, function, all.last(3), all.last(3), all.first(3)), DomainError);
    EXPECT_EQ(words, (Words{5, 4, 3, 2}));
    EXPECT_NO_THROW(batch(engine, function, all.first(2), all.first(2), all.last(2), 3));
  }
  Words out(2);
  EXPECT_THROW(engine.binom(Words(2), Words(3), out), DomainError);
}

}  // namespace
}  // namespace modcomb::test
