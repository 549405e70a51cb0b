#include "modcomb/detail/formula/series/tree/long_divisor.hpp"

#include "support/cases.hpp"

namespace modcomb::test {
namespace long_divisor {
namespace {

/// Random words, or those that make carries and roundings as large as they can be. It is not 0.
Big long_integer(Random& random, size_t size) {
  detail::Natural words(size);
  const u64 kind = random.up_to(4);
  for (u64& word : words) word = kind == 0 ? max_word : kind == 1 ? 0 : random.word();
  if (kind == 2) std::fill_n(words.begin(), random.up_to(size - 1), u64{0});
  if (kind == 1 || kind == 3) words.back() = 1;
  return detail::signed_integer(words, random.one_in(2));
}

TEST(LongDivisor, ProductsRemaindersAndQuotientsMatchGmp) {
  Random random(62);
  for_each_isa([&] {
    const detail::Convolution transforms = detail::LongProducts::transforms_for(1024);
    detail::SignedProducts products(transforms, {});
    detail::LongDivisor divisor(products);
    for (const size_t size : Words{1, 63, 126, 127, 200, 253, 254, 255, 256, 510, 1022, 1023, 1100}) {
      for (int round = 0; round < 10; ++round) {
        const Big m = abs(long_integer(random, size));
        const Big x = long_integer(random, 1 + random.up_to(5 * size));
        const Big y = long_integer(random, 1 + random.up_to(2 * size));
        ASSERT_TRUE(products.product(x, y) == x * y) << size;
        Big multiple = x;
        Big other = y;
        products.scale(m, multiple, other);
        ASSERT_TRUE(multiple == x * m && other == y * m) << size;

        divisor.set(m);
        ASSERT_TRUE(divisor.exact_quotient(multiple) == x) << size;
        for (const Big& dividend : {x, multiple, Big(multiple - 1), Big(multiple + 1)}) {
          Big rest = dividend;
          divisor.reduce(rest);
          ASSERT_LE(detail::words_in(rest), size + 1);
          ASSERT_TRUE((dividend - rest) % m == 0) << size;
        }
      }
    }
  });
}

}  // namespace
}  // namespace long_divisor
}  // namespace modcomb::test
