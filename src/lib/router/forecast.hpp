// How long very many queries will take, and by which methods, from a sample of them. Queries go together if they can
// share their work across moduli; the others go apart.
#pragma once

#include <memory>

#include "router/calculator.hpp"

namespace modcomb::router {

struct Sample {
  std::string name;  ///< As in "p=101".
  Numbers operands;  ///< With the parameters.
  std::optional<Number> modulus;
};

/// The queries that a sample is drawn from.
struct Population {
  double rows = 0;
  double batch_rows = 0;     ///< The most that go in one batch.
  bool one_modulus = false;  ///< Whether they all have the same modulus, or none.
  Numbers divisors{};        ///< Known to divide that one modulus.
  /// The operands that are not columns, if they are the same in all the queries.
  std::optional<Numbers> parameters{};
};

struct Forecast {
  double seconds = 0;  ///< On one thread.
  bool joint = false;  ///< Whether the queries of a batch share their work across moduli.
  /// In lines of text: the plan for the queries that go together, and that for the slowest of the others.
  std::string plans{};
};

class Forecaster {
 public:
  Forecaster(const Operation& operation, Options options, Population population);

  /// Adds a query to the sample. Throws any error that the query itself would throw at once.
  void take(const Sample& sample);
  [[nodiscard]] Forecast forecast() const;

 private:
  bool take_together(const Sample& sample);
  /// The time of one query that goes by itself, or in a batch with one modulus.
  double seconds_apart(const Sample& sample);
  [[nodiscard]] Options engine_options() const;
  /// How many queries share an engine.
  [[nodiscard]] double sharing() const;

  const Operation& operation_;
  Options options_;
  Population population_;
  std::unique_ptr<detail::ManyForm> form_;  ///< Null if no queries go together.
  std::optional<Calculator> calculator_;
  std::array<Numbers, 3> together_;  ///< The columns and the moduli of the samples that go together.
  double samples_ = 0;
  double apart_seconds_ = 0;  ///< The total time of the samples that go apart.
  std::optional<Sample> slowest_;
  double slowest_seconds_ = 0;
};

/// The words for a time, as the library's messages have them.
std::string time_text(double seconds);

}  // namespace modcomb::router
