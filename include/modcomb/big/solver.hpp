// The planner over GMP integers, for a modulus that is factored only as far as the queries need.
#pragma once

#include "modcomb/big/factoring.hpp"
#include "modcomb/big/middle_product.hpp"
#include "modcomb/plan/calls.hpp"

namespace modcomb::detail {

template <>
struct Rings<mpz_class> {
  using Plain = BigRing;

  template <class Visit>
  static auto odd(const mpz_class& m, const Visit& visit) {
    return visit(BigRing(m));
  }
  static auto narrowest(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto for_products(const mpz_class& m, const auto& visit) { return odd(m, visit); }
  static auto wide(const mpz_class& m, const auto& visit) { return odd(m, visit); }

  static RingCosts costs(const Factor<mpz_class>& factor) {
    const auto limbs = static_cast<double>(mpz_size(factor.q.get_mpz_t()));
    const double product_ns = 170 + 25 * limbs + 2.5 * std::pow(limbs, 1.7);
    // A residue is a header and an allocation that once held a product.
    return {product_ns, product_ns, 500 * limbs + 20 * product_ns, 40 + 16 * limbs, 25 * limbs, 100 * limbs};
  }

  static std::vector<Factor<mpz_class>> factor(const mpz_class& n) { return factor_big_quickly(n); }
};

using BigSolver = Solver<mpz_class>;

class LazySolver {
 public:
  const mpz_class modulus;
  const Options options;

  LazySolver(mpz_class m, const std::vector<mpz_class>& divisors, const Options& given)
      : modulus(std::move(m)), options(checked(given)), divisors_(divisors) {
    for (const mpz_class& divisor : divisors) {
      if (divisor < 1 || modulus % divisor != 0)
        throw DomainError("the factor " + divisor.get_str() + " does not divide the modulus");
    }
    start(factor_big_quickly(modulus, divisors), std::min(eager_ns, options.max_seconds * 1e9));
  }

  std::shared_ptr<BigSolver> current() const {
    const std::lock_guard lock(mutex_);
    return solver_;
  }

  /// Returns work(solver). If that asks for more of the factors, looks for them, once, and tries again.
  template <class Work>
  auto with(const Work& work) {
    const std::shared_ptr<BigSolver> first = current();
    try {
      return guarding_memory([&] { return work(*first); });
    } catch (const LimitError& error) {
      if (error.kind() != LimitError::Kind::factoring || !deepen(*first)) throw;
    }
    return guarding_memory([&] { return work(*current()); });
  }

 private:
  /// A product modulo the cofactor that would take longer than this is worth a try at factoring.
  static constexpr double eager_ns = 2e9;
  static constexpr double rho_seconds = 5;

  void start(const std::vector<Factor<mpz_class>>& factors, double patience_ns) {
    auto solver = std::make_shared<BigSolver>(modulus, factors, options);
    solver->context.patience_ns = patience_ns;
    for (const Factor<mpz_class>& factor : factors) divisors_.push_back(factor.p);
    const std::lock_guard lock(mutex_);
    solver_ = std::move(solver);
  }

  /// Whether there is now another solver than the one that failed.
  bool deepen(const BigSolver& failed) {
    const std::lock_guard lock(factoring_);
    if (deep_) return current().get() != &failed;
    const std::chrono::duration<double> budget(std::min(rho_seconds, options.max_seconds));
    const auto begin = std::chrono::steady_clock::now();
    Monitor monitor(options);
    double reported = 0;
    const auto go_on = [&] {
      const double fraction = (std::chrono::steady_clock::now() - begin) / budget;
      if (!(fraction < 1)) return false;
      monitor.advance(fraction - std::exchange(reported, fraction));
      return true;
    };
    start(factor_big(modulus, divisors_, go_on), options.max_seconds * 1e9);
    return deep_ = true;
  }

  mutable std::mutex mutex_;  ///< Guards solver_.
  std::shared_ptr<BigSolver> solver_;
  std::recursive_mutex factoring_;  ///< Guards the rest.
  std::vector<mpz_class> divisors_;
  bool deep_ = false;
};

/// out[i] = answer(solver, i, task), on the engine's threads. `out` may be an operand.
template <class Answer>
void run_big_batch(LazySolver& lazy, std::span<mpz_class> out, const Answer& answer) {
  std::vector<mpz_class> answers = lazy.with([&](BigSolver& solver) {
    constexpr size_t slice = 32;
    std::vector<mpz_class> results(out.size());
    Monitor monitor(solver.context.options);
    const Task whole{&monitor, 1, solver.context.threads};
    const bool few = out.size() < 4 * slice;
    const Task each = (few ? whole : whole.alone()).part(1, out.size());
    for_slices((few ? whole.alone() : whole).part(0, 1), out.size(), slice, [&](u64 begin, size_t length) {
      for (size_t i = begin; i < begin + length; ++i)
        results[i] = answer(solver, i, each, few ? 1 : 1.0 / whole.threads);
    });
    return results;
  });
  std::move(answers.begin(), answers.end(), out.begin());
}

}  // namespace modcomb::detail
