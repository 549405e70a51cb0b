#include "sweep/sweep.hpp"

#include <algorithm>
#include <limits>

#include "negative_watch.hpp"
#include "responder.hpp"
#include "sweep/forecast.hpp"
#include "sweep/queries.hpp"

namespace modcomb::cli {
namespace {

// Where the rows of a batch share nothing, answers come this often.
constexpr double batch_seconds = 0.5;
constexpr double plain_batch_rows = 1 << 18;
// For values that --where keeps so seldom that the sample has none.
constexpr std::size_t unsampled_batch_rows = 256;

std::size_t timely_rows(const SweepForecast& expected) {
  if (expected.rows == 0) return unsampled_batch_rows;
  return static_cast<std::size_t>(
      std::clamp(expected.rows * batch_seconds / (expected.seconds + 1e-9), 1.0, plain_batch_rows));
}

}  // namespace

Tally answer_sweep(const Request& request, OutputFile& output, ProgressBar& progress) {
  const Sweep& sweep = *request.sweep;
  const bool own_moduli = sweep.modulus.has_value();
  Budget budget = budget_for_sweep(request, own_moduli);
  if (sweep.condition) progress.working_on(0, 0);
  const SweepForecast expected = forecast_sweep(request, budget);
  if (request.explain) progress.say(expected.text());
  expected.check_time(request);

  const bool one_large_batch = expected.joint || (request.command->shares_work && !own_moduli);
  if (!one_large_batch) budget.block_rows = std::min(budget.block_rows, timely_rows(expected));
  // The tables for one q serve no other.
  if (!request.q_varies()) budget.options.expected_queries = static_cast<u64>(std::min(expected.rows, 1e18));

  Answerer answerer(request, budget.options, budget.idle_bytes, progress, own_moduli);
  Printer printer(request, [&](std::string_view text) { output.write(text); });
  printer.header(own_moduli || request.modulus);
  Responder responder(request, own_moduli, budget.block_rows, answerer, printer, progress);
  SweepRows batch(request, budget.block_rows, budget.wide_bytes);
  const auto label = [&](std::size_t row, mpz_class& value) { batch.value_of(row, value); };
  NegativeWatch watch(request);
  const double search_seconds = one_large_batch ? std::numeric_limits<double>::infinity() : batch_seconds;
  for (double done = 0; batch.fill(search_seconds); done = batch.share_done()) {
    const std::size_t size = batch.rows.size();
    if (watch.warns_at(batch.rows, size)) progress.say(warning_text(NegativeWatch::message));
    Answerer::Outcome outcome = responder.respond(batch.rows, size, done, batch.share_done(), label);
    printer.flush();
    if (!outcome.failure) outcome.failure = batch.failure;
    if (!outcome.failure) continue;
    mpz_class value;
    batch.value_of(outcome.rows, value);
    throw sweep.range.blame(*outcome.failure, value);
  }
  printer.flush();
  return printer.tally;
}

}  // namespace modcomb::cli
