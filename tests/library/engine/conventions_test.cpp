#include "support/cases.hpp"

namespace modcomb::test {
namespace {

template <class T>
concept Operand = requires(const Engine& engine, T x) {
  engine.binom(x, 1);
};
static_assert(Operand<short> && Operand<i128> && !Operand<double> && !Operand<float>);

TEST(Conventions, ReferenceValuesHoldOneShotAndOnAnEngine) {
  for (const std::string file : word_files) {
    const auto rows = read_references(MODCOMB_TEST_DATA + file);
    const bool slow = file == "large-primes.txt";
    for (size_t i = 0; i < rows.size(); i += slow ? thinning : 1) {
      const auto& [n, k, m, value, line] = rows[i];
      ASSERT_EQ(binom(n, k, m), value) << line;
      if (n >= 0 && k >= 0 && !slow) {
        Queries{{static_cast<u64>(n)}, {static_cast<u64>(k)}, {value}}.check(m);
      }
    }
  }
}

TEST(Conventions, OutsideTheDomainIsZeroUnderEveryMethod) {
  for (const Method method : all_methods) {
    const Engine engine(ntt_prime, {.method = method});
    const Words found{engine.binom(5, 6),        engine.binom(5, -1),        engine.binom(-1, 0),
                      engine.binom(-1, -1),      engine.binom(max_word, -1), engine.perm(5, 6),
                      engine.perm(5, -1),        engine.perm(-5, 1),         engine.catalan(-1),
                      engine.multichoose(-1, 3), engine.multichoose(3, -1),  engine.multichoose(-1, 0),
                      engine.multichoose(0, 1),  engine.multinomial({3, -1})};
    EXPECT_EQ(found, Words(found.size(), 0)) << to_string(method);
  }
  const Words found{binom(-1, 0, 7),     binom(5, 6, 7),        perm(5, -1, 7),      catalan(-1, 7),
                    qbinom(5, 6, 2, 7),  qbinom(-1, 0, 2, 7),   qbinom(5, -1, 0, 7), binom_sum(-1, 3, 7),
                    binom_sum(3, -1, 7), multichoose(-2, 5, 7), multinomial({-1}, 7)};
  EXPECT_EQ(found, Words(found.size(), 0));
  EXPECT_THROW(factorial(-1, 7), DomainError);
  EXPECT_THROW(Engine(1).factorial(-1), DomainError);
  EXPECT_THROW(row(-1, 7), DomainError);
  EXPECT_THROW(triangle(-1, 7), DomainError);
}

TEST(Conventions, EmptyProductsAreOneAndAllIsZeroModuloOne) {
  for (const u64 m : Words{1, 2, 12, max_word}) {
    const Words found{
        binom(0, 0, m),       binom(max_word, max_word, m), binom_extended(-5, 0, m), factorial(0, m),
        perm(9, 0, m),        multinomial(Words{}, m),      multinomial({0, 0}, m),   catalan(0, m),
        multichoose(0, 0, m), binom_sum(0, 0, m),           row(0, m).at(0),          triangle(1, m).at(0).at(0)};
    EXPECT_EQ(found, Words(found.size(), 1 % m)) << m;
  }
  EXPECT_EQ(qbinom(5, 2, 3, 1), 0U);
  EXPECT_EQ(binom(max_word, max_word / 3, 1), 0U);
  EXPECT_TRUE(triangle(0, 7).empty());
}

TEST(Conventions, AModulusBelowOneIsAnErrorWhateverTheOperands) {
  for (const int m : {0, -1, -7}) {
    EXPECT_ERROR(Engine{m}, DomainError, "modulus");
    EXPECT_THROW(binom(3, 5, m), DomainError);
    EXPECT_THROW(factorial(0, m), DomainError);
    EXPECT_THROW(multinomial({1}, m), DomainError);
    EXPECT_THROW(qbinom(3, 1, 1, m), DomainError);
    EXPECT_THROW(triangle(0, m), DomainError);
  }
}

TEST(Conventions, EveryIntegerTypeIsTakenAtItsValue) {
  EXPECT_EQ(binom(short{10}, static_cast<unsigned char>(3), 1000LL), 120U);
  EXPECT_EQ(binom(static_cast<signed char>(-1), 1, 1000), 0U);
  EXPECT_EQ(binom(~0U, true, 1000), 295U);
  EXPECT_EQ(binom(u128{max_word}, i128{1}, 1000), 615U);
  EXPECT_EQ(binom_extended(-i128{max_word}, 1, 1000), 385U);
  EXPECT_EQ(multinomial(std::vector<short>{2, 3}, 1000), 10U);
  EXPECT_EQ(multinomial({2, 3U, 1L}, 1000), 60U);
  EXPECT_THROW(binom(u128{1} << 64, 1, 7), OverflowError);
  EXPECT_THROW(binom(5, -(i128{1} << 64), 7), OverflowError);
  EXPECT_THROW(Engine{u128{1} << 64}, OverflowError);
}

TEST(Conventions, CopiesShareTablesAndOutliveTheOriginal) {
  std::optional<Engine> original(std::in_place, ntt_prime);
  const Engine copy = *original;
  EXPECT_EQ(copy.memory_used(), 0U);
  original->reserve(10000);
  EXPECT_GT(copy.memory_used(), 0U);
  original.reset();
  EXPECT_EQ(copy.modulus(), ntt_prime);
  EXPECT_EQ(copy.binom(10000, 5000), exact_binom(10000, 5000, ntt_prime));
}

}  // namespace
}  // namespace modcomb::test
