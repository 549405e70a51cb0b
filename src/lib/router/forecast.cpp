#include "router/forecast.hpp"

#include <algorithm>

#include "big_calls.hpp"
#include "modcomb/base/units.hpp"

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

Forecaster::Forecaster(const Operation& operation, Options options, Numbers divisors, bool one_modulus, double rows,
                       double batch_rows)
    : operation_(operation),
      options_(std::move(options)),
      divisors_(std::move(divisors)),
      one_modulus_(one_modulus),
      rows_(rows),
      batch_rows_(batch_rows) {}

void Forecaster::take(const Sample& sample) {
  const Numbers& x = sample.operands;
  const bool joins = options_.method == Method::automatic || options_.method == Method::tree;
  if (!operation_.function) {
    apart_seconds_ += arithmetic_seconds;
  } else if (!sample.modulus) {
    apart_seconds_ += arithmetic_seconds + detail::exact_seconds(*operation_.function, x, options_);
  } else if (!one_modulus_ && joins && operation_.is_batched_ratio() &&
             std::all_of(x.begin(), x.end(), is_plain_word)) {
    together_[0].push_back(x.front());
    together_[1].push_back(x.back());
    together_[2].push_back(*sample.modulus);
  } else {
    if (!one_modulus_ || !calculator_) calculator_.emplace(sample.modulus, divisors_, options_);
    const double sharing = one_modulus_ ? std::min(rows_, 1e15) : 1;
    apart_seconds_ += (engine_seconds + calculator_->plan(operation_, x, static_cast<Word>(sharing)).seconds) / sharing;
  }
  samples_ += 1;
}

Forecast Forecaster::forecast() const {
  if (samples_ == 0) return {};
  Forecast all{apart_seconds_ * rows_ / samples_};
  const auto& [ns, ks, ms] = together_;
  if (ms.empty()) return all;
  const double rows = rows_ * static_cast<double>(ms.size()) / samples_;
  const Function function = *operation_.function;
  const Plan plan =
      std::all_of(ms.begin(), ms.end(), fits_word)
          ? many_plan(detail::ManyCall<Word>{function, to_words(ns), to_words(ks), to_words(ms), options_}, rows,
                      batch_rows_)
          : many_plan(detail::ManyCall<Number>{function, ns, ks, ms, options_}, rows, batch_rows_);
  all.seconds += plan.seconds;
  for (const Plan::Step& step : plan.steps) all.joint = all.joint || step.method == Method::tree;
  return all;
}

std::string time_text(double seconds) { return detail::as_time(seconds).text; }

}  // namespace modcomb::router
