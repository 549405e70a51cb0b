// Every way to take the steps of a recurrence, against a plain loop.
#include "modcomb/detail/series/take_steps.hpp"

#include <gtest/gtest.h>

#include "modcomb/detail/base/threads/monitor.hpp"
#include "modcomb/detail/big/rings.hpp"
#include "modcomb/detail/series/split_steps.hpp"
#include "support/basics.hpp"

namespace modcomb::detail::series_test {
namespace {

using test::max_word, test::name_of, test::prime_at_least, test::Random, test::supported_isas, test::Words;

/// A polynomial of that degree. Some coefficients are 0, 1, -1 or multiples of p.
template <class Ring>
StepPolynomial<typename Ring::Value> random_polynomial(const Ring& ring, u64 p, unsigned degree, bool degenerate,
                                                       Random& random) {
  using Value = typename Ring::Value;
  const auto value = [&]() -> Value {
    if (degenerate && random.one_in(3)) return ring.mul(ring.from(p), ring.from(random.up_to(2)));
    if (random.one_in(4)) return random.one_in(2) ? ring.one() : ring.sub({}, ring.one());
    return ring.mul(ring.from(random.word()), ring.from(random.word()));
  };
  StepPolynomial<Value> polynomial{value()};
  if (random.one_in(2)) {
    polynomial.rest.resize(random.up_to(degree) + 1);
    for (Value& coefficient : polynomial.rest) coefficient = value();
  }
  while (polynomial.degree() < degree)
    polynomial.linear.push_back({value(), value(), static_cast<unsigned>(random.up_to(degree - polynomial.degree()))});
  return polynomial;
}

template <class Ring>
Recurrence<typename Ring::Value> random_recurrence(const Ring& ring, u64 p, RecurrenceShape shape, Random& random) {
  const bool degenerate = random.one_in(4);
  return {random_polynomial(ring, p, shape.above, degenerate, random),
          random_polynomial(ring, p, shape.below, degenerate, random),
          random_polynomial(ring, p, shape.weight, degenerate, random), shape.sums};
}

RecurrenceShape random_shape(Random& random) {
  const auto degree = [&] {
    return static_cast<unsigned>(random.one_in(3) ? 0 : random.up_to(random.one_in(8) ? 66 : 7));
  };
  return {degree(), degree(), degree(), !random.one_in(4)};
}

template <class Ring, class Value>
SeriesStretch<Value> plain_steps(const Ring& ring, const Recurrence<Value>& recurrence, u64 first, u64 steps) {
  SeriesStretch<Value> all{ring.one(), ring.one(), Value{}};
  for (u64 done = 0; done < steps; ++done) {
    const Value j = ring.from(first + done);
    const Value below = recurrence.below.at(ring, j);
    all.passed = ring.mul(ring.add(all.passed, ring.mul(all.above, recurrence.weight.at(ring, j))), below);
    all.above = ring.mul(all.above, recurrence.above.at(ring, j));
    all.below = ring.mul(all.below, below);
  }
  return all;
}

template <class Value>
bool same(const SeriesStretch<Value>& a, const SeriesStretch<Value>& b, bool sums) {
  return a.above == b.above && a.below == b.below && (!sums || a.passed == b.passed);
}

struct RestoredIsa {
  Isa before = active_isa();
  ~RestoredIsa() { set_isa(before); }
};

/// Both methods on every instruction set, for `cases` random recurrences with lengths of up to so many bits.
template <class Int>
void check_modulus(u64 p, unsigned e, int cases, unsigned bits) {
  const RestoredIsa restored;
  const Factor<Int> factor{convert<Int>(p), e, integer_power(convert<Int>(p), e), true};
  Random random(p + e);
  Rings<Int>::for_products(factor.q, [&](const auto& ring) {
    for (int i = 0; i < cases; ++i) {
      const RecurrenceShape shape = random_shape(random);
      const auto recurrence = random_recurrence(ring, p, shape, random);
      const u64 near_power = (u64{1} << random.up_to(bits - 1)) + random.up_to(2) - 1;
      const u64 steps = i < 40 ? static_cast<u64>(i) : random.one_in(3) ? near_power : random.of_any_size(bits);
      const u64 first = random.one_in(8) ? (max_word >> 1) - steps : random.of_any_size(62);
      const auto expected = plain_steps(ring, recurrence, first, steps);
      const double budget = random.one_in(3) ? real(random.of_any_size(19)) : 1e9;
      for (const Isa isa : supported_isas()) {
        set_isa(isa);
        for (const Method method : {Method::direct, Method::sqrt}) {
          const u64 block = steps_blocking(Rings<Int>::costs(factor), shape, steps, p, {method, budget}).block;
          ASSERT_TRUE(method == Method::sqrt || block == 0);
          ASSERT_TRUE(method == Method::direct || block != 0 || steps < min_forced_steps || p < 100000);
          ASSERT_TRUE(same(take_steps(ring, recurrence, first, steps, block, {}), expected, shape.sums))
              << p << "^" << e << ", case " << i << ", " << steps << " steps, block " << block << ", " << name_of(isa);
        }
      }
    }
  });
}

TEST(TakeSteps, NarrowModuli) {
  for (const u64 p : Words{3, 17, 257, 65537, 998244353, 1000000007, 1073741789, 1073741827, 2147483647})
    check_modulus<u64>(p, 1, 200, 15);
  check_modulus<u64>(3, 19, 100, 12);
  check_modulus<u64>(1009, 3, 200, 15);
}

TEST(TakeSteps, WideModuli) {
  for (const u64 p : Words{2147483659, (u64{1} << 61) - 1, max_word - 58}) check_modulus<u64>(p, 1, 200, 15);
  check_modulus<u64>(1000003, 3, 200, 15);
}

TEST(TakeSteps, PowersOfTwo) {
  for (const unsigned e : {1U, 31U, 63U}) check_modulus<u64>(2, e, 100, 12);
}

TEST(TakeSteps, ModuliPastAWord) {
  for (const unsigned e : {3U, 5U, 8U, 11U}) check_modulus<mpz_class>(1000000007, e, 70, 11);
  for (const unsigned e : {100U, 300U}) check_modulus<mpz_class>(2, e, 50, 9);
}

/// Every length of block that a BlockShape allows, with as few units as it asks for.
TEST(TakeSteps, BlocksInvertNoMoreThanTheySay) {
  Random random(1);
  for (int i = 0; i < 400; ++i) {
    RecurrenceShape shape = random_shape(random);
    if (shape.geometric()) shape.below = 1;
    const u64 block = (1 + random.up_to(BlockShape::seed_length - 1)) << random.up_to(3);
    const u64 steps = block + random.of_any_size(15);
    const BlockShape blocks = series_blocks(shape, steps, block);
    const u64 p = prime_at_least(std::max(2 * blocks.degree(), blocks.count) + 1);
    const WideMontgomery ring(p * p * p);
    const auto recurrence = random_recurrence(ring, p, shape, random);
    ASSERT_TRUE(
        same(take_steps(ring, recurrence, 5, steps, block, {}), lane_steps(ring, recurrence, 5, steps), shape.sums))
        << i;
  }
}

TEST(TakeSteps, LongRunsOnThreads) {
  const u64 p = (u64{1} << 61) - 1;
  const WideMontgomery ring(p);
  Random random(2);
  for (const RecurrenceShape shape : {RecurrenceShape{4, 4, 0}, {3, 0, 2}, {1, 2, 0, false}, {0, 0, 3}}) {
    const auto recurrence = random_recurrence(ring, 1, shape, random);
    const u64 steps = 34000000 + random.up_to(1000);
    const auto expected = lane_steps(ring, recurrence, 7, steps);
    for (const double budget : {0.0, 1e6, 1e9}) {
      Options options;
      options.threads = budget == 0 && shape.above == 4 ? 1 : 3;
      Monitor monitor(options);
      const Conditions conditions{Method::automatic, budget, options.threads};
      const Blocking blocking = steps_blocking(word_costs(p, true), shape, steps, p, conditions);
      EXPECT_LE(blocking.bytes, budget);
      EXPECT_EQ(blocking.block != 0, budget != 0 || shape.geometric());
      EXPECT_TRUE(same(take_steps(ring, recurrence, 7, steps, blocking.block, {&monitor, 1, options.threads}), expected,
                       shape.sums));
    }
  }
}

/// The sum of j^2 over j < N is (N - 1) N (2N - 1) / 6.
TEST(TakeSteps, ConstantRatioAtAnyLength) {
  const u64 steps = (u64{1} << 62) + 12345;
  const Binary<u64> ring(u64{1} << 63);
  const Recurrence<u64> squares{{1}, {1}, {1, {{0, 1, 2}}}};
  const u64 block = steps_blocking(word_costs(ring.modulus(), false), squares.shape(), steps, 2, {}).block;
  const mpz_class n = convert<mpz_class>(steps);
  const mpz_class expected = (n - 1) * n * (2 * n - 1) / 6 % convert<mpz_class>(ring.modulus());
  EXPECT_EQ(take_steps(ring, squares, 0, steps, block, {}).passed, convert<u64>(expected));
}

/// Adds up the progress, and stops the work once that passes a limit.
struct Tally final : Watcher {
  double done = 0;
  double limit = 2;

  void advance(double fraction) override {
    done += fraction;
    if (done > limit) throw std::runtime_error("stopped");
  }
  void share_loop(const Task&, u64, Callback<void(u64)>) override {}
};

TEST(TakeSteps, ReportsProgressAndStops) {
  const Montgomery<u32> ring(1000000007);
  Random random(3);
  const auto recurrence = random_recurrence(ring, 1, {3, 0, 1}, random);
  for (const u64 block : Words{0, 336}) {
    Tally tally;
    take_steps(ring, recurrence, 0, 3000000, block, {&tally});
    EXPECT_NEAR(tally.done, 1, 0.01);
    tally.limit = 1.3;
    EXPECT_THROW(take_steps(ring, recurrence, 0, 3000000, block, {&tally}), std::runtime_error);
    EXPECT_LT(tally.done, 1.5);
  }
}

/// The integers as a ring, with small values of both signs from `from`.
struct Integers {
  using Value = mpz_class;
  bool small = false;

  static Value one() { return 1; }
  Value from(u64 x) const { return small ? Value(convert<Value>(x % 41) - 20) : convert<Value>(x); }
  static Value add(const Value& a, const Value& b) { return a + b; }
  static Value sub(const Value& a, const Value& b) { return a - b; }
  static Value mul(const Value& a, const Value& b) { return a * b; }
};

TEST(SplitSteps, AgreesWithAPlainLoop) {
  Random random(4);
  for (u64 i = 0; i < 200; ++i) {
    const RecurrenceShape shape = random_shape(random);
    auto recurrence = random_recurrence(Integers{true}, 20, shape, random);
    if (random.one_in(4)) recurrence.above.constant <<= 56 + static_cast<unsigned>(random.up_to(9));
    const u64 steps = i < 40 ? i : random.of_any_size(9);
    const u64 first = random.of_any_size(steps < 40 && random.one_in(2) ? 62 : 8);
    Tally tally;
    ASSERT_TRUE(same(split_steps(recurrence, first, steps, {&tally}), plain_steps(Integers{}, recurrence, first, steps),
                     shape.sums))
        << i;
    EXPECT_NEAR(tally.done, 1, 1e-9);
  }
}

}  // namespace
}  // namespace modcomb::detail::series_test
