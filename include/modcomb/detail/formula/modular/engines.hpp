// The engines behind a formula: one for each modulus that it works in, with that modulus's tables.
#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "modcomb/detail/big/big_calls.hpp"
#include "modcomb/detail/big/factoring.hpp"

namespace modcomb::detail {

/// Makes each of its parts when that is first needed. Any number of threads may share it.
class FormulaEngine {
 public:
  const mpz_class modulus;
  const Options options;

  /// Those of `hints` that divide m help to factor it.
  FormulaEngine(mpz_class m, Numbers hints, Options given) : modulus(std::move(m)), options(std::move(given)) {
    for (const mpz_class& hint : hints) {
      if (modulus % hint == 0) divisors_.push_back(hint);
    }
  }

  const WordState& words() {
    const std::lock_guard lock(mutex_);
    if (!words_) words_ = word_state(convert<u64>(modulus), options);
    return words_;
  }

  const BigState& big() {
    const std::lock_guard lock(mutex_);
    if (!big_) big_ = big_state(modulus, divisors_, options);
    return big_;
  }

  /// The prime powers of the modulus, and then any cofactor that a short search has left.
  Factors<mpz_class> factors() {
    const std::lock_guard lock(mutex_);
    if (factors_.empty()) factors_ = factor_big_quickly(modulus, divisors_);
    return factors_;
  }

  u64 memory_used() {
    const std::lock_guard lock(mutex_);
    return (words_ ? word_memory(words_) : 0) + (big_ ? big_memory(big_) : 0);
  }

 private:
  std::vector<mpz_class> divisors_;
  std::mutex mutex_;  ///< Guards the rest.
  WordState words_;
  BigState big_;
  Factors<mpz_class> factors_;
};

using EnginePointer = std::shared_ptr<FormulaEngine>;

/// Keeps the engines of the moduli that were used last. Any number of threads may share it.
class Engines {
 public:
  /// The share of max_memory for the engine at work. The rest is for idle engines, and for the formula's columns.
  static constexpr double memory_share = 0.75;

  const Options options;

  /// An engine reports its progress through the task that it is given, so it has no callback of its own.
  Engines(const Options& given, std::vector<mpz_class> hints) : options(quiet(given)), hints_(std::move(hints)) {}

  /// `prime` is one that is known to divide m, or 1.
  EnginePointer kept(const mpz_class& m, const mpz_class& prime = 1) {
    const std::lock_guard lock(mutex_);
    const auto known =
        std::find_if(kept_.begin(), kept_.end(), [&](const EnginePointer& one) { return one->modulus == m; });
    if (known == kept_.begin() && known != kept_.end()) return *known;
    if (known != kept_.end()) {
      kept_.splice(kept_.begin(), kept_, known);
    } else {
      kept_.push_front(std::make_shared<FormulaEngine>(m, prime == 1 ? Numbers(hints_) : Numbers(&prime, 1), options));
    }
    u64 idle_bytes = 0;
    auto end = std::next(kept_.begin());
    for (size_t count = 1; end != kept_.end() && count < most_kept; ++end, ++count) {
      if ((idle_bytes += (*end)->memory_used()) > options.max_memory / 8) break;
    }
    kept_.erase(end, kept_.end());
    return kept_.front();
  }

  /// An engine for one of many moduli, which is not kept. It cannot use the tree, or count on the other rows.
  EnginePointer passing(const mpz_class& m) const {
    Options own = options;
    own.expected_queries = 0;
    if (own.method == Method::tree) own.method = Method::automatic;
    return std::make_shared<FormulaEngine>(m, hints_, std::move(own));
  }

  u64 memory_used() {
    const std::lock_guard lock(mutex_);
    u64 bytes = 0;
    for (const EnginePointer& engine : kept_) bytes += engine->memory_used();
    return bytes;
  }

  Numbers hints() const { return hints_; }

 private:
  static constexpr size_t most_kept = 64;

  static Options quiet(Options given) {
    given.progress = nullptr;
    return given;
  }

  const std::vector<mpz_class> hints_;
  std::mutex mutex_;
  std::list<EnginePointer> kept_;  ///< The most recently used first.
};

}  // namespace modcomb::detail
