// Hands queries to a backend, words its errors for the command, and finds the row that a failed batch failed on.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <shared_mutex>
#include <span>
#include <vector>

#include "backends/backend.hpp"
#include "output/progress.hpp"
#include "router/process.hpp"

namespace modcomb::cli {

/// Any number of threads may share it.
class Answerer {
 public:
  /// `options` go to each engine. Tables of engines that are not in use may take `idle_bytes` more.
  Answerer(const Request& request, Options options, u64 idle_bytes, ProgressBar& progress, bool own_moduli = false);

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

  /// The answers of the wide rows among the first `count`, if they can all go together. If not, or if any fails, there
  /// are none.
  router::Numbers answer_wide(const Rows& rows, std::size_t count);

  /// The same for the rows from `begin` to before `end`, where there are no batches.
  std::vector<Answer> answer_large(const Rows& rows, std::size_t begin, std::size_t end);

  /// Makes calls in progress throw Cancelled.
  void cancel() { cancelled_ = true; }

 private:
  void take_all_cores() const;

  template <class Work>
  auto all_or_none(const Work& work) -> decltype(work());

  const Request& request_;
  std::unique_ptr<Backend> backend_;
  // Light batches share it. A heavy call starts threads of its own, or may build tables, and holds it alone.
  std::shared_mutex gate_;
  router::Affinity all_cores_;
  std::atomic<bool> heavy_ = true;
  std::atomic<bool> first_batch_ = true;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace modcomb::cli
