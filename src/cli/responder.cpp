#include "responder.hpp"

#include <algorithm>

namespace modcomb::cli {

Responder::Responder(const Request& request, bool own_moduli, std::size_t capacity, Answerer& answerer,
                     Printer& printer, ProgressBar& progress)
    : request_(request),
      answerer_(answerer),
      printer_(printer),
      progress_(progress),
      batches_(Answerer::takes_batches(request, own_moduli)),
      wide_batches_(Answerer::has_wide_batches(request)),
      answers_(untouched_words(capacity)) {}

Answerer::Outcome Responder::respond(const Rows& rows, std::size_t count, double from, double to, const Label& label) {
  const auto at = [&](std::size_t row) {
    return from + (to - from) * static_cast<double>(row) / static_cast<double>(std::max<std::size_t>(rows.size(), 1));
  };
  const std::size_t narrow = rows.size() - rows.wide().size();
  progress_.working_on(from, at(narrow));
  Answerer::Outcome outcome{count, std::nullopt};
  if (wide_batches_) wide_answers_.resize(count);
  if (batches_ && count > 0 && narrow > 0) {
    outcome = wide_batches_ ? answerer_.answer(rows, std::span(wide_answers_))
                            : answerer_.answer(rows, std::span(answers_.get(), count));
  }
  progress_.working_on(at(narrow), to);
  router::Numbers together = answerer_.answer_wide(rows, outcome.rows);

  std::size_t wide = 0;
  for (std::size_t row = 0; row < outcome.rows; ++row) {
    if (batches_) {
      const std::size_t end =
          wide == rows.wide().size() ? outcome.rows : std::min(rows.wide()[wide++].row, outcome.rows);
      print_batch(rows, row, end, label);
      row = end;
      if (row == outcome.rows) break;
    }
    load(rows, row, together.empty() || request_.format != Format::plain, label);
    if (!together.empty()) {
      printer_.print(query_, std::move(together[wide - 1]));
      continue;
    }
    progress_.working_on(at(row), at(row + 1));
    if (auto failure = answer_alone()) return {row, failure};
  }
  return outcome;
}

void Responder::load(const Rows& rows, std::size_t row, bool whole, const Label& label) {
  if (whole) rows.get(row, query_);
  if (label) label(row, printer_.label);
}

void Responder::print_batch(const Rows& rows, std::size_t begin, std::size_t end, const Label& label) {
  const bool plain = request_.format == Format::plain;
  if (plain && !wide_batches_ && !label) return printer_.print({answers_.get() + begin, end - begin});
  Answer answer;
  for (std::size_t row = begin; row < end; ++row) {
    load(rows, row, !plain, label);
    if (wide_batches_) {
      answer = std::move(wide_answers_[row]);
    } else {
      std::get<mpz_class>(answer) = static_cast<unsigned long>(answers_[row]);
    }
    printer_.print(query_, answer);
  }
}

std::optional<Failure> Responder::answer_alone() {
  Answer answer;
  try {
    answer = answerer_.answer(query_);
  } catch (const Failure& failure) {
    return failure;
  }
  printer_.print(query_, answer);
  // Slow answers show as they come.
  if (Clock::now() - flushed_ > std::chrono::milliseconds(100)) {
    printer_.flush();
    flushed_ = Clock::now();
  }
  return std::nullopt;
}

}  // namespace modcomb::cli
