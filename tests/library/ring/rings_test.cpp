#include "modcomb/detail/ring/barrett.hpp"
#include "modcomb/detail/ring/binary.hpp"
#include "modcomb/detail/ring/montgomery.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

template <class Ring>
void check_ring(u64 m) {
  const Ring ring(m);
  Random random(m);
  Words values{0, 1, 2, m / 2, m / 2 + 1, m - 2, m - 1, m, max_word, u64{1} << 32, (u64{1} << 32) - 1};
  while (values.size() < 24) values.push_back(random.word());
  ASSERT_EQ(ring.to(ring.one()), 1 % m);
  for (const u64 a : values) {
    const auto x = ring.from(a);
    for (const u64 b : values) {
      const auto y = ring.from(b);
      // Compared in the ring's own form, which must be fully reduced.
      const bool right = ring.add(x, y) == ring.from(add_mod(a, b, m)) &&
                         ring.sub(x, y) == ring.from(add_mod(a, m - b % m, m)) &&
                         ring.mul(x, y) == ring.from(mul_mod(a, b, m));
      ASSERT_TRUE(right) << a << " " << b << " " << m;
    }
    ASSERT_EQ(ring.to(x), a % m);
    ASSERT_TRUE(std::gcd(a, m) != 1 || ring.mul(x, ring.inverse(x)) == ring.one()) << a << " " << m;
  }
}

TEST(Rings, MatchPlainDivisionBesideEveryPowerOfTwo) {
  for (unsigned width = 1; width <= 64; ++width) {
    const u64 below = max_word >> (64 - width);
    for (const u64 m : {below - 1, below, below + 1, below + 2, below / 4 * 3 + 1}) {
      if (m == 0) continue;
      check_ring<detail::Barrett>(m);
      if (m % 2 != 0) check_ring<detail::Montgomery<u64>>(m);
      if (m % 2 != 0 && m >> 32 == 0) check_ring<detail::Montgomery<std::uint32_t>>(m);
    }
    if (width < 64) check_ring<detail::Binary<u64>>(below + 1);
    if (width < 32) check_ring<detail::Binary<std::uint32_t>>(below + 1);
  }
}

TEST(Rings, BarrettsQuotientIsExactBesideMultiples) {
  Random random(18);
  for (const u64 m : varied_moduli()) {
    const detail::Barrett ring(m);
    for (int i = 0; i < 200; ++i) {
      const u64 multiple = (i == 0 ? max_word : random.word()) / m * m;
      for (const u64 x : {multiple - 1, multiple, multiple + 1}) ASSERT_EQ(ring.quotient(x), x / m) << x << " " << m;
    }
  }
}

}  // namespace
}  // namespace modcomb::test
