#include "support/cases.hpp"

namespace modcomb::test {
namespace {

static_assert(binom_exact(67, 33) == 14226520737620288370U);
static_assert(binom_exact(-1, 0) == 0 && binom_exact(5, -1) == 0 && binom_exact(5, 6) == 0);

void expect_value_or_overflow(u64 n, u64 k) {
  const Big value = exact_binom(wide(n), wide(k));
  if (value <= wide(max_word)) {
    EXPECT_EQ(binom_exact(n, k), value.get_ui()) << n << " " << k;
  } else {
    EXPECT_THROW(binom_exact(n, k), OverflowError) << n << " " << k;
  }
}

TEST(BinomExact, IsRightOrThrowsOnTheFirstRows) {
  for (u64 n = 0; n <= 80; ++n) {
    for (u64 k = 0; k <= n + 1; ++k) expect_value_or_overflow(n, k);
  }
}

TEST(BinomExact, ThrowsJustPastTheLastRowThatFitsInEachColumn) {
  for (u64 k = 2; k <= 33; ++k) {
    u64 last = k;
    for (u64 step = u64{1} << 33; step != 0; step /= 2) {
      if (exact_binom(wide(last + step), wide(k)) <= wide(max_word)) last += step;
    }
    for (const u64 n : {last, last + 1}) {
      expect_value_or_overflow(n, k);
      expect_value_or_overflow(n, n - k);
    }
  }
  EXPECT_EQ(binom_exact(max_word, max_word - 1), max_word);
  EXPECT_THROW(binom_exact(max_word, max_word / 2), OverflowError);
}

}  // namespace
}  // namespace modcomb::test
