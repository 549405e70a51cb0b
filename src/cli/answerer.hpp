// Hands queries to the router, words its errors for the command, and finds the row that a failed batch failed on.
#pragma once

#include <atomic>
#include <new>
#include <optional>
#include <shared_mutex>
#include <span>

#include "input/rows.hpp"
#include "output/progress.hpp"
#include "router/router.hpp"

namespace modcomb::cli {

/// The library's message, with its advice put in terms of the command's flags.
std::string limit_message(const LimitError& error, const Request& request);

/// Runs `work`, and turns the library's errors into Failures.
template <class Work>
auto translating(const Request& request, const Work& work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw past_limit(limit_message(error, request));
  } catch (const OverflowError& error) {
    throw past_limit(error.what());
  } catch (const DomainError& error) {
    throw bad_input(error.what());
  } catch (const std::bad_alloc&) {
    throw past_limit("out of memory");
  }
}

/// With the parameters, or with the denominator after the first.
router::Numbers all_operands(const Request& request, const Query& query);

/// Any number of threads may share it.
class Answerer {
 public:
  /// `options` go to each engine. Tables of engines that are not in use may take `idle_bytes` more.
  Answerer(const Request& request, const Options& options, u64 idle_bytes, ProgressBar& progress,
           bool own_moduli = false);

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

  /// The answers of the wide rows among the first `count`, if they have many moduli and can all go together. If not, or
  /// if any fails, there are none.
  router::Numbers answer_wide(const Rows& rows, std::size_t count);

  /// Makes calls in progress throw Cancelled.
  void cancel() { cancelled_ = true; }

 private:
  router::Settings settings(const Options& options, u64 idle_bytes, ProgressBar& progress, bool own_moduli);
  template <class Residue>
  void answer_range(const Rows& rows, std::size_t begin, std::span<Residue> out);

  const Request& request_;
  const router::Operation& operation_;
  router::Numbers parameters_;
  router::Router router_;
  // Light batches share it. A heavy call starts threads of its own, or may build tables, and holds it alone.
  std::shared_mutex gate_;
  std::atomic<bool> heavy_ = true;
  std::atomic<bool> first_batch_ = true;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace modcomb::cli
