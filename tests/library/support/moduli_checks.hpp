// Checks on batches with a modulus for each query, which must pass both with the remainder tree forced and without.
// The right answers are static, so they are worked out once for both.
#pragma once

#include "support/cases.hpp"

namespace modcomb::test {

/// Repeated, composite, even and unit moduli, and powers of primes near n.
inline u64 draw_any_modulus(Random& random, u64 n) {
  const u64 p = prime_at_least(1 + n / (1 + random.up_to(5)));
  const Words kinds{1,
                    720720,
                    p,
                    p * p,
                    p * p * p,
                    12 * p * p,
                    prime_at_least(n + 1) * p,
                    1 + random.of_any_size(17),
                    last_prime,
                    1 + random.of_any_size(63)};
  return random.pick(kinds);
}

inline bool can_share_the_tree(Function function) {
  return function != Function::qbinom && function != Function::binom_sum;
}

/// Queries of one function, each with a modulus of its own.
template <class Int>
struct ManyModuliCase {
  Function function;
  std::vector<Int> ns{}, ks{}, ms{}, expected{};
};

/// Each function that the options allow, against single queries. The answers take the place of the moduli.
inline void check_many_word_moduli(const Options& options) {
  static const auto cases = [] {
    Random random(50);
    std::vector<ManyModuliCase<u64>> all;
    for (const Function function : batch_functions) {
      const bool ratio = can_share_the_tree(function);
      Queries queries;
      Words ms;
      while (ms.size() < (ratio ? 3000 / thinning : 90)) {
        const u64 n = random.one_in(50) && function != Function::binom_sum ? max_word - random.up_to(3)
                                                                           : random.up_to(ratio ? 40000 : 900);
        const bool huge = n > 40000;
        const u64 k = huge ? random.up_to(40) : random.up_to(n + 9);
        ms.push_back(huge ? 2 + random.up_to(300) : draw_any_modulus(random, n));
        queries.add(n, k, single(Engine(ms.back()), function, n, k, 3));
      }
      all.push_back({function, queries.ns, queries.ks, ms, queries.expected});
    }
    return all;
  }();
  for (const auto& [function, ns, ks, ms, expected] : cases) {
    if (options.method == Method::tree && !can_share_the_tree(function)) continue;
    Words out = ms;
    MODCOMB_MANY(modcomb, function, ns, ks, out, out, 3, options);
    const Queries queries{ns, ks, expected};
    EXPECT_TRUE(queries.match(out)) << name_of(function) << " " << to_string(options.method);
  }
}

/// One function on moduli and operands past a word, against exact integers. The answers take the place of n.
inline void check_many_wide_moduli(Function checked, const Options& options) {
  static const auto cases = [] {
    Random random(51);
    const Big resisting = (big_power(2, 127) - 1) * (big_power(2, 107) - 1);
    std::vector<ManyModuliCase<Big>> all;
    for (const Function function : batch_functions) {
      const bool ratio = can_share_the_tree(function);
      std::vector<Big> ns, ks, ms, expected;
      for (u64 i = 0; i < (ratio ? 300U : 20U); ++i) {
        const u64 n = random.up_to(ratio ? 3000 : 40), p = prime_at_least(2 + n / (1 + random.up_to(3)));
        const bool wide_operand = i % 37 == 0 && function == Function::binom;
        ns.push_back(wide_operand ? big_power(10, 30) : wide(n));
        ks.emplace_back(wide(random.up_to(wide_operand ? 9 : n + 2)) - 1);
        ms.push_back(i % 100 == 7 ? resisting
                                  : random.pick(std::vector<Big>{big_power(p, 7), big_power(p, 30), 6 * big_power(p, 8),
                                                                 wide(p), big_power(2, 89) - 1, big_power(6 * p, 9)}));
        expected.push_back(reduced(exact(function, ns.back(), ks.back(), 3), ms.back()));
      }
      all.push_back({function, ns, ks, ms, expected});
    }
    return all;
  }();
  for (const auto& [function, ns, ks, ms, expected] : cases) {
    if (function != checked) continue;
    std::vector<Big> out = ns;
    MODCOMB_MANY(big, function, out, ks, ms, out, 3, options);
    for (size_t i = 0; i < out.size(); ++i)
      ASSERT_EQ(out[i], expected[i]) << name_of(function) << " " << ns[i] << " " << ks[i] << " " << ms[i];
  }
}

/// Binomials that Morley's congruence leaves with a few factors, which are multiplied out with no forest.
inline void check_cancelling_blocks(const Options& options) {
  static const auto binomials = [] {
    Random random(53);
    Queries queries;
    Words ms;
    for (const u64 p : primes_between(1900, 1900 + 4000 / thinning)) {
      const u64 blocks = random.one_in(2) ? 1 : 2 + random.up_to(3), n = blocks * p - 1;
      const u64 k = blocks == 1 ? p / 2 + random.up_to(random.one_in(2) ? 6 : 600) : p - random.up_to(1);
      ms.push_back(big_power(p, 1 + random.up_to(2)).get_ui());
      queries.add(n, k, reduced(exact(Function::binom, wide(n), wide(k), 0), wide(ms.back())).get_ui());
    }
    return std::pair{queries, ms};
  }();
  const auto& [queries, ms] = binomials;
  Words out(ms.size());
  binom(queries.ns, queries.ks, ms, out, options);
  EXPECT_TRUE(queries.match(out)) << to_string(options.method);
}

}  // namespace modcomb::test
