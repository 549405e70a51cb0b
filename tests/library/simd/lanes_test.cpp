#include "modcomb/detail/simd/word_lanes.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// Every pair of a few extreme and random values goes through the vectors, and the tail through scalars.
template <class Ring>
void check_lanes(u64 m) {
  using Value = typename Ring::Value;
  const Ring ring(m);
  Random random(m);
  Words values{0, 1, m / 2, m / 2 + 1, m - 2, m - 1, 0xffffffff, 0xffffffff00000000};
  while (values.size() < 23) values.push_back(random.word());
  std::vector<Value> left, right;
  for (const u64 a : values) {
    for (const u64 b : values) {
      left.push_back(static_cast<Value>(a % m));
      right.push_back(static_cast<Value>(b % m));
    }
  }
  const size_t count = left.size();
  std::vector<Value> results(3 * count);
  detail::for_packs(ring, count,
                    [count, a = left.data(), b = right.data(), out = results.data()](const auto& lanes, size_t i)
                        MODCOMB_INLINE {
                          lanes.store(out + i, lanes.add(lanes.load(a + i), lanes.load(b + i)));
                          lanes.store(out + count + i, lanes.sub(lanes.load(a + i), lanes.load(b + i)));
                          lanes.store(out + 2 * count + i, lanes.mul(lanes.load(a + i), lanes.load(b + i)));
                        });
  for (size_t i = 0; i < count; ++i) {
    const u64 a = ring.to(left[i]), b = ring.to(right[i]);
    const Words expected{ring.from(add_mod(a, b, m)), ring.from(add_mod(a, m - b, m)), ring.from(mul_mod(a, b, m))};
    ASSERT_EQ((Words{results[i], results[count + i], results[2 * count + i]}), expected) << a << " " << b << " " << m;
  }
}

TEST(Vectors, MatchPlainDivisionBesideEachWidth) {
  for_each_isa([] {
    for (const u64 m : varied_moduli()) {
      if (m % 2 != 0 && m >> 32 == 0) check_lanes<detail::Montgomery<std::uint32_t>>(m);
      if (m % 2 != 0) check_lanes<detail::WideMontgomery>(m);
      if (std::has_single_bit(m) && m >> 32 == 0) check_lanes<detail::Binary<std::uint32_t>>(m);
    }
  });
}

TEST(Vectors, TheChosenInstructionSetIsTheOneThatRuns) {
  for_each_isa([] {
    const size_t width = detail::with_vectors(detail::Montgomery<std::uint32_t>(ntt_prime),
                                              [](const auto& lanes) MODCOMB_INLINE { return lanes.width; });
    EXPECT_EQ(width, (std::array<size_t, 4>{0, 4, 8, 16}[static_cast<size_t>(detail::active_isa())]));
  });
}

}  // namespace
}  // namespace modcomb::test
