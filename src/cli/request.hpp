// What the user asked for.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "failure.hpp"
#include "modcomb/options.hpp"
#include "numbers/formula.hpp"
#include "router/numbers.hpp"
#include "sweep/range.hpp"

namespace modcomb::cli {

enum class Format { plain, csv, json };

struct Query {
  std::vector<mpz_class> operands;
  std::optional<mpz_class> modulus;        ///< None asks for the exact value.
  std::optional<mpz_class> denominator{};  ///< Of the first operand, if that is a fraction.
  bool quotient = false;  ///< Whether the first operand is written with a division, though it may come out whole.

  void set_first(const mpq_class& value) {
    operands[0] = value.get_num();
    denominator = value.get_den() == 1 ? std::nullopt : std::optional(value.get_den());
  }
};

/// One number, a fraction, a row or a triangle.
using Answer = router::Value;

/// Calls visit(rows), with a span of vectors of words or of GMP integers, if the answer is a row or a triangle.
template <class Visit>
void with_rows(const Answer& answer, const Visit& visit) {
  if (const auto* row = std::get_if<router::Words>(&answer)) visit(std::span(row, 1));
  if (const auto* row = std::get_if<router::Numbers>(&answer)) visit(std::span(row, 1));
  if (const auto* rows = std::get_if<std::vector<router::Words>>(&answer)) visit(std::span(*rows));
  if (const auto* rows = std::get_if<std::vector<router::Numbers>>(&answer)) visit(std::span(*rows));
}

/// One query for each value of a range.
struct Sweep {
  Range range;
  std::vector<Formula> operands{};
  std::optional<Formula> modulus{};  ///< If it varies.
};

struct Request {
  const Command* command = nullptr;
  Query query;  ///< With no operands when the queries come from `input` or from the sweep.
  std::optional<Sweep> sweep;
  std::optional<mpz_class> modulus;
  std::optional<mpz_class> q;
  std::optional<mpz_class> strip;
  std::vector<mpz_class> factors;
  std::optional<std::string> columns;  ///< As --columns lists them.
  std::string input = "-";
  std::string output = "-";
  Format format = Format::plain;
  bool svg = false;  ///< `output` gets a drawing.
  bool judge = false;
  bool extended = false;
  bool explain = false;
  bool readable = false;
  bool portable = false;
  Options options;

  [[nodiscard]] const router::Operation& operation() const {
    if (strip) return *router::find_operation("stripped_factorial");
    return extended ? *router::find_operation("binom_extended") : *command->operation;
  }
};

// GMP's own conversions go through unsigned long.
static_assert(sizeof(unsigned long) == sizeof(u64), "the command needs a 64-bit POSIX system");

inline bool is_word(const mpz_class& value) { return value.fits_ulong_p(); }
inline mpz_class to_mpz(u64 value) { return {static_cast<unsigned long>(value)}; }
inline const mpz_class& to_mpz(const mpz_class& value) { return value; }

}  // namespace modcomb::cli
