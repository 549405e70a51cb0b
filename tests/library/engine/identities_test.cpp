// Identities among binomials, on moduli and operands that RapidCheck draws and shrinks.
#include <rapidcheck.h>

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

u64 draw(u64 most) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<u64>(0, most + 1)); }

/// An engine, and arithmetic modulo its modulus.
struct World {
  u64 m;
  Engine engine{m};

  u64 c(u64 n, u64 k) const { return engine.binom(n, k); }
  u64 mul(u64 a, u64 b) const { return mul_mod(a, b, m); }

  /// term(0) + ... + term(last).
  u64 sum(u64 last, const std::function<u64(u64)>& term) const {
    u64 total = 0;
    for (u64 i = 0; i <= last; ++i) total = add_mod(total, term(i), m);
    return total;
  }
};

using Sides = std::pair<u64, u64>;

/// The two sides agree for rows up to 300 and any modulus.
bool holds_on_short_rows(const std::function<Sides(const World&, u64 n, u64 k)>& sides) {
  return rc::check([&] {
    static const Words moduli = varied_moduli();
    const World world{draw(1) == 0 ? moduli[draw(moduli.size() - 1)] : 1 + draw(max_word >> (1 + draw(60)))};
    const u64 n = 1 + draw(299);
    const auto [left, right] = sides(world, n, draw(n));
    RC_ASSERT(left == right);
  });
}

/// They agree for 0 < k < n < 2^64 too, with few carries, modulo powers of small primes.
bool holds_on_any_row(const std::function<Sides(const World&, u64 n, u64 k)>& sides) {
  return holds_on_short_rows([&](const World& world, u64 n, u64 k) { return sides(world, n + 2, k + 1); }) &&
         rc::check([&] {
           const u64 p = std::array<u64, 6>{2, 3, 5, 13, 251, 10007}[draw(5)], n = 2 + draw(max_word - 2);
           u64 m = p;
           for (u64 more = draw(62); more > 0 && m <= max_word / p; --more) m *= p;
           const u64 k = Random(draw(1000)).without_carries(n, p);
           RC_PRE(k > 0 && k < n);
           const auto [left, right] = sides(World{m}, n, k);
           RC_ASSERT(left == right);
         });
}

TEST(Identities, Symmetry) {
  EXPECT_TRUE(holds_on_any_row([](const World& w, u64 n, u64 k) { return Sides{w.c(n, k), w.c(n, n - k)}; }));
}

TEST(Identities, PascalsRule) {
  EXPECT_TRUE(holds_on_any_row([](const World& w, u64 n, u64 k) {
    return Sides{w.c(n, k), add_mod(w.c(n - 1, k - 1), w.c(n - 1, k), w.m)};
  }));
}

TEST(Identities, Absorption) {
  EXPECT_TRUE(holds_on_any_row([](const World& w, u64 n, u64 k) {
    return Sides{w.mul(k, w.c(n, k)), w.mul(n, w.c(n - 1, k - 1))};
  }));
}

TEST(Identities, RowSum) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64) {
    return Sides{w.sum(n, [&](u64 i) { return w.c(n, i); }), reduced(big_power(2, n), w.m)};
  }));
}

TEST(Identities, HockeyStickDownAColumn) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64 k) {
    return Sides{w.sum(n, [&](u64 i) { return w.c(i, k); }), w.c(n + 1, k + 1)};
  }));
}

TEST(Identities, HockeyStickDownADiagonal) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64 k) {
    return Sides{w.sum(k, [&](u64 i) { return w.c(n + i, i); }), w.c(n + k + 1, k)};
  }));
}

TEST(Identities, SumOfSquares) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64) {
    return Sides{w.sum(n, [&](u64 i) { return w.mul(w.c(n, i), w.c(n, i)); }), w.c(2 * n, n)};
  }));
}

TEST(Identities, WeightedSum) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64) {
    return Sides{w.sum(n, [&](u64 i) { return w.mul(i, w.c(n, i)); }), reduced(wide(n) * big_power(2, n - 1), w.m)};
  }));
}

TEST(Identities, FibonacciDiagonals) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64) {
    return Sides{w.sum(n, [&](u64 i) { return w.c(n - i, i); }), reduced(Big::fibonacci(as_long(n + 1)), w.m)};
  }));
}

TEST(Identities, Vandermonde) {
  EXPECT_TRUE(holds_on_short_rows([](const World& w, u64 n, u64 k) {
    const u64 other = draw(draw(1) == 0 ? 300 : quintillion);
    return Sides{w.sum(k, [&](u64 i) { return w.mul(w.c(n, i), w.c(other, k - i)); }), w.c(n + other, k)};
  }));
}

}  // namespace
}  // namespace modcomb::test
