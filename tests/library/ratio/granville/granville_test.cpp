#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(PrimePowers, EveryMethodMatchesTheWholeTableForHugeN) {
  for (const auto& [p, e] : {PrimePower{2, 1},
                             {2, 2},
                             {2, 3},
                             {2, 4},
                             {2, 9},
                             {2, 16},
                             {3, 1},
                             {3, 2},
                             {3, 3},
                             {3, 10},
                             {5, 2},
                             {5, 3},
                             {5, 7},
                             {7, 3},
                             {13, 4},
                             {37, 3},
                             {251, 2},
                             {1291, 1},
                             {46349, 1}}) {
    const UnitOracle oracle(p, e);
    Random random(oracle.modulus());
    Queries binomials, products;
    for (u64 i = 0; i < 50 / thinning + 10; ++i) {
      const u64 n = i == 0 ? max_word : random.of_any_size();
      const u64 k = random.without_carries(n, p) + random.up_to(e - 1), few = std::min(n, random.up_to(p * e));
      binomials.add(n, k, oracle.binom(wide(n), wide(k)));
      products.add(n, few, oracle.ratio(wide(n), {wide(n - few)}));
    }
    for_each_isa([&] {
      for (const Method method : all_methods) {
        if (method == Method::pascal || !is_practical(method, oracle.modulus(), max_word)) continue;
        binomials.check(oracle.modulus(), {.method = method});
        products.check(oracle.modulus(), {.method = method}, Function::perm);
      }
    });
  }
}

TEST(PrimePowers, EachForcedMethodMatchesTheReferenceValuesWithinItsReach) {
  for (const Method method : all_methods) {
    size_t reached = 0;
    for (const std::string file : word_files) {
      for (const auto& row : read_references(MODCOMB_TEST_DATA + file)) {
        if (row.n < 0 || !applies(method, row.m, static_cast<u64>(row.n))) continue;
        reached += !limit_of([&] {
          const u64 found = binom(row.n, row.k, row.m, {.max_seconds = 0.005, .method = method});
          EXPECT_EQ(found, row.value) << row.line << " by " << to_string(method);
        });
      }
    }
    EXPECT_GT(reached, 100U) << to_string(method);
  }
}

TEST(PrimePowers, HighPowersNeedNoTableOfTheirSizeAndAgreeWithLowOnes) {
  Random random(13);
  for (const auto& [p, e] : {PrimePower{2, 31}, {2, 32}, {2, 63}, {3, 19}, {3, 20}, {3, 40}, {5, 27}, {65521, 4}}) {
    const u64 m = big_power(p, e).get_ui();
    const UnitOracle low(p, p > 5 ? 1 : 7);
    const Engine engine(m, {.max_memory = 32 << 20});
    for (int i = 0; i < 20; ++i) {
      const u64 n = random.word(), k = random.without_carries(n, p), few = random.up_to(300);
      const u64 value = engine.binom(n, k);
      ASSERT_EQ(value % low.modulus(), low.binom(wide(n), wide(k))) << m;
      ASSERT_EQ(mul_mod(value, n - k, m), mul_mod(engine.binom(n, k + 1), k + 1, m)) << m;
      ASSERT_EQ(engine.binom(n, few), exact_binom(n, few, m)) << m;
    }
  }
}

TEST(PrimePowers, SquaresAndCubesBySamplesMatchPolynomials) {
  Random random(14);
  for (const auto& [p, e] : {PrimePower{1289, 3}, {1291, 3}, {46337, 2}, {46349, 2}, {65537, 2}, {100003, 3}}) {
    const u64 m = big_power(p, e).get_ui();
    const Engine polynomials(m, {.method = Method::polynomial});
    Queries queries;
    for (const u64 n : {random.word(), random.word(), m - 1, m, m / 2 + 1, p * (p / 2) + p / 2}) {
      const u64 k = random.without_carries(n, p) + random.up_to(1);
      queries.add(n, k, polynomials.binom(n, k));
    }
    for_each_isa([&] { queries.check(m, {.method = Method::sqrt}); });
  }
}

TEST(PrimePowers, TheLargestSquareAndCubeObeyLjunggrensCongruence) {
  for (const auto& [p, e] : {PrimePower{4294967291, 2}, {contest_prime, 2}, {2642239, 3}}) {
    const u64 m = big_power(p, e).get_ui();
    const Engine engine(m, {.max_seconds = 5});
    // C(ap, bp) = C(a, b) modulo p^3, and a few exact steps lead from there into the blocks.
    const u64 a = 5000, b = 1234, n = a * p, k = b * p, steps = 300;
    EXPECT_EQ(engine.binom(n, k), exact_binom(a, b, m));
    const auto rising = [&](u64 x) { return reduced(exact(Function::perm, wide(x + steps), wide(steps)), m); };
    EXPECT_EQ(mul_mod(engine.binom(n + steps, k + steps), rising(k), m), mul_mod(exact_binom(a, b, m), rising(n), m));
  }
}

TEST(PrimePowers, ABatchOfMostlyZerosKeepsItsFewOtherAnswers) {
  for (const auto& [p, e] : {std::pair<u64, unsigned>{2, 1}, {2, 4}, {2, 13}, {3, 2}, {5, 5}, {13, 1}, {127, 1}}) {
    const UnitOracle oracle(p, e);
    Random random(p + e);
    Queries queries;
    for (int i = 0; i < 1500; ++i) {
      const u64 n =
          random.one_in(8) ? random.word() / oracle.modulus() * oracle.modulus() - random.up_to(1) : random.word();
      const u64 near_the_edge = random.without_carries(n, p) + random.up_to(p) * random.one_in(2);
      const u64 k = random.one_in(4) ? near_the_edge : random.up_to(n);
      queries.add(n, k, oracle.binom(wide(n), wide(k)));
    }
    Queries catalans;
    for (int i = 0; i < 500; ++i) {
      const u64 n = random.one_in(4) ? random.of_any_size(12) : random.word() / 2;
      catalans.add(n, 0, oracle.ratio(2 * wide(n), {wide(n), wide(n + 1)}));
    }
    for_each_isa([&] {
      queries.check(oracle.modulus(), {.method = Method::granville});
      catalans.check(oracle.modulus(), {.method = Method::granville}, Function::catalan);
    });
  }
}

// The sieve compares rounded fractions, so the hard case is where n and k agree, or nearly, in their low digits.
TEST(PrimePowers, TheCarrySieveKeepsEveryBinomialWithFewCarries) {
  for (const auto& [p, e] : {std::pair<u64, unsigned>{2, 1}, {2, 8}, {3, 2}, {11, 1}, {127, 1}}) {
    Random random(p + e);
    const UnitOracle oracle(p, e);
    Queries queries;
    for (int i = 0; i < 1024; ++i) {
      u64 place = p;
      for (u64 digits = random.up_to(28); digits > 0 && place >> 40 == 0; --digits) place *= p;
      const u64 n = (max_word - random.of_any_size(63)) / place * place - random.up_to(1);
      const u64 near = random.pick(Words{n % place, random.without_carries(n, p) / place * place + n % place});
      const u64 k = i % 4 != 0 ? random.up_to(n) : std::min(n, near + random.up_to(1));
      queries.add(n, k, oracle.binom(wide(n), wide(k)));
    }
    for_each_isa([&, m = big_power(p, e).get_ui()] { queries.check(m, {.method = Method::granville}); });
  }
}

}  // namespace
}  // namespace modcomb::test
