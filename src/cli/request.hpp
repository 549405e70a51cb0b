// What the user asked for.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "failure.hpp"
#include "modcomb/options.hpp"
#include "router/numbers.hpp"
#include "sweep/range.hpp"
#include "sweep/varying.hpp"

namespace modcomb::cli {

enum class Format { plain, csv, json };

/// Which answers are printed.
enum class Only { all, zero, nonzero };

struct Query {
  std::vector<mpz_class> operands;
  std::optional<mpz_class> modulus;       ///< None asks for the exact value.
  std::vector<mpz_class> denominators{};  ///< One for each operand, or none if all are whole.
  std::optional<mpz_class> parameter{};   ///< The value of --q or --strip, if that varies.
  bool quotient = false;  ///< Whether the first operand is written with a division, though it may come out whole.

  [[nodiscard]] bool has_fraction() const { return !denominators.empty(); }
  [[nodiscard]] mpq_class at(std::size_t i) const {
    return has_fraction() ? mpq_class(operands[i], denominators[i]) : mpq_class(operands[i]);
  }

  /// For an operand that is not a fraction yet.
  void set(std::size_t i, const mpq_class& value) {
    operands[i] = value.get_num();
    if (value.get_den() == 1) return;
    denominators.resize(operands.size(), 1);
    denominators[i] = value.get_den();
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
  std::vector<Varying> operands{};
  std::optional<Varying> modulus{};    ///< If it varies.
  std::optional<Varying> parameter{};  ///< --q or --strip, if it varies.
  std::optional<Varying> condition{};  ///< --where.
};

struct Request {
  const Command* command = nullptr;
  std::shared_ptr<const Command> own_command;  ///< Owns `command` if that was made for a formula.
  Query query;  ///< With no operands when the queries come from `input` or from the sweep.
  std::optional<Sweep> sweep;
  std::vector<Constant> constants;
  std::optional<mpz_class> modulus;
  std::optional<mpz_class> q;
  std::optional<mpz_class> strip;
  std::vector<mpz_class> factors;
  std::optional<std::string> columns;  ///< As --columns lists them.
  std::string input = "-";
  std::string output = "-";
  Format format = Format::plain;
  Only only = Only::all;
  bool reads_queries = false;     ///< Whether they come from `input`.
  bool input_by_default = false;  ///< Whether no flag speaks of the input, so that the user may not mean to give any.
  bool svg = false;               ///< `output` gets a drawing.
  bool judge = false;
  bool extended = false;
  bool alternates = false;  ///< --signed.
  bool explain = false;
  bool readable = false;
  bool portable = false;
  Options options;

  [[nodiscard]] bool parameter_varies() const { return sweep && sweep->parameter; }
  [[nodiscard]] bool q_varies() const { return parameter_varies() && command->takes_q(); }
  [[nodiscard]] bool strips() const { return strip || (parameter_varies() && !command->takes_q()); }
  /// The value of --q or --strip for a query, if there is one.
  [[nodiscard]] const std::optional<mpz_class>& parameter_of(const Query& one) const {
    return one.parameter ? one.parameter : q ? q : strip;
  }

  /// For any command but `eval` and `bundle`.
  [[nodiscard]] const router::Operation& operation() const {
    if (strips()) return *router::find_operation("stripped_factorial");
    return extended ? *router::find_operation("binom_extended") : *command->operation;
  }
};

// GMP's own conversions go through unsigned long.
static_assert(sizeof(unsigned long) == sizeof(u64), "the command needs a 64-bit POSIX system");

inline bool is_word(const mpz_class& value) { return value.fits_ulong_p(); }
inline mpz_class to_mpz(u64 value) { return {static_cast<unsigned long>(value)}; }
inline const mpz_class& to_mpz(const mpz_class& value) { return value; }

}  // namespace modcomb::cli
