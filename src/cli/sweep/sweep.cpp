#include "sweep/sweep.hpp"

#include <algorithm>

#include "budget.hpp"
#include "negative_watch.hpp"
#include "responder.hpp"
#include "router/forecast.hpp"

namespace modcomb::cli {
namespace {

constexpr unsigned sample_size = 96;
// Where the rows of a batch share nothing, answers come this often.
constexpr double batch_seconds = 0.5;
constexpr double plain_batch_rows = 1 << 18;
constexpr double printing_seconds = 1e-7;
// Nobody raises --max-seconds as far as this.
constexpr double hopeless_seconds = 100 * 86400;

Failure at_value(const Failure& failure, const Range& range, const mpz_class& value) {
  return failure.after("at " + range.name_of(value) + ": ");
}

Query query_at(const Request& request, const mpz_class& value) {
  const Sweep& sweep = *request.sweep;
  Query query{std::vector<mpz_class>(sweep.operands.size()), request.modulus};
  for (std::size_t i = 0; i < sweep.operands.size(); ++i) {
    if (i == 0 && request.command->takes_fraction()) {
      query.set_first(sweep.operands[0].fraction(value));
    } else {
      query.operands[i] = sweep.operands[i].number(value);
    }
  }
  if (sweep.modulus) query.modulus = sweep.modulus->positive(value);
  return query;
}

/// The numerator and the denominator of the first operand, if that is one fraction throughout.
std::optional<router::Numbers> constant_fraction(const Request& request) {
  const Formula& top = request.sweep->operands[0];
  if (!request.command->takes_fraction() || top.varies()) return std::nullopt;
  const mpq_class value = top.fraction(0);
  return router::Numbers{value.get_num(), value.get_den()};
}

/// A sample with bad input is passed over, since its error belongs after the answers before it.
router::Forecast forecast(const Request& request, const Budget& budget) {
  const Sweep& sweep = *request.sweep;
  const double rows = sweep.range.count();
  const auto forecaster_for = [&](const router::Operation& operation, std::optional<router::Numbers> parameters) {
    return router::Forecaster(
        operation, budget.options,
        {rows, static_cast<double>(budget.block_rows), !sweep.modulus, request.factors, std::move(parameters)});
  };
  router::Forecaster wholes = forecaster_for(request.operation(), all_operands(request, {}));
  router::Forecaster fractions = forecaster_for(*router::find_operation("rational_binom"), constant_fraction(request));
  for (const mpz_class& value : sweep.range.sample(sample_size)) {
    try {
      const Query query = query_at(request, value);
      const router::Sample sample{sweep.range.name_of(value), all_operands(request, query), query.modulus};
      translating(request, [&] { (query.denominator ? fractions : wholes).take(sample); });
    } catch (const Failure& failure) {
      if (failure.status() == Status::limit) throw at_value(failure, sweep.range, value);
    }
  }
  router::Forecast all = translating(request, [&] {
    const auto quicker = [](const router::Forecast& a, const router::Forecast& b) { return a.seconds < b.seconds; };
    return std::max({wholes.forecast(), fractions.forecast()}, quicker);
  });
  all.seconds += rows * printing_seconds;
  return all;
}

std::string explanation(const router::Forecast& forecast, const Range& range) {
  const double rows = range.count();
  return forecast.plans + "the whole range: about " + mpz_class(rows).get_str() +
         (rows == 1 ? " row and " : " rows and ") + router::time_text(forecast.seconds) + " on one thread\n";
}

void check_time(const Request& request, double seconds) {
  const double limit = request.options.max_seconds;
  if (seconds <= limit) return;
  const std::string estimate = "an estimated " + router::time_text(seconds);
  if (seconds > hopeless_seconds) throw past_limit("this range would take " + estimate);
  throw past_limit("this range needs " + estimate + ", and --max-seconds allows " + router::time_text(limit) +
                   "; raise --max-seconds, or take the range in parts");
}

/// Makes the rows of a sweep, a batch at a time.
class SweepRows {
 public:
  SweepRows(const Request& request, std::size_t capacity, std::size_t wide_bytes)
      : rows(request, request.sweep->modulus.has_value(), capacity, wide_bytes),
        request_(request),
        range_(request.sweep->range),
        walk_(range_) {}

  Rows rows;
  std::optional<Failure> failure;  ///< Of the value after the last row.

  /// Whether there is anything to answer or report.
  bool fill() {
    rows.clear();
    offsets_.clear();
    while (rows.room() > 0 && !failure) {
      const std::optional<u64> offset = walk_.next();
      if (!offset) break;
      offsets_.push_back(*offset);
      if (!push_words(*offset)) push_query();
    }
    return !offsets_.empty();
  }

  void value_of(std::size_t row, mpz_class& value) const {
    mpz_add_ui(value.get_mpz_t(), range_.first.get_mpz_t(), offsets_[row]);
  }

  /// The share of the range before a row.
  [[nodiscard]] double share_before(std::size_t row) const {
    return static_cast<double>(offsets_[row]) / mpz_class(range_.last - range_.first + 1).get_d();
  }

 private:
  bool push_words(u64 offset) {
    if (!on_words_) return false;
    const Sweep& sweep = *request_.sweep;
    const u64 value = range_.first.get_ui() + offset;
    for (std::size_t i = 0; i < sweep.operands.size(); ++i) {
      const std::optional<u64> operand = sweep.operands[i].word(value);
      if (!operand) return false;
      rows.column(i)[rows.size()] = *operand;
    }
    if (sweep.modulus) {
      const u64 modulus = sweep.modulus->word(value).value_or(0);
      if (modulus == 0) return false;
      rows.column(Rows::modulus_column)[rows.size()] = modulus;
    }
    rows.grow(1);
    return true;
  }

  void push_query() {
    mpz_class value;
    value_of(offsets_.size() - 1, value);
    try {
      rows.push(query_at(request_, value));
    } catch (const Failure& bad) {
      failure = bad;
    }
  }

  const Request& request_;
  const Range& range_;
  RangeWalk walk_;
  bool on_words_ = is_word(range_.first) && is_word(range_.last) && !request_.command->variadic();
  std::vector<u64> offsets_;
};

}  // namespace

void answer_sweep(const Request& request, OutputFile& output, ProgressBar& progress) {
  const Sweep& sweep = *request.sweep;
  const bool own_moduli = sweep.modulus.has_value();
  Budget budget = budget_for_sweep(request, own_moduli);
  const router::Forecast expected = forecast(request, budget);
  if (request.explain) progress.say(explanation(expected, sweep.range));
  check_time(request, expected.seconds);

  const double count = sweep.range.count();
  const double timely = std::clamp(count * batch_seconds / (expected.seconds + 1e-9), 1.0, plain_batch_rows);
  const bool one_large_batch = expected.joint || (request.operation().shares_work && !own_moduli);
  if (!one_large_batch) budget.block_rows = std::min(budget.block_rows, static_cast<std::size_t>(timely));
  budget.options.expected_queries = static_cast<u64>(std::min(count, 1e18));

  Answerer answerer(request, budget.options, budget.idle_bytes, progress, own_moduli);
  Printer printer(request, [&](std::string_view text) { output.write(text); });
  printer.header(own_moduli || request.modulus);
  Responder responder(request, own_moduli, budget.block_rows, answerer, printer, progress);
  SweepRows batch(request, budget.block_rows, budget.wide_bytes);
  const auto label = [&](std::size_t row, mpz_class& value) { batch.value_of(row, value); };
  NegativeWatch watch(request);
  while (batch.fill()) {
    const std::size_t size = batch.rows.size();
    if (watch.warns_at(batch.rows, size)) progress.say(warning_text(NegativeWatch::message));
    const double end = batch.share_before(std::max<std::size_t>(size, 1) - 1);
    Answerer::Outcome outcome = responder.respond(batch.rows, size, batch.share_before(0), end, label);
    printer.flush();
    if (!outcome.failure) outcome.failure = batch.failure;
    if (!outcome.failure) continue;
    mpz_class value;
    batch.value_of(outcome.rows, value);
    throw at_value(*outcome.failure, sweep.range, value);
  }
  printer.flush();
}

}  // namespace modcomb::cli
