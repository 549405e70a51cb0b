// Tasks for the small headers that are no loop over a table. It prints the sum of the answers.
//
//   small_tasks sums|sums-by-terms      10^5 sums along rows up to 10^5, one at a time
//   small_tasks moduli|moduli-by-engine 10^4 binomials, each with its own modulus whose primes are below 50
//   small_tasks catalan|catalan-by-engine
#include <cstdlib>
#include <modcomb/modcomb.hpp>
#include <random>
#include <string>

#include "protocol.hpp"

namespace {

using namespace bench;

constexpr u32 prime = 998244353;

struct Query {
  u64 n;
  u64 k;
  u64 m;
};

/// Each modulus is a product of random primes that stops short of 10^9.
std::vector<Query> draw(std::size_t count, u64 last) {
  constexpr u64 primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};
  std::mt19937_64 random(1);
  std::vector<Query> queries(count);
  for (Query& query : queries) {
    query.n = random() % (last + 1);
    query.k = random() % (query.n + 1);
    query.m = 1;
    for (u64 p = 1; query.m * p <= 1'000'000'000; p = primes[random() % std::size(primes)]) query.m *= p;
  }
  return queries;
}

template <class Answer>
void run(const std::vector<Query>& queries, const Answer& answer) {
  u64 total = 0;
  report(timed([&] {
    for (const Query& query : queries) total += answer(query);
  }));
  write_answers({total});
}

/// The usual loop over the terms, from the nearer end of the row.
void sums_by_terms(const std::vector<Query>& queries) {
  modcomb::Table<u32, prime> table;
  const std::vector<u32> down = table.inverse_factorials(100000);
  run(queries, [&](const Query& query) {
    const u64 terms = std::min(query.k + 1, query.n - query.k);
    u64 sum = 0;
    for (u64 i = 0; i < terms; ++i) sum += u64{down[i]} * down[query.n - i] % prime;
    sum = sum % prime * table.factorial(query.n) % prime;
    return terms == query.k + 1 ? sum : (modcomb::pow_mod(2, query.n, prime) + prime - sum) % prime;
  });
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return EXIT_FAILURE;
  const std::string job = argv[1];
  modcomb::Table<u32, prime> table;
  if (job == "sums") run(draw(100000, 100000), [&](const Query& query) { return table.binom_sum(query.n, query.k); });
  if (job == "sums-by-terms") sums_by_terms(draw(100000, 100000));
  const std::vector<Query> tests = draw(10000, 1'000'000'000);
  if (job == "moduli") run(tests, [](const Query& q) { return modcomb::CompactEngine(q.m).binom(q.n, q.k); });
  if (job == "moduli-by-engine") run(tests, [](const Query& q) { return modcomb::binom(q.n, q.k, q.m); });
  const std::vector<Query> hard{{1000000, 0, 999999937}, {1000000, 0, 999999986}, {1000000, 0, 1'000'000'000}};
  if (job == "catalan") run(hard, [](const Query& q) { return modcomb::CompactEngine(q.m, 2 * q.n).catalan(q.n); });
  if (job == "catalan-by-engine") run(hard, [](const Query& q) { return modcomb::catalan(q.n, q.m); });
}
