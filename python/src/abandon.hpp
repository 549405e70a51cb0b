// GMP cannot be interrupted, so a long call of it runs on a thread that the caller can walk away from.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <thread>

#include "modcomb/options.hpp"

namespace modcomb::python {

/// Returns work(options), and reports progress meanwhile. Once cancelled, the work runs on unseen until it ends or next
/// reports, so it must own all that it uses.
template <class Result>
Result abandonable(const Options& options, std::function<Result(const Options&)> work) {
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

  std::packaged_task<Result(const Options&)> task(std::move(work));
  std::future<Result> result = task.get_future();
  const auto begin = std::chrono::steady_clock::now();
  std::thread(std::move(task), std::move(inner)).detach();
  while (result.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - begin;
    shared->wanted = options.progress({shared->fraction, elapsed.count()});
    if (!shared->wanted) throw Cancelled("cancelled");
  }
  return result.get();
}

}  // namespace modcomb::python
