// Hands queries to the router, words its errors for the command, and finds the row that a failed batch failed on.
#pragma once

#include <atomic>
#include <optional>
#include <shared_mutex>
#include <span>

#include "input/rows.hpp"
#include "output/progress.hpp"
#include "router/router.hpp"

namespace modcomb::cli {

/// Any number of threads may share it.
class Answerer {
 public:
  /// `options` go to each engine. Tables of engines that are not in use may take `idle_bytes` more.
  Answerer(const Request& request, const Options& options, u64 idle_bytes, ProgressBar& progress);

  /// Throws a Failure, or Cancelled.
  Answer answer(const Query& query);

  /// Whether rows of words can go in batches.
  static bool takes_batches(const Request& request, bool own_moduli);
  /// Whether they can, and their answers are past a word.
  static bool has_wide_batches(const Request& request);

  struct Outcome {
    std::size_t rows = 0;            ///< How many were answered, from the first on.
    std::optional<Failure> failure;  ///< Why the next one was not.
  };

  /// Answers as many rows as `out` has room for. The answers of wide rows mean nothing.
  template <class Residue>
  Outcome answer(const Rows& rows, std::span<Residue> out);

  /// Makes calls in progress throw Cancelled.
  void cancel() { cancelled_ = true; }

 private:
  router::Settings settings(const Options& options, u64 idle_bytes, ProgressBar& progress);
  template <class Residue>
  void answer_range(const Rows& rows, std::size_t begin, std::span<Residue> out);

  const Request& request_;
  const router::Operation& operation_;
  router::Numbers parameters_;
  router::Router router_;
  // Light batches share it. A heavy call starts threads of its own, or may build tables, and holds it alone.
  std::shared_mutex gate_;
  std::atomic<bool> heavy_ = true;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace modcomb::cli
