// Part of the method `tree`: n! modulo a long odd integer, from its primes, for the forest's jumps.
//
// Let P(j) be the product of the odd primes whose exponent in n! has bit j set. The odd part of n! is then
// P(0) (P(1) (P(2) ...)^2)^2, and all the P(j) together have about 2n bits, where the terms 1 .. n have n log n.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "modcomb/detail/poly/long_modulus.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"

namespace modcomb::detail {

/// The part of P(bit) that has the primes from `from` to before `end`.
inline Natural primes_with_bit(LongProducts& products, u64 n, unsigned bit, u64 from, u64 end) {
  std::vector<u64> words;
  const auto keep = [&](u64 word) { words.push_back(word); };
  WordPacker packer(keep);
  each_odd_prime(from, end, [&](u64 p) {
    u64 exponent = 0;
    for (u64 rest = n; rest >= p; exponent += rest) rest /= p;
    if ((exponent >> bit) % 2 != 0) packer.add(p);
  });
  packer.finish();
  return products.product_of(0, words.size(), [&](size_t i, Natural& product) { multiply_by_word(product, words[i]); });
}

/// n! modulo `modulus`. The transforms must serve numbers of `words` words, and the modulus must be no longer.
inline Shifted long_factorial(u64 n, const LongModulus& modulus, const Convolution& transforms, size_t words,
                              const Task& task) {
  // The primes in a span of s integers have about 1.44 s bits in all, so the product for this span fits `words`.
  const u64 most_span = 40 * u64{words};
  LongProducts products(transforms, task);
  Shifted result;
  result.value.push_back(1);
  for (unsigned bit = bit_length(n); bit-- > 0;) {
    result = modulus.product(products, result, result);
    const u64 end = (n >> bit) + 2;  // The exponent of p is at most n / (p - 1).
    std::vector<Shifted> parts(end < most_span / 4 ? 1 : task.threads);
    const u64 span = end / (parts.size() * (end / (most_span * parts.size()) + 1)) + 1;
    for (u64 from = 0; from < end; from += span * parts.size()) {
      parallel_for(task, parts.size(), [&](u64 i) {
        LongProducts own(transforms, task.alone());
        parts[i].value = primes_with_bit(own, n, bit, from + i * span, std::min(end, from + (i + 1) * span));
      });
      for (const Shifted& part : parts) result = modulus.product(products, result, part);
      task.advance(std::min(span * parts.size(), end - from), 2 * (n + bit_length(n)));
    }
  }
  result.twos += n - static_cast<u64>(std::popcount(n));
  return result;
}

}  // namespace modcomb::detail
