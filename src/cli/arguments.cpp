#include "arguments.hpp"

#include "flags.hpp"
#include "modcomb/version.hpp"
#include "numbers/number.hpp"
#include "unicode.hpp"
#include "words.hpp"

namespace modcomb::cli {
namespace {

mpz_class read_positive(const std::string& text, const std::string& flag) {
  mpz_class value = read_argument(text, "for " + flag);
  if (value <= 0) throw bad_input(cite(text) + " for " + flag + " is not positive");
  return value;
}

void read_range(const Words& words, Request& request) {
  for (const std::string flag : {"--for", "--for-prime"}) {
    const auto* text = words.find(flag);
    if (text == nullptr) continue;
    if (request.sweep) throw bad_input("--for and --for-prime do not go together");
    request.sweep = Sweep{Range::parse(*text, flag, flag != "--for")};
  }
}

void read_numbers(const Words& words, Request& request) {
  const std::string modulus_flag = "--" + request.command->modulus_name();
  if (const auto* text = words.find(modulus_flag)) {
    if (request.sweep) {
      Formula formula(*text, "for " + modulus_flag, request.sweep->range.variable);
      if (formula.varies()) request.sweep->modulus = std::move(formula);
    }
    if (!request.sweep || !request.sweep->modulus) request.modulus = read_positive(*text, modulus_flag);
  }
  if (const auto* text = words.find("--q")) request.q = read_argument(*text, "for --q");
  if (const auto* text = words.find("--strip")) {
    request.strip = read_argument(*text, "for --strip");
    if (*request.strip < 2) throw bad_input(cite(*text) + " for --strip is not 2 or more");
  }
  if (const auto* list = words.find("--factors")) {
    for (std::size_t begin = 0, end = 0; end != npos; begin = end + 1) {
      end = list->find(',', begin);
      request.factors.push_back(read_positive(list->substr(begin, end - begin), "--factors"));
    }
  }
}

void read_options(const Words& words, Options& options) {
  options.threads = 0;
  if (const auto* text = words.find("--threads")) {
    constexpr unsigned most_threads = 1024;
    const mpz_class threads = read_argument(*text, "for --threads");
    if (threads < 0) throw bad_input(cite(*text) + " for --threads is negative");
    options.threads = threads > most_threads ? most_threads : static_cast<unsigned>(threads.get_ui());
  }
  if (const auto* text = words.find("--max-memory")) options.max_memory = read_size(*text, "for --max-memory");
  if (const auto* text = words.find("--max-seconds")) options.max_seconds = read_seconds(*text, "for --max-seconds");
  if (const auto* text = words.find("--method")) options.method = parse_method(*text);
}

Format read_format(const std::string& name) {
  if (name == "plain") return Format::plain;
  if (name == "csv") return Format::csv;
  if (name == "json") return Format::json;
  throw bad_input("unknown format " + cite(name) + ": choose plain, csv or json");
}

void read_operands(const Words& words, Request& request) {
  const Command& command = *request.command;
  const std::span given = std::span(words.operands).subspan(1);
  const bool bundle = command.bundles();
  if (given.empty() && !bundle && !request.sweep) return;
  if (given.empty() || (given.size() != command.arity() && !command.variadic())) {
    std::string message = std::string(command.name) + " takes " + counted(command.arity(), "operand", "operands") +
                          ", not " + std::to_string(given.size()) + ": modcomb " + command.synopsis();
    if (given.size() == 1 && given[0].find('.') != npos) message += "; a file of queries goes after --input";
    throw bad_input(message);
  }
  if (bundle) {
    request.input = given[0];
    return;
  }
  for (const std::string_view flag : {"--input", "--judge", "--columns"}) {
    if (words.has(flag))
      throw bad_input(std::string(flag) + " is for queries that are read from input, so give no operands");
  }
  request.query = {std::vector<mpz_class>(request.sweep ? 0 : given.size()), request.modulus};
  request.query.quotient = given[0].find('/') != npos;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string place = "for " + std::string(command.operands[command.variadic() ? 0 : i]);
    if (request.sweep) {
      request.sweep->operands.emplace_back(given[i], place, request.sweep->range.variable);
    } else if (i == 0 && command.takes_fraction()) {
      request.query.set_first(read_fraction_argument(given[i], place));
    } else {
      request.query.operands[i] = read_argument(given[i], place);
    }
  }
}

void check_combination(const Words& words, const Request& request) {
  const Command& command = *request.command;
  const auto needs = [&](const std::string& flag) {
    return bad_input(std::string(command.name) + " needs " + flag + ": modcomb " + command.synopsis());
  };
  const bool one_query = !request.query.operands.empty();
  const bool has_operands = one_query || request.sweep;
  const bool has_modulus = request.modulus || (request.sweep && request.sweep->modulus);
  if (has_operands && command.needs_modulus() && !has_modulus) throw needs("--" + command.modulus_name());
  if (has_operands && command.takes_q() && !request.q) throw needs("--q");
  if (has_operands && !has_modulus && request.options.method != Method::automatic) {
    throw bad_input("--method needs --mod: an exact value has one method");
  }
  if (!words.has("--svg")) return;
  if (!one_query || !request.modulus)
    throw bad_input("--svg needs ROWS and --mod: modcomb triangle ROWS --mod M --svg FILE");
  for (const std::string_view flag : {"--output", "--format"}) {
    if (words.has(flag))
      throw bad_input("--svg draws in place of printing, so it does not go with " + std::string(flag));
  }
}

}  // namespace

std::variant<Request, std::string> parse_arguments(int argc, const char* const* argv) {
  Words words = split_words(argc, argv);
  if (words.has("--version")) return "modcomb " MODCOMB_VERSION "\n";
  if (!words.operands.empty() && words.operands[0] == "help") {
    words.operands.erase(words.operands.begin());
    words.values["--help"];
  }
  if (words.has("--help")) return help_text(words.operands.empty() ? nullptr : &find_command(words.operands[0]));
  if (words.operands.empty()) throw bad_input("no command given\n\n" + std::string(trimmed(help_text(nullptr))));

  Request request;
  request.command = &find_command(words.operands[0]);
  for (const Flag& flag : flags()) {
    if (!words.has(flag.name) || flag.applies(*request.command)) continue;
    throw bad_input(std::string(flag.name) + " does not apply to " + words.operands[0] + ": modcomb " +
                    request.command->synopsis());
  }
  read_range(words, request);
  read_numbers(words, request);
  read_options(words, request.options);
  if (const auto* text = words.find("--input")) request.input = *text;
  if (const auto* text = words.find("--columns")) request.columns = *text;
  if (const auto* text = words.find("--output")) request.output = *text;
  if (const auto* text = words.find("--svg")) request.output = *text;
  if (const auto* text = words.find("--format")) request.format = read_format(*text);
  request.svg = words.has("--svg");
  request.judge = words.has("--judge");
  request.extended = words.has("--extended");
  request.readable = words.has("--readable");
  request.portable = words.has("--portable");
  request.explain = words.has("--explain");
  read_operands(words, request);
  check_combination(words, request);
  return request;
}

}  // namespace modcomb::cli
