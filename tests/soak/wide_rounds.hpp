// The soak test's work on moduli past a word, which needs GMP.
#pragma once

#include "modcomb/big.hpp"
#include "rounds.hpp"

namespace modcomb::test {

using Numbers = std::vector<mpz_class>;

struct WideRound {
  mpz_class m;
  /// Divides m and fits a word, so that the word rings can check the answers. It is 1 where m is prime.
  u64 word_divisor = 1;
  Round queries;
};

/// A prime or a prime power beside each width of the fixed ring, or past it.
inline WideRound draw_wide_round(Random& random, u64 most_queries) {
  const u64 width = random.pick(std::array<u64, 10>{64, 65, 127, 128, 128, 191, 192, 255, 256, 256});
  const mpz_class limit = mpz_class(1) << width;
  const bool above = width == 64 || random.one_in(4);
  WideRound round;
  u64 p = max_word;
  if (random.one_in(2)) {
    for (round.m = limit + (above ? 1 : -1); !big::is_prime(round.m);) round.m += above ? 2 : -2;
  } else {
    p = random.pick(
        std::array<u64, 8>{2, 3, 5, 101, 65521, 1000003, 1000000007, prime_at_least(random.of_any_size(24) + 2)});
    for (round.m = p; round.m * p < limit;) round.m *= p;
    if (above || round.m <= max_word) round.m *= p;
    round.word_divisor = fitting_power(p, 64);
  }
  Round& queries = round.queries;
  if (random.one_in(2)) queries.function = random.pick(batch_functions);
  queries.q = 2 + random.up_to(30);
  const bool is_ratio = std::ranges::count(ratio_functions, queries.function) != 0;
  const bool deep = p < 1000 && queries.function == Function::binom;
  const u64 max_n = u64{1} << (5 + random.up_to(is_ratio ? 17 : 9));
  for (u64 left = 1 + (is_ratio && random.one_in(2) ? random.up_to(most_queries) : random.up_to(8)); left > 0; --left) {
    const u64 n =
        deep ? random.word() : random.up_to(queries.function == Function::factorial && p < 1000 ? 20 * p : max_n);
    queries.ns.push_back(n);
    queries.ks.push_back(deep ? random.without_carries(n, p) : random.up_to(n));
  }
  return round;
}

/// The answers to as many of the first `count` queries as the time limit allows.
inline Numbers wide_answers(const WideRound& round, size_t count, const Options& options) {
  const Round& queries = round.queries;
  return affordable<Numbers>(count, [&](size_t taken) {
    const Numbers ns(queries.ns.data(), queries.ns.data() + taken), ks(queries.ks.data(), queries.ks.data() + taken);
    Numbers out(taken);
    const big::Engine engine(round.m, options);
    // The engine holds each query against the limit by itself. Only ratios come in such numbers.
    const auto largest = static_cast<size_t>(std::ranges::max_element(ns) - ns.begin());
    const bool one_operand = queries.function == Function::factorial || queries.function == Function::catalan;
    const Numbers operands = one_operand ? Numbers{ns[largest]} : Numbers{ns[largest], ks[largest]};
    if (taken > 9 && engine.explain(queries.function, operands, taken).seconds > options.max_seconds)
      throw LimitError(LimitError::Kind::time, "too many queries");
    batch(engine, queries.function, ns, ks, out, queries.q);
    return out;
  });
}

/// Each modulo a word.
inline Words residues_of(const Numbers& values, u64 m) {
  Words residues;
  for (const mpz_class& value : values) residues.push_back(mpz_fdiv_ui(value.get_mpz_t(), m));
  return residues;
}

}  // namespace modcomb::test
