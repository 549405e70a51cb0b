#include "modcomb/detail/poly/long_modulus.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

Big from_words(const detail::Natural& x) {
  Big value;
  mpz_import(value.get_mpz_t(), x.size(), -1, sizeof(u64), 0, 0, x.data());
  return value;
}

/// All ones make every sum and every carry as large as it can be.
detail::Natural odd_natural(Random& random, size_t size, bool all_ones) {
  detail::Natural x(size);
  for (u64& word : x) word = all_ones ? max_word : random.word() | 1;
  return x;
}

TEST(LongProducts, ProductsAndReductionsMatchGmp) {
  Random random(52);
  for_each_isa([&] {
    // The larger transforms have primes above 2^30.
    for (const size_t most : {size_t{4096}, size_t{1} << 20}) {
      const detail::Convolution transforms = detail::LongProducts::transforms_for(most);
      detail::LongProducts products(transforms, {});
      for (const size_t size : Words{1, 2, 63, 64, 127, 128, 129, 255, 1024, 1500}) {
        const bool all_ones = random.one_in(2);
        const detail::Natural m = odd_natural(random, size, all_ones);
        const detail::Natural x = odd_natural(random, 1 + random.up_to(5 * size), all_ones);
        ASSERT_EQ(from_words(products.product(m, x)), from_words(m) * from_words(x)) << size << " " << x.size();

        detail::LongModulus modulus;
        const detail::Natural inverse = detail::LongModulus::minus_inverse(products, m, size);
        modulus.set(products, m, inverse, 2);
        const detail::Shifted rest = modulus.reduced(products, x, 0);
        EXPECT_LE(rest.value.size(), size + 1);
        ASSERT_EQ((from_words(rest.value) << rest.twos) % from_words(m), from_words(x) % from_words(m))
            << size << " " << x.size();
      }
    }
  });
}

}  // namespace
}  // namespace modcomb::test
