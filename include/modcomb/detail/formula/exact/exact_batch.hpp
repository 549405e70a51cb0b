// A formula with no modulus: its plan, and its exact values for a batch of rows.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/formula/exact/exact_column.hpp"
#include "modcomb/detail/plan/context.hpp"

namespace modcomb::detail {

/// The mean size and time of the formula over a few of the rows.
inline ExactSize mean_exact_size(ExactForecast& forecast, const Scope& scope, size_t most_samples) {
  const Node& root = forecast.evaluator.syntax.root;
  const size_t samples = std::min(scope.rows, most_samples);
  ExactSize mean;
  for (size_t i = 0; i < samples; ++i) {
    load_row(forecast.evaluator, root, scope, (2 * i + 1) * scope.rows / (2 * samples));
    try {
      const ExactSize size = forecast.size(root);
      mean = {mean.above + size.above / real(samples), mean.below + size.below / real(samples),
              mean.ns + size.ns / real(samples)};
    } catch (const FormulaError&) {
      continue;  // The evaluation will report it.
    }
  }
  return mean;
}

inline void refuse_forced_method(const Options& options) {
  if (options.method != Method::automatic) refuse_method(options.method, "an exact value has no choice of method");
}

inline Plan explain_exact(const Syntax& syntax, const Options& options, const Scope& scope, double rows) {
  refuse_forced_method(options);
  ExactForecast forecast(syntax, options);
  const ExactSize size = mean_exact_size(forecast, scope, 96);
  forecast.check({size.above, size.below});
  const double seconds = size.ns * rows / 1e9;
  const auto bytes = static_cast<u64>(size.bits());
  const std::string reason =
      formatted("exact fractions of about %s%s", Quantity(std::ceil(size.bits() * std::log10(2.0)), "digits").text,
                forecast.splits ? ", by binary splitting" : "");
  return {"", {{"", 1, Method::direct, Method::direct, reason, seconds, bytes}}, seconds, bytes};
}

inline std::vector<mpq_class> exact_batch(const Syntax& syntax, const Options& options, const Scope& scope,
                                          const Task& task) {
  refuse_forced_method(options);
  ExactForecast forecast(syntax, options);
  const ExactSize size = syntax.root.simple && scope.rows == 1
                             ? ExactSize{}
                             : mean_exact_size(forecast, scope, 1 + std::min<size_t>(scope.rows / 4, 15));
  forecast.check(size, real(scope.rows));
  const bool shared =
      size.ns * real(scope.rows) > Context::threaded_ns && size.bits() * task.threads < real(options.max_memory);
  return exact_values(syntax, syntax.root, scope, scope.rows, options, shared ? task : task.alone());
}

}  // namespace modcomb::detail
