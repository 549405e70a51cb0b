// Sends each query to the calculator that suits it, and finds the row that a failed batch failed on.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <shared_mutex>
#include <span>

#include "compute/cache.hpp"
#include "input/rows.hpp"
#include "output/progress.hpp"

namespace modcomb::cli {

/// Any number of threads may share it.
class Solver {
 public:
  /// `options` go to each engine. Tables of engines that are not in use may take `idle_bytes` more.
  Solver(const Request& request, Options options, u64 idle_bytes, ProgressBar& progress);

  /// Throws a Failure, or Cancelled.
  Answer solve(const Query& query);

  /// Whether rows of words have words for answers, so that they can go in batches.
  static bool takes_batches(const Request& request, bool own_moduli);

  struct Outcome {
    std::size_t rows = 0;            ///< How many were answered, from the first on.
    std::optional<Failure> failure;  ///< Why the next one was not.
  };

  /// Answers as many rows as `out` has room for. The answers of wide rows mean nothing.
  Outcome solve(const Rows& rows, std::span<u64> out);

  /// Makes calls in progress throw Cancelled.
  void cancel() { cancelled_ = true; }

 private:
  template <class Example>
  CalculatorCache::Pointer calculator_for(const std::optional<mpz_class>& modulus, bool words, u64 queries,
                                          const Example& example);
  void solve_range(const Rows& rows, std::size_t begin, std::span<u64> out);
  void solve_by_modulus(const Rows& rows, std::size_t begin, std::span<u64> out);
  void solve_group(const Rows& rows, u64 modulus, std::span<const std::size_t> group, std::span<u64> out);

  const Request& request_;
  Options options_;
  ProgressBar& progress_;
  std::mutex cache_mutex_;
  CalculatorCache cache_;
  // Light batches share it. A heavy call starts threads of its own, or may build tables, and holds it alone.
  std::shared_mutex gate_;
  std::atomic<bool> heavy_ = true;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace modcomb::cli
