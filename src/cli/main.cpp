#include <new>

#include "answerer.hpp"
#include "arguments.hpp"
#include "budget.hpp"
#include "bundle/command.hpp"
#include "descriptors.hpp"
#include "interrupt.hpp"
#include "negative_watch.hpp"
#include "output/printer.hpp"
#include "output/svg.hpp"
#include "router/process.hpp"
#include "stream.hpp"
#include "sweep/sweep.hpp"

namespace modcomb::cli {
namespace {

void answer_operands(const Request& request, OutputFile& output, ProgressBar& progress) {
  const Query& query = request.query;
  if (request.svg && query.operands[0] > max_svg_rows) {
    throw past_limit("--svg draws at most " + std::to_string(max_svg_rows) + " rows");
  }
  if (NegativeWatch(request).warns_at(query)) progress.say(warning_text(NegativeWatch::message));
  progress.working_on(0, 1);
  // The engine's tables are gone before the answer is turned into text.
  const Answer answer = Answerer(request, budget_for_one_query(request).options, 0, progress).answer(query);
  const Printer::Sink sink = [&](std::string_view text) { output.write(text); };
  if (request.svg) return draw_svg(answer, *request.modulus, sink);
  Printer printer(request, sink);
  printer.header(request.modulus.has_value());
  printer.print(query, answer);
  printer.flush();
}

void run(int argc, const char* const* argv) {
  reserve_standard_descriptors();
  const std::variant<Request, std::string> parsed = parse_arguments(argc, argv);
  const auto* request = std::get_if<Request>(&parsed);
  if (request != nullptr) check_input_descriptor(request->input);
  ProgressBar progress;
  OutputFile output(request != nullptr ? request->output : "-", progress);
  if (request == nullptr) return output.write(std::get<std::string>(parsed));
  router::check_instruction_set();  // A bad MODCOMB_SIMD is an error whether or not this query would use vectors.
  if (request->command->evaluates()) keep_freed_memory(*request);
  Tally tally;
  if (request->command->bundles()) {
    bundle_file(*request, output);
  } else if (request->sweep) {
    tally = answer_sweep(*request, output, progress);
  } else if (request->reads_queries) {
    tally = answer_stream(*request, output, progress);
  } else {
    answer_operands(*request, output, progress);
  }
  output.commit();
  if (request->only == Only::all) return;
  const bool entries = request->command->prints_rows();
  progress.say("modcomb: tried " + counted(tally.tried, entries ? "entry" : "row", entries ? "entries" : "rows") +
               " and kept " + std::to_string(tally.kept) + "\n");
}

int report(Status status, std::string_view message) {
  tell_user("modcomb: " + std::string(message) + "\n");
  return static_cast<int>(status);
}

}  // namespace
}  // namespace modcomb::cli

int main(int argc, char** argv) {
  using namespace modcomb::cli;
  install_handlers();
  try {
    run(argc, argv);
    return 0;
  } catch (const ClosedPipe&) {
    return 0;
  } catch (const Failure& failure) {
    return report(failure.status(), failure.what());
  } catch (const modcomb::DomainError& error) {
    return report(Status::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return report(Status::limit, "out of memory");
  } catch (const std::exception& error) {
    return report(Status::io, error.what());
  }
}
