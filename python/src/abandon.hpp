// GMP cannot be interrupted, so a long call of it runs on a thread that the caller can walk away from.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <optional>

#include "router/calculator.hpp"
#include "router/process.hpp"

namespace modcomb::python {

/// Returns work(options), and reports progress meanwhile. Once cancelled, the work runs on unseen until it ends or next
/// reports, so it must own all that it uses. Where the system gives no thread, it runs on this one.
template <class Work>
auto abandonable(const Options& options, const Work& work) {
  using Result = decltype(work(options));
  struct Shared {
    std::atomic<double> fraction{0};
    std::atomic<bool> wanted{true};
  };
  const auto shared = std::make_shared<Shared>();
  Options inner = options;
  inner.progress = [shared](const Progress& progress) {
    shared->fraction = progress.fraction;
    return shared->wanted.load();
  };

  using Job = std::packaged_task<Result()>;
  auto job = std::make_unique<Job>([work, inner] { return work(inner); });
  std::future<Result> result = job->get_future();
  const auto run = [](void* given) -> void* {
    const std::unique_ptr<Job> own(static_cast<Job*>(given));
    (*own)();
    return nullptr;
  };
  router::Thread thread;
  if (!thread.start(run, job.get())) return work(options);
  [[maybe_unused]] const Job* now_the_threads = job.release();
  thread.detach();

  const auto begin = std::chrono::steady_clock::now();
  while (result.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - begin;
    shared->wanted = options.progress({shared->fraction, elapsed.count()});
    if (!shared->wanted) throw Cancelled("cancelled");
  }
  return result.get();
}

/// A short time limit sorts out, before any work, the values that are worth a thread.
inline Options with_brief_limit(Options options) {
  constexpr double brief_seconds = 0.05;
  options.max_seconds = std::min(options.max_seconds, brief_seconds);
  return options;
}

/// Returns work(), or nothing if that is past its time limit.
template <class Work>
auto unless_too_long(const Work& work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const LimitError& error) {
    if (error.kind() != LimitError::Kind::time) throw;
    return std::nullopt;
  }
}

inline router::Value exact_value(const router::Operation& operation, const router::Numbers& operands,
                                 const Options& options) {
  const auto value = [&operation](const router::Numbers& given, const Options& limits) {
    return router::Calculator({}, {}, limits).value(operation, given);
  };
  if (auto brief = unless_too_long([&] { return value(operands, with_brief_limit(options)); }))
    return std::move(*brief);
  return abandonable(options, [value, operands](const Options& inner) { return value(operands, inner); });
}

inline router::Value arithmetic_value(const router::Operation& operation, const router::Numbers& operands,
                                      const std::optional<router::Number>& modulus, const Options& options) {
  constexpr std::size_t brief_bits = 4096;
  const auto brief = [](const router::Number& x) { return mpz_sizeinbase(x.get_mpz_t(), 2) <= brief_bits; };
  if (std::all_of(operands.begin(), operands.end(), brief) && (!modulus || brief(*modulus))) {
    return router::Calculator(modulus, {}, {}).value(operation, operands);
  }
  return abandonable(options, [&operation, operands, modulus](const Options&) {
    return router::Calculator(modulus, {}, {}).value(operation, operands);
  });
}

}  // namespace modcomb::python
