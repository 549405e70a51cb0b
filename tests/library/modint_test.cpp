#include <map>
#include <sstream>
#include <unordered_set>

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

static_assert((ModInt<7>(3) / 5 + ModInt<7>(2).pow(-1) * -3).val() == 4);
static_assert((ModInt<last_prime>(-1) * ModInt<last_prime>(-2)).val() == 2);
static_assert(std::is_same_v<decltype(ModInt<4294967295>().val()), std::uint32_t>);
static_assert(std::is_same_v<decltype(ModInt<4294967296>::mod()), u64>);
static_assert(!std::is_constructible_v<ModInt<7>, double>);
static_assert(!std::is_constructible_v<ModInt<7>, ModInt<11>>);

/// The results of each operation that needs no inverse.
template <class Mint>
Words operations(u64 a, u64 b) {
  const Mint x = a, y = Mint::raw(b);
  Mint z = x;
  ((z += y) *= y) -= x;
  return {(x + y).val(), (x - y).val(), (x * y).val(), (-x).val(), (+y).val(), z.val(), x.pow(5).val(), x == y, x != y};
}

template <class Mint>
u64 mint_quotient(u64 a, u64 b) {
  return (Mint(a) / Mint(b)).val();
}

void check_operations(u64 m, Words (*results)(u64, u64), u64 (*divide)(u64, u64)) {
  SCOPED_TRACE(m);
  Random random(m);
  const Words values{0, 1, 2, m / 2, m - 1, m, max_word, random.word(), random.word(), random.word() % m};
  for (const u64 a : values) {
    for (const u64 b : values) {
      const Big x = wide(a), y = wide(b);
      Words expected;
      for (const Big& value : std::vector<Big>{x + y, x - y, x * y, -x, y, (x + y) * y - x, big_power(a, 5)}) {
        expected.push_back(reduced(value, m));
      }
      expected.insert(expected.end(), {a % m == b % m, a % m != b % m});
      ASSERT_EQ(results(a, b), expected) << a << " " << b;
      if (std::gcd(b, m) == 1) {
        ASSERT_EQ(mul_mod(divide(a, b), b, m), a % m);
      } else {
        EXPECT_ERROR(divide(a, b), DomainError, "factor " + std::to_string(std::gcd(b, m)));
      }
    }
  }
}

template <u64... Moduli>
void check_fixed_moduli() {
  (check_operations(Moduli, operations<ModInt<Moduli>>, mint_quotient<ModInt<Moduli>>), ...);
}

TEST(ModInts, FixedModuliOfEveryWidthMatchGmp) {
  check_fixed_moduli<1, 2, 12, ntt_prime, 4294967291, 4294967296, 4294967311, quintillion, last_prime, max_word>();
}

TEST(ModInts, RunTimeModuliOfEveryWidthMatchGmp) {
  for (const u64 m : varied_moduli()) {
    DynamicModInt<1>::set_mod(m);
    check_operations(m, operations<DynamicModInt<1>>, mint_quotient<DynamicModInt<1>>);
  }
}

TEST(ModInts, TakeIntegersAtTheirValue) {
  using Mint = ModInt<1000>;
  EXPECT_EQ(Mint().val(), 0U);
  EXPECT_EQ(Mint(-1).val(), 999U);
  EXPECT_EQ(Mint(INT64_MIN).val(), 192U);
  EXPECT_EQ(Mint(max_word).val(), 615U);
  EXPECT_EQ(Mint(static_cast<signed char>(-128)).val(), 872U);
  EXPECT_EQ(Mint::raw(-1).val(), 999U);
  EXPECT_EQ(Mint(0).pow(0).val(), 1U);
  EXPECT_THROW(Mint(10).pow(-1), DomainError);
}

TEST(ModInts, ReduceAny128BitInteger) {
  using Mint = ModInt<1000>;
  const __uint128_t most = ~__uint128_t{0};
  const __int128_t least = -static_cast<__int128_t>(most / 2) - 1;
  EXPECT_EQ(Mint(most).val(), 455U);
  EXPECT_EQ(Mint::raw(least).val(), 272U);
  EXPECT_EQ((Mint(2) * most).val(), 910U);
  EXPECT_EQ((least + Mint(1)).val(), 273U);
  EXPECT_EQ(ModInt<max_word>(most).val(), 0U);
  // 3 has order 100, which leaves the exponents 55 and 72.
  EXPECT_EQ(Mint(3).pow(most), Mint(3).pow(55));
  EXPECT_EQ(Mint(3).pow(least), Mint(3).pow(72));
}

TEST(ModInts, ReadFromStreamsAtAnyLengthAndSign) {
  std::istringstream text(" +12\n-1 " + std::string(100, '9') + ",-x 5");
  ModInt<1001> a;
  ModInt<1001> b;
  ModInt<1001> c;
  ASSERT_TRUE(text >> a >> b >> c);
  EXPECT_EQ((Words{a.val(), b.val(), c.val()}), (Words{12, 1000, reduced(big_power(10, 100) - 1, 1001)}));
  EXPECT_EQ(text.get(), ',');
  EXPECT_FALSE(text >> a);
  text.clear();
  EXPECT_EQ(text.get(), 'x');
  EXPECT_TRUE(text >> a);
  EXPECT_TRUE(text.eof());
  EXPECT_FALSE(text >> a);
  EXPECT_EQ(a.val(), 5U);
}

TEST(ModInts, ServeAsKeysAndConditions) {
  using Mint = ModInt<7>;
  static_assert(Mint(8) < Mint(2) && Mint(-1) > Mint(5) && Mint(7) <= Mint(0) && Mint(3) >= Mint(3));
  static_assert(Mint(1) && !Mint(7) && !std::is_convertible_v<Mint, bool>);
  const std::map<Mint, int> ordered{{-1, 0}, {8, 0}, {1, 0}};
  EXPECT_EQ(ordered.size(), 2U);
  EXPECT_EQ(ordered.begin()->first, 1);
  EXPECT_EQ((std::unordered_set<Mint>{-1, 6, 8}).size(), 2U);
}

TEST(ModInts, CastToAnyIntegerTypeThatHoldsTheResidue) {
  static_assert(static_cast<int>(ModInt<7>(-1)) == 6 && static_cast<long long>(ModInt<mersenne>(-1)) == mersenne - 1);
  static_assert(!std::is_convertible_v<ModInt<7>, int> && !std::is_constructible_v<double, ModInt<7>>);
  DynamicModInt<2>::set_mod(max_word);
  EXPECT_EQ(static_cast<int>(DynamicModInt<2>(2147483647)), 2147483647);
  EXPECT_EQ(static_cast<u64>(DynamicModInt<2>(-1)), max_word - 1);
  EXPECT_THROW(static_cast<void>(static_cast<int>(DynamicModInt<2>(2147483648))), OverflowError);
  EXPECT_THROW(static_cast<void>(static_cast<unsigned>(DynamicModInt<2>(4294967296))), OverflowError);
  EXPECT_THROW(static_cast<void>(static_cast<long long>(DynamicModInt<2>(-1))), OverflowError);
}

TEST(ModInts, StepAroundTheModulusAndPrint) {
  ModInt<7> x = 6;
  std::ostringstream text;
  text << x++ << x << x-- << x << ++x << --x;
  EXPECT_EQ(text.str(), "600606");
}

TEST(ModInts, EachIdHasItsOwnModulusWhichABadOneLeavesAlone) {
  DynamicModInt<2>::set_mod(10);
  EXPECT_THROW(DynamicModInt<2>::set_mod(0), DomainError);
  EXPECT_THROW(DynamicModInt<2>::set_mod(-3), DomainError);
  EXPECT_EQ(DynamicModInt<2>::mod(), 10U);
  EXPECT_EQ(DynamicModInt<3>::mod(), ntt_prime);
}

}  // namespace
}  // namespace modcomb::test
