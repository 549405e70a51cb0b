// How often a prime divides factorials and binomials.
#pragma once

#include <vector>

#include "modcomb/detail/base/numbers.hpp"

namespace modcomb::detail {

template <class Index>
Index digit_sum(const Index& n, const Index& p) {
  Index sum = 0;
  for (const Index& digit : digits_of(n, p)) sum += digit;
  return sum;
}

/// Divides all of p out of x > 0, and returns the exponent that p had.
template <class Index>
u64 take_powers(Index& x, const Index& p) {
  u64 count = 0;
  for (; saturate(x) == max_u64; x /= p) {
    if (x % p != 0) return count;
    ++count;
  }
  u64 word = saturate(x);
  for (const u64 divisor = saturate(p); word % divisor == 0; word /= divisor) ++count;
  x = convert<Index>(word);
  return count;
}

/// The exponent of the prime p in n! (Legendre).
template <class Index>
Index legendre(const Index& n, const Index& p) {
  if (n < 0) fail_domain("n! is not defined for negative n");
  return (n - digit_sum(n, p)) / (p - 1);
}

/// The exponent of the prime p in C(n, k): the carries when k and n - k are added in base p (Kummer).
template <class Index>
Index kummer(const Index& n, const Index& k, const Index& p) {
  if (k < 0 || k > n) fail_domain("C(n, k) is 0 unless 0 <= k <= n, and 0 has no valuation");
  return (digit_sum(k, p) + digit_sum(Index(n - k), p) - digit_sum(n, p)) / (p - 1);
}

/// How many k have C(n, k) not divisible by the prime p: the product of d + 1 over the base-p digits d of n (Fine).
template <class Index>
Index fine(const Index& n, const Index& p) {
  if (n < 0) fail_domain("Pascal's triangle has no row with negative n");
  std::vector<Index> counts = digits_of(n, p);
  for (Index& count : counts) count += 1;
  return product_of(std::move(counts));
}

[[noreturn]] inline void fail_not_prime(const std::string& p) { fail_domain("%s is not a prime", p.c_str()); }

}  // namespace modcomb::detail
