// The Plan of a formula with a modulus. Valuations show which of a few rows will need their primes one at a time, and
// each pass that those rows need is forecast.
#pragma once

#include <algorithm>
#include <deque>
#include <vector>

#include "modcomb/detail/formula/modular/solver.hpp"

namespace modcomb::detail {

/// The plan for `rows` rows like those of the scope. `ms` has one modulus for all of them, or one for each.
inline Plan explain_residues(const Syntax& syntax, Engines& engines, const Scope& scope, Numbers ms, bool own_moduli,
                             double rows) {
  constexpr size_t most_samples = 96;
  constexpr double valuation_ns = 60;
  const size_t samples = std::min(scope.rows, most_samples);
  const double weight = rows / real(samples);
  const EnginePointer engine = own_moduli ? nullptr : engines.kept(ms[0]);
  Plan plan{own_moduli ? "of each query" : ms[0].get_str(), {}};
  PassRunner runner(syntax, engines);
  DigitSearch search(runner, scope, own_moduli);
  std::deque<Factors<mpz_class>> factors;
  std::vector<size_t> plain_rows;
  std::vector<size_t> pending;
  for (size_t i = 0; i < samples; ++i) {
    const size_t row = (2 * i + 1) * scope.rows / (2 * samples);
    if (own_moduli || i == 0) factors.push_back(formula_factors(*(own_moduli ? engines.passing(ms[row]) : engine)));
    DigitSearch trial(runner, scope, true);
    for (const Factor<mpz_class>& factor : factors.back()) {
      if (factor.prime) trial.items.push_back({row, &factor});
    }
    bool divides_by_p = false;
    try {
      for (const size_t open : trial.find_valuations({}, &divides_by_p)) {
        if (!divides_by_p) break;
        pending.push_back(search.items.size());
        search.items.push_back(trial.items[open]);
      }
    } catch (const FormulaError&) {
      if (scope.rows == 1) throw;
    }
    if (!divides_by_p) plain_rows.push_back(row);
    if (divides_by_p) plan.seconds += weight * real(trial.items.size() * (syntax.calls + 1)) * valuation_ns / 1e9;
  }

  const auto add_pass = [&](const PassOutline& outline) {
    const Forecast forecast(syntax, engines, outline, most_samples);
    plan.steps.insert(plan.steps.end(), forecast.steps.begin(), forecast.steps.end());
    plan.seconds += forecast.ns / 1e9;
    plan.bytes = std::max(plan.bytes, forecast.bytes);
  };
  const auto modulus = [&](size_t i) { return ms[plain_rows[i]]; };
  if (!plain_rows.empty()) add_pass({scope.at(plain_rows, syntax.root), engine, modulus, false, weight});
  search.outline_passes(pending, weight, add_pass);
  return plan;
}

}  // namespace modcomb::detail
