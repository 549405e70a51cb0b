#include "answerer.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "backends/formula.hpp"
#include "backends/operation.hpp"
#include "backends/signed.hpp"
#include "translation.hpp"

namespace modcomb::cli {
namespace {

constexpr std::chrono::milliseconds heavy_batch(4);
// The answers of a block then take no more memory than the budget allows it.
constexpr std::size_t max_batch_modulus_bits = 320;

}  // namespace

Answerer::Answerer(const Request& request, Options options, u64 idle_bytes, ProgressBar& progress, bool own_moduli)
    : request_(request) {
  if (!request.factors.empty()) {
    if (!request.modulus) throw bad_input("--factors needs the one modulus that they divide: give --mod");
    translating(request, [&] { router::Calculator(request.modulus, request.factors, options).prepare(); });
  }
  // The count is of all rows, and says nothing about one modulus among several.
  if (!request.modulus) options.expected_queries = 0;
  options.progress = [this, &progress](const Progress& now) {
    progress.report(now.fraction);
    return !cancelled_;
  };
  Backend::Explain explain;
  // A sweep is explained as a whole.
  if (request.explain && !request.sweep) explain = [&progress](const std::string& plan) { progress.say(plan); };
  if (request.command->evaluates()) {
    backend_ = std::make_unique<FormulaBackend>(request, options, own_moduli, explain);
  } else {
    backend_ = std::make_unique<OperationBackend>(request, options, idle_bytes, own_moduli, explain);
  }
  if (request.alternates) backend_ = std::make_unique<SignedBackend>(request, std::move(backend_));
}

bool Answerer::takes_batches(const Request& request, bool own_moduli) {
  if (has_wide_batches(request)) return true;
  const bool has_batch =
      request.command->evaluates() || (request.operation().has_batch() && !request.parameter_varies());
  return has_batch && (own_moduli || (request.modulus && is_word(*request.modulus)));
}

bool Answerer::has_wide_batches(const Request& request) {
  if (!request.modulus || is_word(*request.modulus) || request.parameter_varies()) return false;
  if (!request.command->planned() || (!request.command->evaluates() && request.operation().columns == 0)) return false;
  return mpz_sizeinbase(request.modulus->get_mpz_t(), 2) <= max_batch_modulus_bits;
}

Answer Answerer::answer(const Query& query) {
  if (cancelled_) throw Cancelled("cancelled");
  const std::lock_guard alone(gate_);
  take_all_cores();
  return translating(request_, [&] { return backend_->value(query); });
}

template <class Work>
auto Answerer::all_or_none(const Work& work) -> decltype(work()) {
  const std::lock_guard alone(gate_);
  take_all_cores();
  try {
    return translating(request_, work);
  } catch (const Failure&) {
    return {};
  }
}

router::Numbers Answerer::answer_wide(const Rows& rows, std::size_t count) {
  if (rows.wide(0, count).empty()) return {};
  return all_or_none([&] { return backend_->wide_residues(rows, count); });
}

std::vector<Answer> Answerer::answer_large(const Rows& rows, std::size_t begin, std::size_t end) {
  return all_or_none([&] { return backend_->large_values(rows, begin, end); });
}

/// A worker keeps off the main thread's core while its batches are light. A heavy call starts threads of its own, which
/// need all the cores.
void Answerer::take_all_cores() const {
  static thread_local bool taken = false;
  if (!std::exchange(taken, true)) all_cores_.adopt();
}

template <class Residue>
Answerer::Outcome Answerer::answer(const Rows& rows, std::span<Residue> out) {
  std::shared_lock shared(gate_);  // The batch before may show that they are light.
  std::unique_lock alone(gate_, std::defer_lock);
  if (heavy_ || rows.own_moduli()) {
    shared.unlock();
    alone.lock();
    if ((heavy_ && !first_batch_) || rows.own_moduli()) take_all_cores();
  }
  const auto start = std::chrono::steady_clock::now();

  // After a failure, ever shorter runs close in on the first row that fails by itself. A batch may also fail as a
  // whole, when its rows together pass the time limit; then the shorter runs answer it.
  Outcome outcome;
  for (std::size_t run = out.size(); outcome.rows < out.size();) {
    if (cancelled_) throw Cancelled("cancelled");
    run = std::min(run, out.size() - outcome.rows);
    try {
      translating(request_, [&] { backend_->residues(rows, outcome.rows, out.subspan(outcome.rows, run)); });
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

}  // namespace modcomb::cli
