// The contest workload, for any table type with a constructor from max_n and `u32 binom(int n, int k)`. Each
// benchmark's label is a checksum of its answers.
#pragma once

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <string>

#include "generate.hpp"

namespace bench {

inline constexpr u32 contest_modulus = 998244353;
inline constexpr int contest_max_n = 200'000;

inline double page_faults() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_minflt);
}

/// The allocator's settings decide whether the pages are fresh, and the counter `faults` shows which they were.
template <class Table>
void contest_build(benchmark::State& state) {
  u32 answer = Table(contest_max_n).binom(2, 1);
  const double before = page_faults();
  for ([[maybe_unused]] const auto& iteration : state) {
    Table table(contest_max_n);
    benchmark::DoNotOptimize(table);
    answer = table.binom(contest_max_n, contest_max_n / 3);
    benchmark::DoNotOptimize(answer);
  }
  state.counters["faults"] = {page_faults() - before, benchmark::Counter::kAvgIterations};
  state.SetLabel(std::to_string(answer));
}

/// 10^7 calls: a hundred passes over 10^5 queries, so that reading the queries costs little.
template <class Table>
void contest_calls(benchmark::State& state) {
  const Queries queries = generate(contest_modulus, 100'000, {0, contest_max_n, 0, contest_max_n});
  const std::vector<int> ns(queries.ns.begin(), queries.ns.end()), ks(queries.ks.begin(), queries.ks.end());
  Table table(contest_max_n);
  u64 sum = 0;
  for ([[maybe_unused]] const auto& iteration : state) {
    sum = 0;
    for (int pass = 0; pass < 100; ++pass) {
      for (std::size_t i = 0; i < ns.size(); ++i) sum += table.binom(ns[i], ks[i]);
      benchmark::DoNotOptimize(sum);
    }
  }
  state.SetLabel(std::to_string(sum));
}

}  // namespace bench
