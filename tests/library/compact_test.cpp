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

Words family_of(const CompactEngine& engine, u64 n, u64 k) {
  return {engine.binom(n, k), engine.perm(n, k),        engine.factorial(n),
          engine.catalan(n),  engine.multichoose(n, k), engine.multinomial({n, k})};
}

// Each engine answers from its first tables, and later from its quick ones.
TEST(Compact, TheFamilyMatchesExactIntegersForAnyModulusUnderABound) {
  Random random(7);
  Words moduli{1, 2, 4, 8, 9, 720720, u64{1} << 31, u64{1} << 32, u64{1} << 63, 12157665459056928801U, quintillion};
  moduli.insert(moduli.end(),
                {contest_prime, 2 * contest_prime, 4294967291, 65521ULL * 65521 * 49, last_prime, max_word});
  for (const u64 m : moduli) {
    for (const u64 last : Words{0, 3, 40, 700}) {
      const CompactEngine engine(m, 2 * last);
      Queries queries;
      for (int i = 0; i < 70; ++i) {
        const u64 n = i == 0 ? last : random.up_to(last), k = i == 0 ? last : random.up_to(std::min(n + 1, last));
        Words expected;
        for (const Function function :
             {Function::binom, Function::perm, Function::factorial, Function::catalan, Function::multichoose}) {
          expected.push_back(reduced(exact(function, wide(n), wide(k)), m));
        }
        expected.push_back(exact_binom(n + k, k, m));
        ASSERT_EQ(family_of(engine, n, k), expected) << n << " " << k << " " << m;
        queries.add(n + k, k, expected.back());
      }
      for_each_isa([&] {
        Words out(queries.ns.size());
        engine.binom(queries.ns, queries.ks, out);
        EXPECT_TRUE(queries.match(out)) << m << " " << last;
      });
    }
  }
}

TEST(Compact, TheFamilyDoesNotWrapAt64Bits) {
  Random random(8);
  for (const auto& [p, e] : {std::pair{2U, 1U}, {2, 2}, {2, 3}, {2, 4}, {2, 16}, {3, 1}, {3, 10}, {5, 6}, {101, 2}}) {
    const UnitOracle oracle(p, e);
    const CompactEngine lasting(big_power(p, e).get_ui());
    for (int i = 0; i < 100; ++i) {
      const CompactEngine engine = i % 10 == 0 ? CompactEngine(lasting.modulus()) : lasting;
      const u64 n = i % 2 == 0 ? max_word - random.up_to(40) : (u64{1} << 63) + random.of_any_size(12);
      const u64 k = random.one_in(2) ? random.up_to(60) : max_word - random.up_to(40);
      const Big top = wide(n), part = wide(k);
      const Words expected{oracle.binom(top, part),
                           k > n ? 0 : oracle.ratio(top, {top - part}),
                           0,
                           oracle.ratio(2 * top, {top, top + 1}),
                           oracle.binom(top + part - 1, part),
                           oracle.binom(top + part, part)};
      ASSERT_EQ(family_of(engine, n, k), expected) << n << " " << k << " " << p << "^" << e;
    }
  }
}

TEST(Compact, AFactorialPastTheBoundIsAnError) {
  for (const u64 m : Words{1, 6, contest_prime}) {
    const CompactEngine engine(m, 10);
    EXPECT_ERROR(engine.binom(11, 1), DomainError, "max_n, 10");
    EXPECT_THROW(engine.factorial(11), DomainError);
    EXPECT_THROW(engine.perm(11, 1), DomainError);
    EXPECT_THROW(engine.catalan(6), DomainError);
    EXPECT_THROW(engine.catalan(max_word), DomainError);
    EXPECT_THROW(engine.multichoose(6, 6), DomainError);
    EXPECT_THROW(engine.multinomial({5, 6}), DomainError);
    Words out(2);
    EXPECT_THROW(engine.binom(Words{3, 11}, Words{1, 1}, out), DomainError);
    engine.binom(Words{3, 11}, Words{1, 12}, out);
    EXPECT_EQ(out, (Words{3 % m, 0}));
    EXPECT_EQ(engine.binom(11, 12) + engine.catalan(-1) + engine.multichoose(-1, 2) + engine.multinomial({50, -1}), 0U);
    EXPECT_EQ(engine.multinomial(std::vector<int>{}), 1 % m);
    EXPECT_THROW(engine.factorial(-1), DomainError);
  }
  EXPECT_ERROR(CompactEngine(7, -1), DomainError, "max_n");
  EXPECT_LIMIT(CompactEngine(contest_prime, quintillion), Kind::size);
  EXPECT_EQ(CompactEngine(u64{1} << 33, max_word).binom(max_word, 7), exact_binom(max_word, 7, u64{1} << 33));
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
