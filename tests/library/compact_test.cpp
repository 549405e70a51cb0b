#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(Compact, MatchesTheReferenceValues) {
  const auto rows = read_references(MODCOMB_TEST_DATA "small-moduli.txt");
  for (size_t i = 0; i < rows.size(); i += thinning) {
    EXPECT_EQ(CompactEngine(rows[i].m).binom(rows[i].n, rows[i].k), rows[i].value) << rows[i].m;
  }
}

TEST(Compact, BatchesMatchExactIntegersInPlaceOnEveryInstructionSet) {
  Random random(5);
  for (const u64 m : Words{1, 2, 4, 8, 9, 1 << 25, 720720, 14348907, 65537, 614889782588491410, 1000000000000}) {
    if (m > 1 && big_power(factorize(m).back().prime, factorize(m).back().exponent) > 1 << 25) {
      EXPECT_LIMIT(CompactEngine{m}, Kind::size);
      continue;
    }
    Queries queries;
    for (int i = 0; i < 1031; ++i) {
      const u64 n = random.of_any_size(), near = random.up_to(40), k = random.one_in(2) || near > n ? near : n - near;
      queries.add(n, k, exact_binom(n, k, m));
    }
    for_each_isa([&] {
      const CompactEngine engine(m);
      Words in_place = queries.ks;
      engine.binom(queries.ns, in_place, in_place);
      EXPECT_TRUE(queries.match(in_place)) << m;
      EXPECT_EQ(engine.modulus(), m);
    });
  }
}

TEST(Compact, KeepsTheConventionsAndErrorsOfEngine) {
  const CompactEngine engine(100);
  EXPECT_EQ(engine.binom(-1, 0), 0U);
  EXPECT_EQ(engine.binom(max_word, -1), 0U);
  EXPECT_EQ(engine.binom(3, 4), 0U);
  EXPECT_EQ(engine.binom(0, 0), 1U);
  Words three(3), two(2);
  EXPECT_THROW(engine.binom(three, three, two), DomainError);
  EXPECT_THROW(engine.binom(std::span(three).first(2), two, std::span(three).last(2)), DomainError);
  EXPECT_THROW(CompactEngine{0}, DomainError);
  EXPECT_THROW(CompactEngine{-5}, DomainError);
  EXPECT_ERROR(CompactEngine{1 << 26}, LimitError, "Engine");
}

}  // namespace
}  // namespace modcomb::test
