// How long a sweep will take, from a sample of its values.
#pragma once

#include "budget.hpp"
#include "router/forecast.hpp"

namespace modcomb::cli {

struct SweepForecast : router::Forecast {
  double rows = 0;

  /// What --explain says.
  [[nodiscard]] std::string text() const;
  /// Throws if the sweep is past --max-seconds.
  void check_time(const Request& request) const;
};

/// Throws if a value of the sample is past a limit by itself. One with bad input is passed over, since its error
/// belongs after the answers before it.
SweepForecast forecast_sweep(const Request& request, const Budget& budget);

}  // namespace modcomb::cli
