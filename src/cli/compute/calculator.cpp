#include "compute/calculator.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "modcomb/big.hpp"
#include "modcomb/modcomb.hpp"

namespace modcomb::cli {
namespace {

[[noreturn]] void no_such_call() { throw std::logic_error("the command has no such library call"); }

Function function_of(const Request& request) {
  return request.extended ? Function::binom_extended : std::get<Function>(request.command->action);
}

/// big's functions without a modulus, under the names of an engine's members.
struct ExactEngine {
  Options options;

  mpz_class binom(const mpz_class& n, const mpz_class& k) const { return big::binom(n, k, options); }
  mpz_class binom_extended(const mpz_class& n, const mpz_class& k) const { return big::binom_extended(n, k, options); }
  mpz_class factorial(const mpz_class& n) const { return big::factorial(n, options); }
  mpz_class perm(const mpz_class& n, const mpz_class& k) const { return big::perm(n, k, options); }
  mpz_class multinomial(const std::vector<mpz_class>& ks) const { return big::multinomial(ks, options); }
  mpz_class catalan(const mpz_class& n) const { return big::catalan(n, options); }
  mpz_class multichoose(const mpz_class& n, const mpz_class& k) const { return big::multichoose(n, k, options); }
  mpz_class qbinom(const mpz_class&, const mpz_class&, const mpz_class&) const { no_such_call(); }
  mpz_class binom_sum(const mpz_class& n, const mpz_class& k) const { return big::binom_sum(n, k, options); }
  std::vector<mpz_class> row(const mpz_class& n) const { return big::row(n, options); }
  Triangle<mpz_class> triangle(const mpz_class& rows) const { return big::triangle(rows, options); }
};

mpz_class as_answer(u64 value) { return to_mpz(value); }
mpz_class as_answer(mpz_class value) { return value; }

template <class AnyEngine, class Number>
Answer count(const AnyEngine& engine, Function function, const std::vector<Number>& x) {
  switch (function) {
    case Function::binom:
      return as_answer(engine.binom(x[0], x[1]));
    case Function::binom_extended:
      return as_answer(engine.binom_extended(x[0], x[1]));
    case Function::factorial:
      return as_answer(engine.factorial(x[0]));
    case Function::perm:
      return as_answer(engine.perm(x[0], x[1]));
    case Function::multinomial:
      return as_answer(engine.multinomial(x));
    case Function::catalan:
      return as_answer(engine.catalan(x[0]));
    case Function::multichoose:
      return as_answer(engine.multichoose(x[0], x[1]));
    case Function::qbinom:
      return as_answer(engine.qbinom(x[0], x[1], x[2]));
    case Function::binom_sum:
      return as_answer(engine.binom_sum(x[0], x[1]));
    case Function::row: {
      Triangle<Number> rows;
      rows.push_back(engine.row(x[0]));
      return rows;
    }
    case Function::triangle:
      return engine.triangle(x[0]);
  }
  no_such_call();
}

std::vector<mpz_class> with_q(std::span<const mpz_class> operands, const Request& request) {
  std::vector<mpz_class> all(operands.begin(), operands.end());
  if (request.q) all.push_back(*request.q);
  return all;
}

class WordCounter final : public WordCalculator {
 public:
  WordCounter(const Request& request, u64 modulus, const Options& options)
      : engine_(modulus, options), function_(function_of(request)) {
    if (request.q) q_ = mpz_fdiv_ui(request.q->get_mpz_t(), modulus);
  }

  Answer answer(std::span<const mpz_class> operands) const override {
    return count(engine_, function_, words(operands));
  }

  std::string explain(std::span<const mpz_class> operands, u64 queries) const override {
    return to_string(engine_.explain(function_, words(operands), queries));
  }

  u64 memory_used() const override { return engine_.memory_used(); }

  void answer_all(std::span<const u64> first, std::span<const u64> second, std::span<u64> out) const override {
    switch (function_) {
      case Function::binom:
      case Function::binom_extended:  // the same for words, which are not negative
        return engine_.binom(first, second, out);
      case Function::factorial:
        return engine_.factorial(first, out);
      case Function::perm:
        return engine_.perm(first, second, out);
      case Function::catalan:
        return engine_.catalan(first, out);
      case Function::multichoose:
        return engine_.multichoose(first, second, out);
      case Function::qbinom:
        return engine_.qbinom(first, second, q_, out);
      case Function::binom_sum:
        return engine_.binom_sum(first, second, out);
      default:
        no_such_call();
    }
  }

  u64 multinomial(std::span<const u64> parts) const override { return engine_.multinomial(parts); }

 private:
  std::vector<u64> words(std::span<const mpz_class> operands) const {
    std::vector<u64> all;
    for (const mpz_class& operand : operands) all.push_back(operand.get_ui());
    if (function_ == Function::qbinom) all.push_back(q_);
    return all;
  }

  Engine engine_;
  Function function_;
  u64 q_ = 0;
};

class BigCounter final : public Calculator {
 public:
  BigCounter(const Request& request, const mpz_class& modulus, const Options& options)
      : request_(request), engine_(modulus, request.factors, options) {}

  Answer answer(std::span<const mpz_class> operands) const override {
    return count(engine_, function_of(request_), with_q(operands, request_));
  }

  std::string explain(std::span<const mpz_class> operands, u64 queries) const override {
    return to_string(engine_.explain(function_of(request_), with_q(operands, request_), queries));
  }

  u64 memory_used() const override { return engine_.memory_used(); }

 private:
  const Request& request_;
  big::Engine engine_;
};

class ExactCounter final : public Calculator {
 public:
  ExactCounter(const Request& request, const Options& options) : request_(request), engine_{options} {}

  Answer answer(std::span<const mpz_class> operands) const override {
    return count(engine_, function_of(request_), with_q(operands, request_));
  }

  std::string explain(std::span<const mpz_class>, u64) const override {
    return "no modulus: the exact integer, by GMP\n";
  }

 private:
  const Request& request_;
  ExactEngine engine_;
};

/// The commands that need no engine, and so no factors of the modulus.
class Arithmetic final : public WordCalculator {
 public:
  Arithmetic(Action action, mpz_class modulus) : action_(action), modulus_(std::move(modulus)) {}

  Answer answer(std::span<const mpz_class> x) const override {
    switch (action_) {
      case Action::pow:
        return big::pow_mod(x[0], x[1], modulus_);
      case Action::inverse:
        return big::inverse_mod(x[0], modulus_);
      case Action::divide:
        return big::divide_mod(x[0], x[1], modulus_);
      case Action::valuation:
        return big::binom_valuation(x[0], x[1], modulus_);
      case Action::nonzero:
        return big::nonzero_count(x[0], modulus_);
      default:
        no_such_call();
    }
  }

  std::string explain(std::span<const mpz_class>, u64) const override {
    if (action_ == Action::pow) return "square and multiply\n";
    if (action_ == Action::valuation) return "Kummer's theorem: the carries when k and n - k are added in base p\n";
    if (action_ == Action::nonzero) return "Lucas's theorem: the product of d + 1 over the base-p digits d of n\n";
    return "the modular inverse, which needs no factors of the modulus\n";
  }

  void answer_all(std::span<const u64> first, std::span<const u64> second, std::span<u64> out) const override {
    const u64 m = modulus_.get_ui();
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (action_ == Action::pow) out[i] = pow_mod(first[i], second[i], m);
      if (action_ == Action::inverse) out[i] = inverse_mod(first[i], m);
      if (action_ == Action::divide) out[i] = divide_mod(first[i], second[i], m);
      if (action_ == Action::valuation) out[i] = binom_valuation(first[i], second[i], m);
    }
  }

  u64 multinomial(std::span<const u64>) const override { no_such_call(); }

 private:
  Action action_;
  mpz_class modulus_;
};

}  // namespace

std::shared_ptr<const WordCalculator> make_word_calculator(const Request& request, u64 modulus,
                                                           const Options& options) {
  if (!request.command->planned())
    return std::make_shared<Arithmetic>(std::get<Action>(request.command->action), to_mpz(modulus));
  return std::make_shared<WordCounter>(request, modulus, options);
}

std::shared_ptr<const Calculator> make_big_calculator(const Request& request, const std::optional<mpz_class>& modulus,
                                                      const Options& options) {
  if (!modulus) return std::make_shared<ExactCounter>(request, options);
  if (!request.command->planned())
    return std::make_shared<Arithmetic>(std::get<Action>(request.command->action), *modulus);
  return std::make_shared<BigCounter>(request, *modulus, options);
}

}  // namespace modcomb::cli
