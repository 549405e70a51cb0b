// A GMP modulus that is factored only as far as the queries need. It is all the state of a big::Engine.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "modcomb/detail/big/rings.hpp"
#include "modcomb/detail/plan/modulus.hpp"

namespace modcomb::detail {

using BigModulus = Modulus<mpz_class>;

class LazyModulus final {
 public:
  const mpz_class value;
  const Options options;

  LazyModulus(mpz_class m, const std::vector<mpz_class>& divisors, const Options& given)
      : value(std::move(m)), options(checked(given)), divisors_(divisors) {
    for (const mpz_class& divisor : divisors) {
      if (divisor < 1 || value % divisor != 0) {
        fail_domain("the factor %s does not divide the modulus", divisor.get_str().c_str());
      }
    }
    start(factor_big_quickly(value, divisors), std::min(eager_ns, options.max_seconds * 1e9));
  }

  u64 memory_used() const { return current()->context.held; }

  /// Calls work(modulus). If work throws a LimitError of the kind `factoring`, searches for more factors and calls it
  /// again. The search is made only once for each LazyModulus.
  void with(Callback<void(BigModulus&)> work) {
    guarding_memory([&] {
      const std::shared_ptr<BigModulus> first = current();
      try {
        return work(*first);
      } catch (const LimitError& error) {
        if (error.kind() != LimitError::Kind::factoring || !deepen(*first)) throw;
      }
      work(*current());
    });
  }

 private:
  /// A product modulo the cofactor that would take longer than this is worth a try at factoring.
  static constexpr double eager_ns = 2e9;

  std::shared_ptr<BigModulus> current() const {
    const std::lock_guard lock(mutex_);
    return modulus_;
  }

  void start(const Factors<mpz_class>& factors, double patience_ns) {
    const auto modulus = std::make_shared<BigModulus>(value, factors, options);
    modulus->context.patience_ns = patience_ns;
    for (const Factor<mpz_class>& factor : factors) divisors_.push_back(factor.p);
    const std::lock_guard lock(mutex_);
    modulus_ = modulus;
  }

  /// Searches for more factors, unless that has been done. Returns whether `failed` has been replaced, so that a retry
  /// may help.
  bool deepen(const BigModulus& failed) {
    const std::lock_guard lock(factoring_);
    if (deep_) return current().get() != &failed;
    start(factor_big_patiently(value, divisors_, options), options.max_seconds * 1e9);
    deep_ = true;
    return true;
  }

  mutable std::mutex mutex_;  ///< Guards modulus_.
  std::shared_ptr<BigModulus> modulus_;
  std::recursive_mutex factoring_;  ///< Guards divisors_ and deep_.
  std::vector<mpz_class> divisors_;
  bool deep_ = false;
};

}  // namespace modcomb::detail
