// The soak test's seeded work: moduli beside each width limit, and queries whose answers are seldom 0.
#pragma once

#include <cmath>

#include "../library/support/basics.hpp"

namespace modcomb::test {

struct Round {
  u64 m = 1;
  Function function = Function::binom;
  u64 q = 0;
  Words ns{}, ks{};
  /// Whether a product of k factors for each digit is short, which is all that Table has past its table.
  bool short_products = false;
};

/// answer(count), or that for fewer queries where a limit refuses it. Empty where the method does not apply.
template <class Answers, class Answer>
Answers affordable(size_t count, const Answer& answer) {
  for (; count > 0; count /= 4) {
    try {
      return answer(count);
    } catch (const LimitError&) {
      continue;
    } catch (const DomainError& error) {
      if (std::string_view(error.what()).find("cannot apply") == std::string_view::npos) throw;
      break;
    }
  }
  return {};
}

/// p^e, or the highest power below it that fits a word.
inline u64 fitting_power(u64 p, u64 e) {
  u64 power = p;
  for (; e > 1 && power <= max_word / p; --e) power *= p;
  return power;
}

inline u64 draw_modulus(Random& random) {
  // At these widths, a convolution's length decides which primes it takes, and how many.
  constexpr std::array transform_widths{22U, 23U, 24U, 25U, 26U, 27U, 37U, 38U, 39U,
                                        40U, 41U, 42U, 52U, 53U, 54U, 55U, 56U};
  const unsigned width =
      random.one_in(4)
          ? random.pick(transform_widths)
          : random.pick(std::array{8U, 13U, 16U, 20U, 30U, 30U, 31U, 31U, 32U, 32U, 46U, 61U, 62U, 63U, 64U});
  const bool above = width < 64 && random.one_in(2);
  const u64 limit = max_word >> (64 - width), gap = random.one_in(2) ? 0 : random.up_to(100);
  const auto prime_beside = [&](u64 x) { return above ? prime_at_least(x + 1) : prime_at_most(std::max<u64>(x, 2)); };
  const u64 beside = above ? limit + 1 + gap : limit - gap;
  switch (random.up_to(7)) {
    case 0:
      return beside;
    case 1: {
      const u64 e = 2 + random.up_to(3);
      return fitting_power(prime_beside(static_cast<u64>(std::exp2(width / static_cast<double>(e)) - 1e-3)), e);
    }
    case 2: {
      const u64 p = random.pick(std::array<u64, 8>{2, 2, 3, 3, 5, 7, 13, 101});
      return fitting_power(p, static_cast<u64>(width / std::log2(static_cast<double>(p))) + above);
    }
    case 3:  // Primes that have transforms of their own, those beside 2^30 too, the transforms' own primes, and old
             // friends.
      return random.pick(std::array<u64, 14>{65537, 7340033, 998244353, 1073479681, 1074266113, 1107296257, 2013265921,
                                             2113929217, 3221225473, 0xffffffff00000001, 1000000007, 720720,
                                             1000000000000000000, max_word});
    case 4:
      return 2 + random.of_any_size(20);
    default:
      return prime_beside(beside);
  }
}

/// A number whose base-p digits are each within `reach` of 0, p / 2 or p.
inline u64 draw_awkward(Random& random, u64 p, u64 reach) {
  u64 n = 0;
  do {
    const u64 offset = random.up_to(std::min(reach, (p - 1) / 2));
    const u64 digit = random.pick(std::array{offset, p / 2 - offset, p / 2 + offset, p - 1 - offset});
    if (n > (max_word - digit) / p) break;
    n = n * p + digit;
  } while (!random.one_in(p < 100 ? 40 : 3));
  return n;
}

inline Round draw_round(Random& random, u64 most_queries) {
  Round round{draw_modulus(random)};
  const auto [p, e] = random.pick(factorize(round.m));
  if (random.one_in(2)) round.function = random.pick(batch_functions);
  if (round.function == Function::qbinom) {
    // Modulo any other number, each query is planned by itself.
    if (!random.one_in(4)) round.m = p;
    round.q = random.word() % round.m;
    const u64 order = 2 + random.up_to(30);
    if ((p - 1) % order == 0) round.q = pow_mod(round.q, (p - 1) / order, round.m);
  }
  if (round.function == Function::stripped_factorial) round.q = random.one_in(2) ? p : 2 + random.up_to(30);
  const bool one_by_one = (round.function == Function::qbinom || round.function == Function::binom_sum) && round.m != p;

  enum Kind { dense, deep, awkward, mixed };
  const Kind kind = random.pick(std::array{dense, dense, deep, awkward, mixed});
  // Nearly all of these answers are 0, and a batch treats its few others apart.
  const bool uniform = kind == mixed && factorize(round.m).back().prime < 1000;
  const u64 max_n = u64{1} << (5 + random.up_to(16));
  const u64 reach = kind == dense ? max_word : random.pick(std::array<u64, 5>{20, 300, 5000, 1 << 17, 1 << 23});
  round.short_products = kind == dense || reach <= 300;
  if (kind != dense) most_queries /= 4;
  if (round.function == Function::binom_sum) most_queries = std::min<u64>(most_queries, 5000);
  const u64 count = 1 + (one_by_one         ? random.of_any_size(6)
                         : random.one_in(4) ? random.of_any_size(10)
                                            : random.up_to(most_queries));
  for (u64 i = 0; i < count; ++i) {
    const Kind own = kind == mixed ? random.pick(std::array{dense, deep, deep, awkward}) : kind;
    u64 n = own == dense ? random.up_to(max_n) : own == deep ? random.word() : draw_awkward(random, p, reach);
    u64 k = uniform && !random.one_in(4) ? random.up_to(n) : random.without_carries(n, p, reach);
    // A few carries, or k > n.
    if (random.one_in(e > 1 ? 3 : 30)) k += fitting_power(p, 1 + random.up_to(e)) / p;
    const bool stripped = round.function == Function::stripped_factorial;
    if (round.function == Function::factorial || round.function == Function::double_factorial ||
        (stripped && round.q != p))
      n %= p * e;
    if (round.function == Function::perm) k = random.up_to(std::min(reach, n % p + p * (e - 1)));
    if (round.function == Function::binom_sum && e > 1 && random.one_in(2)) k = random.up_to(300);
    if (round.function == Function::multichoose) n += 1 - k;
    // Only the last few need more than 64 bits for 2n: each of those is planned by itself.
    if (round.function == Function::catalan && i + 3 < count) n /= 2;
    round.ns.push_back(n);
    round.ks.push_back(k);
  }
  return round;
}

}  // namespace modcomb::test
