// A formula has a value, or is refused with one of the library's errors. Its residues are those of its exact value,
// singly and in batches, and as one of the command's numbers it has that value too.
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "expression.hpp"
#include "modcomb/big.hpp"
#include "require.hpp"

namespace {

using modcomb::big::Formula;

/// The value as text, or "none" for a DomainError, or nothing past a limit.
using Outcome = std::optional<std::string>;

template <class Work>
Outcome outcome_of(const Work& work) {
  try {
    return work();
  } catch (const modcomb::DomainError&) {
    return "none";
  } catch (const modcomb::LimitError&) {
    return std::nullopt;
  }
}

void require_agreement(const Outcome& a, const Outcome& b, const std::string& what) {
  if (a && b) require_same(*a, *b, what.c_str());
}

Outcome reduced(const Outcome& exact, const mpz_class& m) {
  if (!exact || exact == "none") return exact;
  const mpq_class value(*exact, 16);
  mpz_class inverse;
  if (mpz_invert(inverse.get_mpz_t(), value.get_den_mpz_t(), m.get_mpz_t()) == 0) return "none";
  return mpz_class((value.get_num() * inverse % m + m) % m).get_str(16);
}

/// Two rows in one batch, with one modulus and with one each.
void check_batches(const Formula& formula, Formula::Variables variables, std::int64_t n, const Outcome& exact) {
  const std::array<std::int64_t, 2> ns{n, n + 1};
  variables[0] = {"n", n + 1};
  const Outcome next = outcome_of([&] { return formula.evaluate(variables).get_str(16); });
  variables[0] = {"n", std::span<const std::int64_t>(ns)};
  for (const std::array<std::uint64_t, 2> ms : {std::array<std::uint64_t, 2>{72, 72}, {25, 1009}}) {
    const Outcome first = reduced(exact, static_cast<unsigned long>(ms[0]));
    const Outcome second = reduced(next, static_cast<unsigned long>(ms[1]));
    if (!first || !second) return;
    const Outcome batch = outcome_of([&] {
      std::array<std::uint64_t, 2> out{};
      formula.evaluate(variables, std::span<const std::uint64_t>(ms), std::span<std::uint64_t>(out));
      const auto text = [](unsigned long word) { return mpz_class(word).get_str(16); };
      return text(out[0]) + " " + text(out[1]);
    });
    require_agreement(batch, first == "none" || second == "none" ? "none" : *first + " " + *second, "a batch");
  }
}

void check_as_number(const std::string& text, std::int64_t n, std::span<const modcomb::detail::NamedValue> constants,
                     const Outcome& exact) {
  using modcomb::detail::Expression;
  for (const Expression::Kind kind : {Expression::Kind::number, Expression::Kind::condition}) {
    Outcome quick;
    const Outcome value = outcome_of([&] {
      const Expression expression(text, "n", constants, kind);
      if (std::vector<std::int64_t> out; expression.small_values({&n, 1}, out))
        quick = mpz_class(static_cast<long>(out[0])).get_str(16);
      return expression.value(static_cast<long>(n)).get_str(16);
    });
    require_agreement(quick, value, "on small integers and on fractions");
    if (kind == Expression::Kind::number) require_agreement(value, exact, "as a number and as a formula");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  // The first byte picks the values of the variables.
  const std::int64_t n = (data[0] & 31) - 4;
  const std::vector<modcomb::detail::NamedValue> constants{{"k", data[0] >> 5}, {"x", mpq_class(-1, 2)}};
  const Formula::Variables variables{{"n", n}, {"k", constants[0].value}, {"x", constants[1].value}};
  const std::string text(data + 1, data + size);

  std::optional<Formula> formula;
  const Outcome exact = outcome_of([&] {
    formula.emplace(text, modcomb::Options{.max_memory = 1 << 20, .max_seconds = 0.002});
    return formula->evaluate(variables).get_str(16);
  });
  // A number has no limit of time that could be lowered.
  if (exact) check_as_number(text, n, constants, exact);
  if (!formula) return 0;
  for (const char* digits : {"1", "7", "64", "720720", "1000000007", "717897987691852588770249"}) {
    const mpz_class m(digits);
    const Outcome residue = outcome_of([&] { return formula->evaluate(variables, m).get_str(16); });
    require_agreement(residue, reduced(exact, m), std::string("the residue and the exact value modulo ") + digits);
  }
  check_batches(*formula, variables, n, exact);
  return 0;
}
