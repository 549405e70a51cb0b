#include "router/forecast.hpp"

#include <algorithm>

#include "modcomb/detail/base/units.hpp"
#include "modcomb/detail/big/big_calls.hpp"

namespace modcomb::router {
namespace {

constexpr double engine_seconds = 2e-5;
constexpr double arithmetic_seconds = 1e-6;

bool is_plain_word(const Number& x) { return x >= 0 && fits_word(x); }

Words to_words(const Numbers& numbers) {
  Words words(numbers.size());
  std::transform(numbers.begin(), numbers.end(), words.begin(), to_word);
  return words;
}

}  // namespace

Forecaster::Forecaster(const Operation& operation, Options options, Population population)
    : operation_(operation), options_(std::move(options)), population_(std::move(population)) {
  const bool joins = options_.method == Method::automatic || options_.method == Method::tree;
  if (!joins || population_.one_modulus || !operation.function || !population_.parameters) return;
  form_ = detail::many_form(*operation.function, *population_.parameters);
}

void Forecaster::take(const Sample& sample) {
  if (!take_together(sample)) {
    const double seconds = seconds_apart(sample);
    apart_seconds_ += seconds;
    if (seconds >= slowest_seconds_) slowest_ = sample;
    slowest_seconds_ = std::max(seconds, slowest_seconds_);
  }
  samples_ += 1;
}

bool Forecaster::take_together(const Sample& sample) {
  if (!form_ || !form_->serves(*sample.modulus)) return false;
  // In rational_binom the parameters a and b come before the one column. Elsewhere the parameters come last.
  const Number& n = form_->fraction ? sample.operands.back() : sample.operands.front();
  const Number& k = operation_.columns == 2 ? sample.operands[1] : n;
  if (!is_plain_word(n) || !is_plain_word(k)) return false;
  together_[0].push_back(n);
  together_[1].push_back(k);
  together_[2].push_back(*sample.modulus);
  return true;
}

double Forecaster::sharing() const { return population_.one_modulus ? std::clamp(population_.rows, 1.0, 1e15) : 1; }

double Forecaster::seconds_apart(const Sample& sample) {
  if (!operation_.function) return arithmetic_seconds;
  if (!sample.modulus)
    return arithmetic_seconds + detail::exact_cost(*operation_.function, sample.operands, options_).seconds;
  if (!population_.one_modulus || !calculator_)
    calculator_.emplace(sample.modulus, population_.divisors, engine_options());
  const Plan plan = calculator_->plan(operation_, sample.operands, static_cast<Word>(sharing()));
  return (engine_seconds + plan.seconds) / sharing();
}

Options Forecaster::engine_options() const {
  Options options = options_;
  if (form_) options.method = Method::automatic;
  return options;
}

Forecast Forecaster::forecast() const {
  if (samples_ == 0) return {};
  Forecast all{apart_seconds_ * population_.rows / samples_};
  if (const auto& [ns, ks, ms] = together_; !ms.empty()) {
    const double rows = population_.rows * static_cast<double>(ms.size()) / samples_;
    const auto plan_for = [&]<class Whole>(const std::vector<Whole>& first, const std::vector<Whole>& second,
                                           const std::vector<Whole>& moduli) {
      return many_plan(detail::ManyQueries<Whole>{form_.get(), first, second, moduli}, options_, rows,
                       population_.batch_rows);
    };
    const bool words = std::all_of(ms.begin(), ms.end(), fits_word);
    const Plan plan = words ? plan_for(to_words(ns), to_words(ks), to_words(ms)) : plan_for(ns, ks, ms);
    all.seconds += plan.seconds;
    for (const Plan::Step& step : plan.steps) all.joint = all.joint || step.method == Method::tree;
    all.plans = to_string(plan);
  }
  if (slowest_) {
    const Calculator calculator(slowest_->modulus, population_.divisors, engine_options());
    all.plans += (population_.one_modulus ? "if all were like the slowest sampled, " : "the slowest sampled, ") +
                 slowest_->name + ":\n";
    all.plans += calculator.describe(operation_, slowest_->operands, static_cast<Word>(sharing()));
  }
  return all;
}

std::string time_text(double seconds) { return detail::as_time(seconds).text; }

}  // namespace modcomb::router
