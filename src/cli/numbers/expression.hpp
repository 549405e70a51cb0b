// Exact expressions: 1e9+7, 2**61-1, (1e9+7)^2, 1_000_000, 0xff, 20!, (2^61-2)/6.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace modcomb::cli {

inline constexpr std::size_t max_number_bits = std::size_t{1} << 22U;
inline constexpr std::size_t max_nesting = 100;

/// A Failure's message is a predicate, such as "is not a whole number", for the caller to put the text and its place in
/// front of.
class Expression {
 public:
  /// The steps of a stack machine.
  enum class Step : std::uint8_t { literal, variable, negate, factorial, add, subtract, multiply, divide, power };

  /// Parses ASCII text, which may use a variable of that name.
  explicit Expression(std::string_view text, std::string_view variable = {});

  [[nodiscard]] bool varies() const;
  [[nodiscard]] mpq_class value(const mpz_class& variable = 0) const;
  /// The same with no allocation, or nothing unless each partial result is whole and fits.
  [[nodiscard]] std::optional<std::uint64_t> word_value(std::uint64_t variable) const;

 private:
  class Parser;
  class Work;

  std::vector<Step> steps_;
  std::vector<mpz_class> literals_;  ///< In the order of their steps.
};

/// Throws if it is a fraction.
mpz_class whole(const mpq_class& value);

}  // namespace modcomb::cli
