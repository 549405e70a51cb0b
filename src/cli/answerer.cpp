#include "answerer.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <new>
#include <vector>

namespace modcomb::cli {
namespace {

constexpr std::chrono::milliseconds heavy_batch(4);
constexpr std::size_t min_wide_batch = 64;
// The answers of a block then take no more memory than the budget allows it.
constexpr std::size_t max_batch_modulus_bits = 320;

}  // namespace

std::string limit_message(const LimitError& error, const Request& request) {
  // The library's share of the memory is less than the flag's value.
  const std::array<std::array<std::string_view, 2>, 4> wordings{{
      {"max_memory is", "--max-memory leaves it"},
      {"max_memory", "--max-memory"},
      {"max_seconds", "--max-seconds"},
      {"supply its factors", request.modulus ? "give them with --factors A,B,..."
                                             : "ask for this row by itself, with --mod and --factors A,B,..."},
  }};
  std::string message = error.what();
  for (const auto& [theirs, ours] : wordings) {
    for (std::size_t at = message.find(theirs); at != std::string::npos; at = message.find(theirs, at)) {
      message.replace(at, theirs.size(), ours);
    }
  }
  return message;
}

router::Numbers all_operands(const Request& request, const Query& query) {
  if (query.denominator) return {query.operands[0], *query.denominator, query.operands[1]};
  router::Numbers operands = query.operands;
  if (request.q) operands.push_back(*request.q);
  if (request.strip) operands.push_back(*request.strip);
  return operands;
}

Answerer::Answerer(const Request& request, const Options& options, u64 idle_bytes, ProgressBar& progress,
                   bool own_moduli)
    : request_(request), operation_(request.operation()), router_(settings(options, idle_bytes, progress, own_moduli)) {
  if (request.q) parameters_.push_back(*request.q);
  if (request.strip) parameters_.push_back(*request.strip);
  if (request.factors.empty()) return;
  if (!request.modulus) throw bad_input("--factors needs the one modulus that they divide: give --mod");
  translating(request, [&] { router::Calculator(request.modulus, request.factors, options).prepare(); });
}

router::Settings Answerer::settings(const Options& options, u64 idle_bytes, ProgressBar& progress, bool own_moduli) {
  router::Settings settings{options, request_.factors, idle_bytes};
  settings.many_moduli = own_moduli;
  // The count is of all rows, and says nothing about one modulus among several.
  if (!request_.modulus) settings.options.expected_queries = 0;
  settings.options.progress = [this, &progress](const Progress& now) {
    progress.report(now.fraction);
    return !cancelled_;
  };
  // A sweep is explained as a whole, and its moduli do not come again.
  if (request_.sweep) settings.few_moduli = 0;
  if (request_.explain && !request_.sweep)
    settings.explain = [&progress](const std::string& plan) { progress.say(plan); };
  return settings;
}

bool Answerer::takes_batches(const Request& request, bool own_moduli) {
  if (has_wide_batches(request)) return true;
  return request.operation().has_batch() && (own_moduli || (request.modulus && is_word(*request.modulus)));
}

bool Answerer::has_wide_batches(const Request& request) {
  const router::Operation& operation = request.operation();
  if (!request.modulus || is_word(*request.modulus) || !operation.function || operation.columns == 0) return false;
  return mpz_sizeinbase(request.modulus->get_mpz_t(), 2) <= max_batch_modulus_bits;
}

Answer Answerer::answer(const Query& query) {
  if (cancelled_) throw Cancelled("cancelled");
  const std::lock_guard alone(gate_);
  return translating(request_, [&] {
    if (parameters_.empty() && !query.denominator) return router_.value(operation_, query.operands, query.modulus);
    const router::Operation& operation = query.denominator ? *router::find_operation("rational_binom") : operation_;
    return router_.value(operation, all_operands(request_, query), query.modulus);
  });
}

router::Numbers Answerer::answer_wide(const Rows& rows, std::size_t count) {
  const bool worth_it =
      rows.wide().size() >= min_wide_batch || request_.sweep || request_.options.method == Method::tree;
  if (!rows.own_moduli() || !worth_it || rows.wide().empty()) return {};
  // They go together if none has a fraction on top, or all have the same.
  const Query& first = rows.wide().front().query;
  std::array<router::Numbers, 3> columns;
  for (const auto& [row, query] : rows.wide()) {
    if (row >= count) break;
    if (query.denominator != first.denominator) return {};
    if (query.denominator && query.operands.front() != first.operands.front()) return {};
    if (!query.denominator) columns[0].push_back(query.operands.front());
    columns[1].push_back(query.operands.back());
    columns[2].push_back(*query.modulus);
  }
  if (!first.denominator && !router::goes_together(operation_, parameters_)) return {};
  const std::lock_guard alone(gate_);
  try {
    return translating(request_, [&] {
      return first.denominator
                 ? router_.fraction_batch(first.operands.front(), *first.denominator, columns[1], columns[2])
                 : router_.batch(operation_, columns[0], columns[1], parameters_, columns[2]);
    });
  } catch (const Failure&) {
    return {};
  }
}

template <class Residue>
Answerer::Outcome Answerer::answer(const Rows& rows, std::span<Residue> out) {
  std::shared_lock shared(gate_);  // The batch before may show that they are light.
  std::unique_lock alone(gate_, std::defer_lock);
  if (heavy_ || rows.own_moduli()) {
    shared.unlock();
    alone.lock();
  }
  const auto start = std::chrono::steady_clock::now();

  // After a failure, ever shorter runs close in on the first row that fails by itself. A batch may also fail as a
  // whole, when its rows together pass the time limit; then the shorter runs answer it.
  Outcome outcome;
  for (std::size_t run = out.size(); outcome.rows < out.size();) {
    if (cancelled_) throw Cancelled("cancelled");
    run = std::min(run, out.size() - outcome.rows);
    try {
      translating(request_, [&] { answer_range(rows, outcome.rows, out.subspan(outcome.rows, run)); });
      outcome.rows += run;
    } catch (const Failure& failure) {
      if (run == 1) return {outcome.rows, failure};
      run = (run + 1) / 2;
    }
  }
  // The first batch builds the tables, so its time says little of the others.
  const bool first = first_batch_.exchange(false);
  heavy_ = !first && std::chrono::steady_clock::now() - start > heavy_batch;
  return outcome;
}

template Answerer::Outcome Answerer::answer(const Rows&, std::span<u64>);
template Answerer::Outcome Answerer::answer(const Rows&, std::span<mpz_class>);

template <class Residue>
void Answerer::answer_range(const Rows& rows, std::size_t begin, std::span<Residue> out) {
  const auto column = [&](std::size_t index) { return std::span<const u64>(rows.column(index) + begin, out.size()); };
  const auto parts_of_row = [&](std::size_t i) { return rows.parts(begin + i); };
  const router::Parts parts = parts_of_row;
  const router::Batch batch{{column(0)}, {column(request_.command->arity() - 1)}, parameters_, &parts};
  if constexpr (std::is_same_v<Residue, u64>) {
    if (rows.own_moduli()) return router_.batch(operation_, batch, column(Rows::modulus_column), out);
    router_.batch(operation_, batch, router::to_word(*request_.modulus), out);
  } else {
    router_.batch(operation_, batch, *request_.modulus, out);
  }
}

}  // namespace modcomb::cli
