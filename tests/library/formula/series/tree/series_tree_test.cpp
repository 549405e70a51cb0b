#include "modcomb/detail/formula/series/tree/series_tree.hpp"

#include <map>

#include "modcomb/detail/base/threads/monitor.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace series_tree {
namespace {

using Polynomial = detail::StepPolynomial<Big>;
using Recurrence = detail::Recurrence<Big>;
using Stretch = detail::SeriesStretch<Big>;
using Points = std::vector<detail::SeriesPoint>;

constexpr double ample_bytes = 1e9;

Big integer(u64 x) { return detail::convert<Big>(x); }

Big power_of(const Big& base, u64 e) {
  Big result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), static_cast<unsigned long>(e));
  return result;
}

Big value_at(const Polynomial& f, u64 step) {
  const Big j = integer(step);
  Big value = f.rest.empty() ? 1 : 0;
  for (size_t i = 0; i < f.rest.size(); ++i) value += f.rest[i] * power_of(j, i);
  for (const auto& factor : f.linear) value *= power_of(factor.start + factor.step * j, factor.times);
  return value * f.constant;
}

/// Whether `found` is reduced, and is `expected` times a unit modulo the prime power m.
bool agrees(const Stretch& found, const Stretch& expected, const Big& m, bool sums) {
  std::vector<std::pair<Big, Big>> entries{{found.above, expected.above}, {found.below, expected.below}};
  if (sums) entries.emplace_back(found.passed, expected.passed);
  // An entry of the least valuation tells the unit, to all the digits that matter.
  Big least = m;
  Big unit = 1;
  for (const auto& [x, y] : entries) {
    const Big common = gcd(y, m);
    if (common >= least) continue;
    least = common;
    mpz_invert(unit.get_mpz_t(), Big(y / common).get_mpz_t(), m.get_mpz_t());
    unit *= x / common;
  }
  return gcd(unit, m) == 1 && std::ranges::all_of(entries, [&](const auto& entry) {
           return entry.first >= 0 && entry.first < m && (entry.first - unit * entry.second) % m == 0;
         });
}

void find(const Recurrence& recurrence, Points& points, double budget, unsigned threads, const Options& options = {}) {
  detail::Monitor monitor(options);
  detail::find_series_points(recurrence, points, budget, {&monitor, 1, threads});
}

/// Holds one in `stride` of the points to a plain loop, which runs once for each modulus.
void check(const Recurrence& recurrence, Points points, double budget, unsigned threads, size_t stride = 1) {
  find(recurrence, points, budget, threads);
  std::map<Big, std::multimap<u64, const Stretch*>> by_modulus;
  for (size_t i = 0; i < points.size(); i += stride)
    by_modulus[points[i].modulus].emplace(points[i].steps, &points[i].value);
  std::vector<Stretch> steps;
  for (const auto& [m, found] : by_modulus) {
    Stretch x{1, 1, 0};
    size_t j = 0;
    for (const auto& [end, value] : found) {
      for (; j < end; ++j) {
        if (j == steps.size()) {
          const Big below = value_at(recurrence.below, j);
          steps.push_back({value_at(recurrence.above, j), below, value_at(recurrence.weight, j) * below});
        }
        x.passed *= steps[j].below;
        mpz_addmul(x.passed.get_mpz_t(), x.above.get_mpz_t(), steps[j].passed.get_mpz_t());
        x.above *= steps[j].above;
        x.below *= steps[j].below;
        for (Big* entry : {&x.above, &x.below, &x.passed}) *entry %= m;
      }
      ASSERT_TRUE(agrees(*value, x, m, recurrence.sums)) << end << " steps modulo " << m;
    }
  }
}

Big coefficient(Random& random) {
  Big x = integer(random.one_in(8) ? random.of_any_size() : random.up_to(12));
  if (random.one_in(30)) x = x << 130;
  return random.one_in(3) ? Big(-x) : x;
}

Polynomial any_polynomial(Random& random) {
  Polynomial f{coefficient(random)};
  const u64 most_times = random.one_in(10) ? 20 : 3;
  for (u64 i = random.up_to(3); i > 0; --i)
    f.linear.push_back({coefficient(random), coefficient(random), static_cast<unsigned>(random.up_to(most_times))});
  for (u64 i = random.one_in(3) ? random.up_to(5) : 0; i > 0; --i) f.rest.push_back(coefficient(random));
  return f;
}

Polynomial without_roots(Random& random, u64 steps) {
  for (;;) {
    Polynomial f = any_polynomial(random);
    u64 j = 0;
    while (j < steps && value_at(f, j) != 0) ++j;
    if (j == steps) return f;
  }
}

/// The sum of C(2k, k)^3 / 64^k.
Recurrence cubes() { return {{1, {{1, 2, 3}}}, {8, {{1, 1, 3}}}, {1}}; }

Points sweep(u64 first, u64 last, u64 exponent) {
  Points points;
  for (const u64 p : primes_between(first, last)) points.push_back({p - 1, power_of(integer(p), exponent)});
  return points;
}

TEST(SeriesTree, RandomRecurrencesMatchAPlainLoop) {
  Random random(61);
  for_each_isa([&] {
    for (u64 round = 0; round < 60 / thinning; ++round) {
      SCOPED_TRACE(round);
      const u64 last = random.up_to(random.one_in(4) ? 20 : 2500);
      const Recurrence recurrence{without_roots(random, last), without_roots(random, last), any_polynomial(random),
                                  !random.one_in(5)};
      std::vector<Big> moduli;
      for (u64 i = random.up_to(5); i < 6; ++i) {
        const u64 p = prime_at_least(3 + random.of_any_size(random.one_in(4) ? 63 : 12));
        moduli.push_back(power_of(integer(p), 1 + random.up_to(random.one_in(3) ? 200 : 3)));
      }
      const u64 least = random.one_in(3) ? random.up_to(last) : 0;
      Points points;
      for (u64 i = random.of_any_size(9); i > 0; --i) {
        const u64 steps = random.one_in(4) ? random.pick(Words{least, last}) : least + random.up_to(last - least);
        points.push_back({steps, random.pick(moduli), {5, 6, 7}});
      }
      check(recurrence, points, random.one_in(2) ? 0 : ample_bytes, random.pick(std::array{1U, 1U, 2U, 5U}));
    }
  });
}

TEST(SeriesTree, SweepsMatchAPlainLoop) {
  const Recurrence left_factorial{{1, {{1, 1, 1}}}, {1}, {1}};
  const Recurrence van_hamme{{-1, {{1, 2, 3}}}, {8, {{1, 1, 3}}}, {1, {{1, 4, 1}}}};
  for_each_isa([&] {
    check(cubes(), sweep(3, 9000, 12), ample_bytes, 1, 101);
    check(van_hamme, sweep(4000, 9000, 40), 0, 3, 131);
    check(left_factorial, sweep(3, 20000, 1), ample_bytes, 2, 251);
  });
}

TEST(SeriesTree, KeepsThePrimesOfLaterModuli) {
  // Each modulus has more digits than `below` has factors of its prime, so cancelling one of them would show.
  Points points;
  for (const u64 p : Words{3, 5, 7, 11, 101, 499, 997, 1499}) {
    for (const u64 steps : {p - 1, p, u64{700}, 1500 + p})
      points.push_back({steps, power_of(integer(p), 4600 / (p - 1) + 8)});
  }
  for (const unsigned threads : {1U, 2U}) check(cubes(), points, ample_bytes, threads);
}

TEST(SeriesTree, TakesAModulusLongerThanItsBudget) {
  check(cubes(), {{300, power_of(3, 100000)}, {0, 9}, {5000, power_of(5003, 2)}}, 0, 2);
}

TEST(SeriesTree, ReportsAllItsProgressAndStopsWhenAsked) {
  struct Counter final : detail::Watcher {
    double done = 0;
    double limit = 2;

    void advance(double fraction) override {
      done += fraction;
      if (done > limit) throw Cancelled("cancelled");
    }
    void share_loop(const detail::Task&, u64, detail::Callback<void(u64)>) override {}
  };
  Points points = sweep(10000, 20000, 3);
  Counter whole;
  detail::find_series_points(cubes(), points, 0, {&whole});
  EXPECT_NEAR(whole.done, 1, 1e-6);
  Counter half;
  half.limit = 0.5;
  EXPECT_THROW(detail::find_series_points(cubes(), points, 0, {&half}), Cancelled);
  EXPECT_LT(half.done, 0.51);
}

}  // namespace
}  // namespace series_tree
}  // namespace modcomb::test
