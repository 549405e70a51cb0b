#include "responder.hpp"

#include <algorithm>

namespace modcomb::cli {
namespace {

constexpr std::chrono::milliseconds run_time(200);
constexpr std::size_t run_bytes = std::size_t{1} << 18U;
constexpr std::size_t most_run_rows = 1024;

std::size_t bytes_of(const Answer& answer) {
  const auto bytes = [](const mpz_class& x) { return mpz_size(x.get_mpz_t()) * sizeof(mp_limb_t); };
  const auto* fraction = std::get_if<mpq_class>(&answer);
  return fraction != nullptr ? bytes(fraction->get_num()) + bytes(fraction->get_den())
                             : bytes(std::get<mpz_class>(answer));
}

}  // namespace

Responder::Responder(const Request& request, bool own_moduli, std::size_t capacity, Answerer& answerer,
                     Printer& printer, ProgressBar& progress)
    : answerer_(answerer),
      printer_(printer),
      progress_(progress),
      batches_(Answerer::takes_batches(request, own_moduli)),
      wide_batches_(Answerer::has_wide_batches(request)),
      answers_(untouched_words(capacity)) {}

Answerer::Outcome Responder::respond(const Rows& rows, std::size_t count, double from, double to, const Label& label) {
  const Share at = [&](std::size_t row) {
    return from + (to - from) * static_cast<double>(row) / static_cast<double>(std::max<std::size_t>(rows.size(), 1));
  };
  progress_.working_on(from, from);
  return batches_ ? respond_in_batch(rows, count, at, label) : respond_in_runs(rows, count, at, label);
}

Answerer::Outcome Responder::respond_in_batch(const Rows& rows, std::size_t count, const Share& at,
                                              const Label& label) {
  const std::size_t narrow = rows.size() - rows.wide().size();
  progress_.working_on(at(0), at(narrow));
  Answerer::Outcome outcome{count, std::nullopt};
  if (wide_batches_) wide_answers_.resize(count);
  if (count > 0 && narrow > 0) {
    outcome = wide_batches_ ? answerer_.answer(rows, std::span(wide_answers_))
                            : answerer_.answer(rows, std::span(answers_.get(), count));
  }
  progress_.working_on(at(narrow), at(rows.size()));
  router::Numbers together = answerer_.answer_wide(rows, outcome.rows);

  std::size_t printed = 0;
  const std::span<const Rows::Wide> wide = rows.wide(0, outcome.rows);
  for (std::size_t i = 0; i < wide.size(); ++i) {
    const std::size_t row = wide[i].row;
    print_batch(rows, printed, row, label);
    printed = row + 1;
    if (!together.empty()) {
      print(rows, row, std::move(together[i]), label);
    } else if (auto failure = answer_alone(rows, row, at, label)) {
      return {row, failure};
    }
  }
  print_batch(rows, printed, outcome.rows, label);
  return outcome;
}

// Nothing bounds the time or the size of these answers, so a run of rows grows only while both stay small.
Answerer::Outcome Responder::respond_in_runs(const Rows& rows, std::size_t count, const Share& at, const Label& label) {
  for (std::size_t row = 0; row < count;) {
    const std::size_t end = std::min(count, row + run_rows_);
    const Clock::time_point start = Clock::now();
    progress_.working_on(at(row), at(end));
    std::size_t bytes = 0;
    for (const Answer& answer : answerer_.answer_large(rows, row, end)) {
      bytes += bytes_of(answer);
      print(rows, row++, answer, label);
    }
    for (; row < end; ++row) {
      if (auto failure = answer_alone(rows, row, at, label)) return {row, failure};
    }
    flush_if_due();
    const bool light = Clock::now() - start < run_time && bytes < run_bytes;
    run_rows_ = light ? std::min(2 * run_rows_, most_run_rows) : (run_rows_ + 1) / 2;
  }
  return {count, std::nullopt};
}

void Responder::print(const Rows& rows, std::size_t row, const Answer& answer, const Label& label) {
  if (printer_.shows_query()) rows.get(row, query_);
  if (label) label(row, printer_.label);
  printer_.print(query_, answer);
}

void Responder::print_batch(const Rows& rows, std::size_t begin, std::size_t end, const Label& label) {
  if (!printer_.shows_query() && !wide_batches_ && !label) return printer_.print({answers_.get() + begin, end - begin});
  Answer answer;
  for (std::size_t row = begin; row < end; ++row) {
    if (wide_batches_) {
      answer = std::move(wide_answers_[row]);
    } else if (printer_.passes_over(answers_[row] == 0)) {
      continue;
    } else {
      std::get<mpz_class>(answer) = static_cast<unsigned long>(answers_[row]);
    }
    print(rows, row, answer, label);
  }
}

std::optional<Failure> Responder::answer_alone(const Rows& rows, std::size_t row, const Share& at, const Label& label) {
  progress_.working_on(at(row), at(row + 1));
  rows.get(row, query_);
  if (label) label(row, printer_.label);
  Answer answer;
  try {
    answer = answerer_.answer(query_);
  } catch (const Failure& failure) {
    return failure;
  }
  printer_.print(query_, answer);
  flush_if_due();
  return std::nullopt;
}

// Slow answers show as they come.
void Responder::flush_if_due() {
  if (Clock::now() - flushed_ <= std::chrono::milliseconds(100)) return;
  printer_.flush();
  flushed_ = Clock::now();
}

}  // namespace modcomb::cli
