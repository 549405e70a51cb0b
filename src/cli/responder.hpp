// Answers rows and prints them, in batches where it can.
#pragma once

#include <chrono>
#include <functional>

#include "answerer.hpp"
#include "output/printer.hpp"

namespace modcomb::cli {

/// For one thread.
class Responder {
 public:
  /// Gives the value of a sweep's variable at a row.
  using Label = std::function<void(std::size_t row, mpz_class& value)>;

  Responder(const Request& request, bool own_moduli, std::size_t capacity, Answerer& answerer, Printer& printer,
            ProgressBar& progress);

  /// For the first `count` rows, or those before one that fails. They are that stretch of all the work.
  Answerer::Outcome respond(const Rows& rows, std::size_t count, double from, double to, const Label& label = {});

 private:
  using Clock = std::chrono::steady_clock;
  /// The share of all the work that comes before a row.
  using Share = std::function<double(std::size_t row)>;

  Answerer::Outcome respond_in_batch(const Rows& rows, std::size_t count, const Share& at, const Label& label);
  Answerer::Outcome respond_in_runs(const Rows& rows, std::size_t count, const Share& at, const Label& label);
  void print(const Rows& rows, std::size_t row, const Answer& answer, const Label& label);
  void print_batch(const Rows& rows, std::size_t begin, std::size_t end, const Label& label);
  std::optional<Failure> answer_alone(const Rows& rows, std::size_t row, const Share& at, const Label& label);
  void flush_if_due();

  Answerer& answerer_;
  Printer& printer_;
  ProgressBar& progress_;
  bool batches_;
  bool wide_batches_;
  std::unique_ptr<u64[]> answers_;
  router::Numbers wide_answers_;
  std::size_t run_rows_ = 1;
  Query query_;
  Clock::time_point flushed_ = Clock::now();
};

}  // namespace modcomb::cli
