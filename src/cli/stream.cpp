// Each worker takes the next block and a ticket, then parses, answers and prints the block by itself. Tickets order
// two steps: counting lines and rows, and writing.
#include "stream.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "budget.hpp"
#include "eval.hpp"
#include "input/preamble.hpp"
#include "input/reader.hpp"
#include "negative_watch.hpp"
#include "responder.hpp"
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

  std::atomic<std::size_t> block_bytes = budget.block_bytes;

  std::mutex reading{};  ///< Guards the blocks and the next three.
  u64 tickets = 0;
  u64 bytes_read = 0;
  bool exhausted = false;

  Turnstile counting{};  ///< Guards the next three.
  u64 lines = preamble.lines;
  u64 rows = 0;
  NegativeWatch watch{request};

  Turnstile writing{};  ///< Guards the next two.
  std::exception_ptr error{};
  Tally tally{};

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
        rows_(stream.request, stream.own_moduli, stream.budget.block_rows, stream.budget.wide_bytes),
        printer_(stream.request,
                 [this](std::string_view text) {
                   stream_.writing.wait(ticket_);
                   stream_.output.write(text);
                 }),
        responder_(stream.request, stream.own_moduli, stream.budget.block_rows, stream.answerer, printer_,
                   stream.progress) {}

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
  bool take_block() {
    std::unique_lock lock(stream_.reading);
    if (stream_.exhausted) return false;
    // A person who has typed all the queries they announced need not end the input too. A terminal has one worker.
    if (terminal_ && stream_.preamble.promised == stream_.rows && !stream_.blocks.ready(0)) return false;
    ticket_ = stream_.tickets++;
    stream_.exhausted = true;
    try {
      if (!stream_.blocks.next(block_, stream_.block_bytes, stream_.preamble.layout.dialect)) return false;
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
      if (has_many_moduli()) stream_.block_bytes = stream_.budget.large_block_bytes;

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
      if (const auto row = stream_.watch.warns_at(rows_, count)) {
        const Warning warning{rows_.lines_before(*row), NegativeWatch::message};
        stream_.progress.say(warning.text(stream_.input.name(), first_line));
      }
      stream_.lines += rows_.lines();
      stream_.rows += count;
      if (text.empty() && !failure) stream_.counting.pass();

      const Answerer::Outcome outcome =
          responder_.respond(rows_, count, share_before(before), share_before(block_.text().size() - text.size()));
      printer_.flush();
      if (outcome.failure) failure = outcome.failure;
      if (failure) throw failure->at(stream_.input.name(), first_line + rows_.lines_before(outcome.rows));
    }
    stream_.writing.wait(ticket_);
    stream_.tally += std::exchange(printer_.tally, {});
    if (!stream_.input.size()) stream_.progress.rest();
    stream_.writing.pass();
  }

  /// The share of the input before an offset in the block.
  [[nodiscard]] double share_before(std::size_t offset) const {
    const u64 whole = stream_.input.size().value_or(block_.text().size());
    return static_cast<double>(offset + (stream_.input.size() ? block_start_ : 0)) / static_cast<double>(whole);
  }

  /// Whether the moduli change so often that the rows share their work across them.
  [[nodiscard]] bool has_many_moduli() const {
    constexpr std::size_t looked_at = 512;
    if (!stream_.own_moduli || rows_.size() < looked_at) return false;
    const u64* const moduli = rows_.moduli();
    const auto word = [&](std::size_t i) { return moduli[i]; };
    const router::Groups groups(looked_at, word, [&](std::size_t i, std::size_t j) { return word(i) == word(j); });
    return groups.size() > looked_at / 4 || rows_.wide().size() > looked_at / 4;
  }

  Stream& stream_;
  bool terminal_ = stream_.input.is_terminal();
  u64 ticket_ = 0;
  Block block_;
  u64 block_start_ = 0;
  Reader reader_;
  Rows rows_;
  Printer printer_;
  Responder responder_;
};

void run_workers(Stream& stream) {
  const auto help = [&stream] {
    try {
      Worker(stream).run([] {});
    } catch (const std::bad_alloc&) {
      return;  // It had no block yet, and the others do the work.
    }
  };
  std::unique_ptr<router::Helpers> helpers;
  Worker(stream).run([&] {
    if (helpers) return;
    const u64 blocks = stream.input.size() ? *stream.input.size() / stream.budget.block_bytes : stream.budget.workers;
    helpers = std::make_unique<router::Helpers>(std::clamp<u64>(blocks, 1, stream.budget.workers) - 1, help, 0,
                                                router::Cores::others);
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

Tally answer_stream(Request request, OutputFile& output, ProgressBar& progress) {
  InputFile input(request.input);
  if (output.feeds(input.descriptor())) {
    throw bad_input(
        output.name() +
        " is the input file; to replace that with the answers, give its name to --output and do not redirect to it");
  }
  const Command& command = *request.command;
  if (input.is_terminal()) {
    const std::string names = command.evaluates() && command.arity() > 0 ? ", as " + operand_names(command) : "";
    progress.say("modcomb: reading one query a line" + names + "; Ctrl-D ends\n");
  }
  Blocks blocks(input);
  const Preamble preamble = read_preamble(blocks, request);
  if (command.evaluates() && request.input_by_default && preamble.lines == 0 && preamble.row_bytes == 0)
    refuse_unknown_name(request);
  for (const Warning& warning : preamble.warnings) progress.say(warning.text(input.name(), 1));
  const bool own_moduli = !request.modulus && preamble.layout.has(Column::Role::modulus);

  Budget budget = budget_for_stream(request, own_moduli,
                                    Answerer::takes_batches(request, own_moduli) && !input.is_terminal(), input.size());
  if (Reader::is_sequential(preamble.layout)) budget.workers = 1;
  budget.options.expected_queries = expected_queries(preamble, input.size());
  Answerer answerer(request, budget.options, budget.idle_bytes, progress, own_moduli);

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
  return stream.tally;
}

}  // namespace modcomb::cli
