// Each worker takes the next block and a ticket, then parses, answers and prints the block by itself. Tickets order
// two steps: counting lines and rows, and writing.
#include "stream.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>

#include "answerer.hpp"
#include "budget.hpp"
#include "input/preamble.hpp"
#include "input/reader.hpp"
#include "output/printer.hpp"
#include "router/process.hpp"
#include "turnstile.hpp"

namespace modcomb::cli {
namespace {

/// What the workers share.
struct Stream {
  const Request& request;
  const Preamble& preamble;
  const Budget& budget;
  bool own_moduli;
  InputFile& input;
  Blocks& blocks;
  Answerer& answerer;
  OutputFile& output;
  ProgressBar& progress;

  std::mutex reading{};  ///< Guards the blocks and the next three.
  u64 tickets = 0;
  u64 bytes_read = 0;
  bool exhausted = false;

  Turnstile counting{};  ///< Guards the next two.
  u64 lines = preamble.lines;
  u64 rows = 0;

  Turnstile writing{};  ///< Guards the next.
  std::exception_ptr error{};

  void stop() {
    counting.close();
    writing.close();
    answerer.cancel();
    input.abandon();
  }
};

class Worker {
 public:
  explicit Worker(Stream& stream)
      : stream_(stream),
        reader_(stream.request, stream.preamble.layout),
        rows_(stream.request, stream.own_moduli, stream.budget.block_rows),
        answers_(untouched_words(stream.budget.block_rows)),
        printer_(stream.request, [this](std::string_view text) {
          stream_.writing.wait(ticket_);
          stream_.output.write(text);
        }) {}

  /// `on_bulk` is called for each block that shows the input to be coming in bulk.
  void run(const std::function<void()>& on_bulk) {
    try {
      try {
        while (take_block()) {
          if (block_.text().size() > stream_.budget.block_bytes / 4) on_bulk();
          answer_block();
        }
      } catch (const Cancelled&) {
        throw;
      } catch (...) {
        stream_.writing.wait(ticket_);
        stream_.error = std::current_exception();
        stream_.stop();
      }
    } catch (const Cancelled&) {
      return;  // An earlier block has failed.
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool take_block() {
    std::unique_lock lock(stream_.reading);
    if (stream_.exhausted) return false;
    // A person who has typed all the queries they announced need not end the input too. A terminal has one worker.
    if (terminal_ && stream_.preamble.promised == stream_.rows && !stream_.blocks.ready(0)) return false;
    ticket_ = stream_.tickets++;
    stream_.exhausted = true;
    try {
      if (!stream_.blocks.next(block_, stream_.budget.block_bytes, stream_.preamble.layout.dialect)) return false;
    } catch (const Failure& failure) {
      lock.unlock();
      stream_.counting.wait(ticket_);
      throw failure.status() == Status::io ? failure : failure.at(stream_.input.name(), stream_.lines + 1);
    }
    stream_.exhausted = false;
    block_start_ = stream_.bytes_read;
    stream_.bytes_read += block_.text().size();
    return true;
  }

  void answer_block() {
    for (std::string_view text = block_.text(); !text.empty();) {
      const std::size_t before = block_.text().size() - text.size();
      std::optional<Failure> failure = reader_.read(text, rows_);
      show_progress(before, block_.text().size() - text.size());

      stream_.counting.wait(ticket_);
      const u64 first_line = stream_.lines + 1;
      for (const Warning& warning : rows_.warnings())
        stream_.progress.say(warning.text(stream_.input.name(), first_line));
      std::size_t count = rows_.size();
      if (const auto promised = stream_.preamble.promised; promised && count > *promised - stream_.rows) {
        count = *promised - stream_.rows;
        failure = bad_input("more queries than the " + std::to_string(*promised) + " that line " +
                            std::to_string(stream_.preamble.promise_line) + " announces");
      }
      stream_.lines += rows_.lines();
      stream_.rows += count;
      if (text.empty() && !failure) stream_.counting.pass();

      const Answerer::Outcome outcome = answer_rows(count);
      printer_.flush();
      if (outcome.failure) failure = outcome.failure;
      if (failure) throw failure->at(stream_.input.name(), first_line + rows_.lines_before(outcome.rows));
    }
    stream_.writing.wait(ticket_);
    if (!stream_.input.size()) stream_.progress.rest();
    stream_.writing.pass();
  }

  void show_progress(std::size_t from, std::size_t to) {
    const auto share = [&](std::size_t offset) {
      const u64 whole = stream_.input.size().value_or(block_.text().size());
      return static_cast<double>(offset + (stream_.input.size() ? block_start_ : 0)) / static_cast<double>(whole);
    };
    progress_from_ = share(from);
    progress_to_ = share(to);
    stream_.progress.working_on(progress_from_, progress_to_);
  }

  /// Answers and prints the first `count` rows, or those before one that fails.
  Answerer::Outcome answer_rows(std::size_t count) {
    const bool batch = Answerer::takes_batches(stream_.request, stream_.own_moduli);
    Answerer::Outcome outcome{count, std::nullopt};
    if (wide_batches_) wide_answers_.resize(count);
    if (batch && count > 0) {
      outcome = wide_batches_ ? stream_.answerer.answer(rows_, std::span(wide_answers_))
                              : stream_.answerer.answer(rows_, std::span(answers_.get(), count));
    }

    auto wide = rows_.wide().begin();
    for (std::size_t row = 0; row < outcome.rows; ++row) {
      if (batch) {
        const std::size_t end = wide == rows_.wide().end() ? outcome.rows : std::min((wide++)->row, outcome.rows);
        print_batch(row, end);
        row = end;
        if (row == outcome.rows) break;
      }
      if (auto failure = answer_alone(row)) return {row, failure};
    }
    return outcome;
  }

  std::optional<Failure> answer_alone(std::size_t row) {
    const double step = (progress_to_ - progress_from_) / static_cast<double>(rows_.size());
    const double from = progress_from_ + step * static_cast<double>(row);
    stream_.progress.working_on(from, from + step);
    rows_.get(row, query_);
    Answer answer;
    try {
      answer = stream_.answerer.answer(query_);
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

  void print_batch(std::size_t begin, std::size_t end) {
    const bool plain = stream_.request.format == Format::plain;
    if (plain && !wide_batches_) return printer_.print({answers_.get() + begin, end - begin});
    Answer answer;
    for (std::size_t row = begin; row < end; ++row) {
      if (!plain) rows_.get(row, query_);
      if (wide_batches_) {
        answer = std::move(wide_answers_[row]);
      } else {
        std::get<mpz_class>(answer) = static_cast<unsigned long>(answers_[row]);
      }
      printer_.print(query_, answer);
    }
  }

  Stream& stream_;
  bool terminal_ = stream_.input.is_terminal();
  u64 ticket_ = 0;
  Block block_;
  u64 block_start_ = 0;
  double progress_from_ = 0;
  double progress_to_ = 0;
  Reader reader_;
  Rows rows_;
  std::unique_ptr<u64[]> answers_;
  bool wide_batches_ = Answerer::has_wide_batches(stream_.request);
  router::Numbers wide_answers_;
  Query query_;
  Printer printer_;
  Clock::time_point flushed_ = Clock::now();
};

void run_workers(Stream& stream) {
  const auto help = [&stream] {
    try {
      Worker(stream).run([] {});
    } catch (const std::bad_alloc&) {
      return;  // It had no block yet, and the others do the work.
    }
  };
  std::optional<router::Helpers> helpers;
  Worker(stream).run([&] {
    if (helpers) return;
    const u64 blocks = stream.input.size() ? *stream.input.size() / stream.budget.block_bytes : stream.budget.workers;
    helpers.emplace(std::clamp<u64>(blocks, 1, stream.budget.workers) - 1, help);
  });
  helpers.reset();
  if (stream.error) std::rethrow_exception(stream.error);
}

/// A judge's count is believed only as far as the file could hold it.
u64 expected_queries(const Preamble& preamble, std::optional<u64> file_size) {
  if (preamble.promised) return std::min(*preamble.promised, file_size.value_or(u64{1} << 26U) / 2);
  // The first line may be unusually short.
  constexpr std::size_t least_row_bytes = 8;
  return file_size.value_or(0) / std::max(preamble.row_bytes, least_row_bytes);
}

}  // namespace

void answer_stream(Request request, OutputFile& output, ProgressBar& progress) {
  InputFile input(request.input);
  if (output.feeds(input.descriptor())) {
    throw bad_input(
        output.name() +
        " is the input file; to replace that with the answers, give its name to --output and do not redirect to it");
  }
  if (input.is_terminal()) progress.say("modcomb: reading one query a line; Ctrl-D ends\n");
  Blocks blocks(input);
  const Preamble preamble = read_preamble(blocks, request);
  for (const Warning& warning : preamble.warnings) progress.say(warning.text(input.name(), 1));
  const bool own_moduli = !request.modulus && preamble.layout.has(Column::Role::modulus);

  Budget budget = budget_for_stream(request, own_moduli,
                                    Answerer::takes_batches(request, own_moduli) && !input.is_terminal(), input.size());
  if (Reader::is_sequential(preamble.layout)) budget.workers = 1;
  budget.options.expected_queries = expected_queries(preamble, input.size());
  Answerer answerer(request, budget.options, budget.idle_bytes, progress);

  Printer printer(request, [&](std::string_view text) { output.write(text); });
  printer.header(own_moduli || request.modulus);
  printer.flush();

  Stream stream{request, preamble, budget, own_moduli, input, blocks, answerer, output, progress};
  run_workers(stream);
  if (preamble.promised && stream.rows < *preamble.promised) {
    throw bad_input("this line announces " + counted(*preamble.promised, "query", "queries") +
                    ", but the input ends after " + std::to_string(stream.rows))
        .at(input.name(), preamble.promise_line);
  }
}

}  // namespace modcomb::cli
