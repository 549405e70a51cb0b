#include "input/judge.hpp"

#include <optional>
#include <string>

#include "input/parse.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// Takes a value from the line, where a flag may have given it already.
void adopt(std::optional<mpz_class>& setting, const mpz_class& value, const Cell& cell, const std::string& flag) {
  if (setting && *setting != value) {
    throw bad_input(cite(cell.text) + " in the first line disagrees with --" + flag + ", which is " +
                    cite(setting->get_str()));
  }
  setting = value;
}

}  // namespace

u64 read_judge_line(const Record& record, char separator, Request& request) {
  const Command& command = *request.command;
  const std::vector<Cell>& cells = record.cells;
  const bool takes_q = command.takes_q();
  const std::string letter = command.modulus == Modulus::prime ? "P" : "M";
  if (cells.size() > (takes_q ? 3U : 2U)) {
    throw bad_input(cite(trimmed(record.text)) + " is not a first line for --judge, which is \"T " + letter +
                    (takes_q ? " Q" : "") + "\" or T alone");
  }
  if (takes_q && cells.size() == 2 && !request.modulus && !request.q) {
    throw bad_input(cite(trimmed(record.text)) + R"( could be "T M" or "T Q"; give the one it lacks as --q or --mod)");
  }

  Layout layout;
  layout.dialect.separator = separator;
  const mpz_class count = read_cell(cells[0], layout, "for T");
  if (!is_word(count)) throw bad_input(cite(cells[0].text) + " for T is not a number of queries");
  const bool gives_q = takes_q && (cells.size() == 3 || (cells.size() == 2 && !request.q));
  if (cells.size() > (gives_q ? 2U : 1U)) {
    const mpz_class modulus = read_cell(cells[1], layout, "for " + letter);
    if (modulus <= 0) throw bad_input(cite(cells[1].text) + " for " + letter + " is not positive");
    adopt(request.modulus, modulus, cells[1], command.modulus_name());
  }
  if (gives_q) adopt(request.q, read_cell(cells.back(), layout, "for Q"), cells.back(), "q");
  return count.get_ui();
}

}  // namespace modcomb::cli
