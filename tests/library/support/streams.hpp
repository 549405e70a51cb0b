// Many binomials below a prime, from the plainest table there is.
#pragma once

#include "support/cases.hpp"

namespace modcomb::test {

class PlainFactorials {
 public:
  PlainFactorials(u64 p, u64 last) : p_(p), factorials_(last + 1, 1) {
    for (u64 i = 1; i <= last; ++i) factorials_[i] = mul_mod(factorials_[i - 1], i, p);
  }

  u64 factorial(u64 n) const { return factorials_[n]; }

  u64 binom(u64 n, u64 k) const {
    if (k > n) return 0;
    Big inverse = wide(mul_mod(factorials_[k], factorials_[n - k], p_));
    mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), wide(p_).get_mpz_t());
    return mul_mod(factorials_[n], reduced(inverse, p_), p_);
  }

  /// Queries of every size, with the ends of the table and of its rows among them.
  Queries stream(size_t count) const {
    const u64 last = factorials_.size() - 1;
    Random random(p_);
    Queries queries;
    for (size_t i = 0; i < count; ++i) {
      const u64 near_an_end = random.up_to(std::min<u64>(last, 70));
      const u64 n = random.pick(std::array{random.up_to(last), random.up_to(last), near_an_end, last - near_an_end});
      const u64 k = random.pick(std::array{random.up_to(n), random.up_to(n), random.up_to(70), n - near_an_end});
      queries.add(n, k, binom(n, k));
    }
    return queries;
  }

 private:
  u64 p_;
  Words factorials_;
};

}  // namespace modcomb::test
