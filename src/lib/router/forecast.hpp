// How long very many queries will take, from a sample of them.
#pragma once

#include "router/calculator.hpp"

namespace modcomb::router {

struct Sample {
  Numbers operands;  ///< With the parameters.
  std::optional<Number> modulus;
};

struct Forecast {
  double seconds = 0;  ///< On one thread.
  bool joint = false;  ///< Whether the queries of a batch share their work across moduli.
};

class Forecaster {
 public:
  /// For `rows` queries, in batches of at most `batch_rows`. `divisors` are known to divide a modulus that they all
  /// have.
  Forecaster(const Operation& operation, Options options, Numbers divisors, bool one_modulus, double rows,
             double batch_rows);

  /// Throws what the query would throw at once.
  void take(const Sample& sample);
  [[nodiscard]] Forecast forecast() const;

 private:
  const Operation& operation_;
  Options options_;
  Numbers divisors_;
  bool one_modulus_;
  double rows_;
  double batch_rows_;
  std::optional<Calculator> calculator_;
  std::array<Numbers, 3> together_;  ///< The columns and the moduli of the ratios that need no engine.
  double samples_ = 0;
  double apart_seconds_ = 0;  ///< Of the other samples.
};

/// The words for a time, as the library's messages have them.
std::string time_text(double seconds);

}  // namespace modcomb::router
