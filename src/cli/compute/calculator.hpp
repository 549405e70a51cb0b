// The library, as the command sees it. Only calculator.cpp includes the engines, which are slow to compile.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "answer.hpp"
#include "request.hpp"

namespace modcomb::cli {

/// Answers one command under one modulus, or exactly. Any number of threads may share it.
class Calculator {
 public:
  Calculator() = default;
  Calculator(const Calculator&) = delete;
  Calculator& operator=(const Calculator&) = delete;
  virtual ~Calculator() = default;

  [[nodiscard]] virtual Answer answer(std::span<const mpz_class> operands) const = 0;
  /// The plan for `queries` queries like this one, in lines of text.
  [[nodiscard]] virtual std::string explain(std::span<const mpz_class> operands, u64 queries) const = 0;
  [[nodiscard]] virtual u64 memory_used() const { return 0; }
};

/// For a modulus and operands that are all words.
class WordCalculator : public Calculator {
 public:
  /// `second` is unused by a command with one operand.
  virtual void answer_all(std::span<const u64> first, std::span<const u64> second, std::span<u64> out) const = 0;
  [[nodiscard]] virtual u64 multinomial(std::span<const u64> parts) const = 0;
};

std::shared_ptr<const WordCalculator> make_word_calculator(const Request& request, u64 modulus, const Options& options);

/// For integers of any size. With no modulus, its answers are exact.
std::shared_ptr<const Calculator> make_big_calculator(const Request& request, const std::optional<mpz_class>& modulus,
                                                      const Options& options);

}  // namespace modcomb::cli
