#include "arguments.hpp"

#include <algorithm>
#include <map>

#include "eval.hpp"
#include "flags.hpp"
#include "modcomb/version.hpp"
#include "numbers/constants.hpp"
#include "numbers/number.hpp"
#include "numbers/text.hpp"
#include "words.hpp"

namespace modcomb::cli {
namespace {

mpz_class read_positive(const std::string& text, const std::string& flag, Constants constants) {
  mpz_class value = read_argument(text, "for " + flag, constants);
  if (value <= 0) throw bad_input(cite(text) + " for " + flag + " is not positive");
  return value;
}

void read_sweep(const Words& words, Request& request) {
  for (const std::string flag : {"--for", "--for-prime"}) {
    const auto* text = words.find(flag);
    if (text == nullptr) continue;
    if (request.sweep) throw bad_input("--for and --for-prime do not go together");
    request.sweep = Sweep{Range::parse(*text, flag, flag != "--for", request.constants)};
    const std::string& variable = request.sweep->range.variable;
    if (find_constant(request.constants, variable) != nullptr)
      throw bad_input("--let and " + flag + " both give " + variable);
  }
  const auto* text = words.find("--where");
  if (text == nullptr) return;
  if (!request.sweep) throw bad_input("--where chooses among the values of a sweep, so it needs --for or --for-prime");
  request.sweep->condition.emplace(*text, "for --where", request.sweep->range.variable, request.constants,
                                   Expression::Kind::condition);
}

/// The flag's text, unless there is none or it varies in a sweep. One that varies goes to that member of the sweep.
const std::string* unless_varying(const Words& words, const std::string& flag, Request& request,
                                  std::optional<Varying> Sweep::*member) {
  const auto* text = words.find(flag);
  if (text == nullptr || !request.sweep) return text;
  Varying number(*text, "for " + flag, request.sweep->range.variable, request.constants);
  if (!number.varies()) return text;
  *request.sweep.*member = std::move(number);
  return nullptr;
}

void read_numbers(const Words& words, Request& request) {
  const std::string modulus_flag = "--" + request.command->modulus_name();
  if (const auto* text = unless_varying(words, modulus_flag, request, &Sweep::modulus))
    request.modulus = read_positive(*text, modulus_flag, request.constants);
  if (const auto* text = unless_varying(words, "--q", request, &Sweep::parameter))
    request.q = read_argument(*text, "for --q", request.constants);
  if (const auto* text = unless_varying(words, "--strip", request, &Sweep::parameter)) {
    request.strip = read_argument(*text, "for --strip", request.constants);
    if (*request.strip < 2) throw bad_input(cite(*text) + " for --strip is not 2 or more");
  }
  if (const auto* list = words.find("--factors")) {
    for (std::size_t begin = 0, end = 0; end != npos; begin = end + 1) {
      end = find_outside(*list, ",", begin);
      request.factors.push_back(read_positive(list->substr(begin, end - begin), "--factors", request.constants));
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

Only read_only(const std::string& name) {
  if (name == "zero") return Only::zero;
  if (name == "nonzero") return Only::nonzero;
  throw bad_input(cite(name) + " for --only is neither zero nor nonzero");
}

/// The first flag that speaks of the input, or nothing.
std::string input_flag(const Words& words) {
  for (const char* flag : {"--input", "--judge", "--columns"}) {
    if (words.has(flag)) return flag;
  }
  return "";
}

/// Whether --let gives a name that the command line has nowhere else.
bool has_unused_constant(const Words& words, const Request& request) {
  std::map<std::string_view, int> uses;
  const auto count = [&](const std::string& text) {
    for (const std::string_view name : names_in(text)) ++uses[name];
  };
  std::for_each(words.operands.begin() + 1, words.operands.end(), count);
  for (const auto& [flag, value] : words.values) count(value);
  return std::any_of(request.constants.begin(), request.constants.end(),
                     [&](const Constant& constant) { return uses[constant.name] == 1; });
}

void read_formula(const Words& words, Request& request) {
  if (request.sweep && !request.input_by_default)
    throw bad_input(input_flag(words) + " is for queries that are read from input, so it does not go with a sweep");
  take_formula(words.operands[1], request);
  request.query.modulus = request.modulus;
  request.reads_queries = !request.sweep && (request.command->arity() > 0 || !request.input_by_default);
  // A slip in a name is likelier here than queries on standard input.
  if (request.reads_queries && request.input_by_default && has_unused_constant(words, request))
    refuse_unknown_name(request);
}

void read_operands(const Words& words, Request& request) {
  const Command& command = *request.command;
  const std::span given = std::span(words.operands).subspan(1);
  request.input_by_default = input_flag(words).empty();
  request.reads_queries = given.empty() && command.operation != nullptr && !request.sweep;
  if (request.reads_queries) return;
  if (!command.takes_operands(given.size())) {
    std::string message = std::string(command.name) + " takes " + counted(command.arity(), "operand", "operands") +
                          ", not " + std::to_string(given.size()) + ": modcomb " + command.synopsis();
    if (given.size() == 1 && given[0].find('.') != npos) message += "; a file of queries goes after --input";
    if (given.size() > 1 && command.evaluates()) message += "; put the formula in quotes, and a file after --input";
    throw bad_input(message);
  }
  if (command.bundles()) {
    request.input = given[0];
    return;
  }
  if (command.evaluates()) return read_formula(words, request);
  if (!request.input_by_default)
    throw bad_input(input_flag(words) + " is for queries that are read from input, so give no operands");
  request.query = {std::vector<mpz_class>(request.sweep ? 0 : given.size()), request.modulus};
  request.query.quotient = has_division(given[0]);
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string place = "for " + command.operands[command.variadic() ? 0 : i];
    if (request.sweep) {
      request.sweep->operands.emplace_back(given[i], place, request.sweep->range.variable, request.constants);
    } else if (command.takes_fraction(i)) {
      request.query.set(i, read_fraction_argument(given[i], place, request.constants));
    } else {
      request.query.operands[i] = read_argument(given[i], place, request.constants);
    }
  }
}

void check_combination(const Words& words, const Request& request) {
  const Command& command = *request.command;
  const auto needs = [&](const std::string& flag) {
    return bad_input(std::string(command.name) + " needs " + flag + ": modcomb " + command.synopsis());
  };
  const bool has_operands = !request.reads_queries;
  const bool one_query = has_operands && !request.sweep;
  const bool has_modulus = request.modulus || (request.sweep && request.sweep->modulus);
  if (has_operands && command.needs_modulus() && !has_modulus) throw needs("--" + command.modulus_name());
  if (has_operands && command.takes_q() && !request.q && !request.q_varies()) throw needs("--q");
  if (has_operands && !has_modulus && request.options.method != Method::automatic) {
    throw bad_input("--method needs --mod: an exact value has one method");
  }
  if (request.parameter_varies() && request.options.method == Method::tree)
    throw bad_input("--method tree needs one --q or --strip for the whole range");
  if (one_query && request.only != Only::all)
    throw bad_input("--only chooses among the rows of a sweep or a file, and this is one query");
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
  if (const auto* text = words.find("--let")) request.constants = read_constants(*text);
  read_sweep(words, request);
  read_numbers(words, request);
  read_options(words, request.options);
  if (const auto* text = words.find("--input")) request.input = *text;
  if (const auto* text = words.find("--columns")) request.columns = *text;
  if (const auto* text = words.find("--output")) request.output = *text;
  if (const auto* text = words.find("--svg")) request.output = *text;
  if (const auto* text = words.find("--format")) request.format = read_format(*text);
  if (const auto* text = words.find("--only")) request.only = read_only(*text);
  request.svg = words.has("--svg");
  request.judge = words.has("--judge");
  request.extended = words.has("--extended");
  request.alternates = words.has("--signed");
  request.readable = words.has("--readable");
  request.portable = words.has("--portable");
  request.explain = words.has("--explain");
  read_operands(words, request);
  check_combination(words, request);
  return request;
}

}  // namespace modcomb::cli
