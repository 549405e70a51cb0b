#include "sweep/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "backends/formula.hpp"
#include "backends/operation.hpp"
#include "sweep/queries.hpp"
#include "translation.hpp"

namespace modcomb::cli {
namespace {

constexpr unsigned sampled_rows = 96;
constexpr double printing_seconds = 1e-7;
// Nobody raises --max-seconds as far as this.
constexpr double hopeless_seconds = 100 * 86400;

/// Calls take(value, query) for each value of the sample.
template <class Take>
void each_sampled(const Request& request, const Survey& values, const Take& take) {
  for (const mpz_class& value : values.sample) {
    try {
      const Query query = query_at(request, value);
      translating(request, [&] { take(value, query); });
    } catch (const Failure& failure) {
      if (failure.status() == Status::limit) throw request.sweep->range.blame(failure, value);
    }
  }
}

/// The numerator and the denominator of the first operand, if that is one fraction throughout.
std::optional<router::Numbers> constant_fraction(const Request& request) {
  const Varying& top = request.sweep->operands[0];
  if (!request.command->takes_fraction(0) || top.varies()) return std::nullopt;
  const mpq_class value = top.fraction(0);
  return router::Numbers{value.get_num(), value.get_den()};
}

router::Forecast forecast_operation(const Request& request, const Budget& budget, const Survey& values) {
  const Sweep& sweep = *request.sweep;
  const auto forecaster_for = [&](const router::Operation& operation, std::optional<router::Numbers> parameters) {
    return router::Forecaster(operation, budget.options,
                              {values.rows, static_cast<double>(budget.block_rows),
                               !sweep.modulus && !request.q_varies(), request.factors, std::move(parameters)});
  };
  router::Forecaster wholes =
      forecaster_for(request.operation(), sweep.parameter ? std::nullopt : std::optional(all_operands(request, {})));
  router::Forecaster fractions = forecaster_for(*router::find_operation("rational_binom"), constant_fraction(request));
  each_sampled(request, values, [&](const mpz_class& value, const Query& query) {
    (query.has_fraction() ? fractions : wholes)
        .take({sweep.range.name_of(value), all_operands(request, query), query.modulus});
  });
  return translating(request, [&] {
    const auto quicker = [](const router::Forecast& a, const router::Forecast& b) { return a.seconds < b.seconds; };
    return std::max({wholes.forecast(), fractions.forecast()}, quicker);
  });
}

router::Forecast forecast_formula(const Request& request, const Budget& budget, const Survey& values) {
  constexpr double most_rows = 1e18;
  Options options = budget.options;
  options.expected_queries = static_cast<u64>(std::min(values.rows, most_rows));
  const FormulaBackend formula(request, options, request.sweep->modulus.has_value());
  std::vector<Query> queries;
  const auto planned = [&] {
    return queries.empty() ? Plan{} : translating(request, [&] { return formula.plan(queries); });
  };
  each_sampled(request, values, [&](const mpz_class&, const Query& query) { queries.push_back(query); });
  Plan plan;
  try {
    plan = planned();
  } catch (const Failure&) {
    // Some value fails by itself.
    queries.clear();
    each_sampled(request, values, [&](const mpz_class&, const Query& query) {
      static_cast<void>(formula.plan({&query, 1}));
      queries.push_back(query);
    });
    plan = planned();
  }
  const auto by_tree = [](const Plan::Step& step) { return step.method == Method::tree; };
  return {plan.seconds * std::max(1.0, values.rows / most_rows),
          std::any_of(plan.steps.begin(), plan.steps.end(), by_tree), queries.empty() ? "" : to_string(plan)};
}

}  // namespace

SweepForecast forecast_sweep(const Request& request, const Budget& budget) {
  const Survey values = survey(request.sweep->range, request.sweep->condition, sampled_rows);
  const auto forecast = request.command->evaluates() ? forecast_formula : forecast_operation;
  SweepForecast all{forecast(request, budget, values), std::ceil(values.rows)};
  all.seconds += values.seconds + values.rows * printing_seconds;
  return all;
}

std::string SweepForecast::text() const {
  return plans + "the whole range: about " + mpz_class(rows).get_str() + (rows == 1 ? " row and " : " rows and ") +
         router::time_text(seconds) + " on one thread\n";
}

void SweepForecast::check_time(const Request& request) const {
  const double limit = request.options.max_seconds;
  if (seconds <= limit) return;
  const std::string estimate = "an estimated " + router::time_text(seconds);
  if (seconds > hopeless_seconds) throw past_limit("this range would take " + estimate);
  throw past_limit("this range needs " + estimate + ", and --max-seconds allows " + router::time_text(limit) +
                   "; raise --max-seconds, or take the range in parts");
}

}  // namespace modcomb::cli
