#include "input/modulus_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "input/parse.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

using Role = Column::Role;

enum class Evidence { none, doubtful, fraction, modulus };

/// For a cell that is no exact whole number. A modulus that is rounded, as 1.23457E+17, or has two readings, as 65.537,
/// counts as a modulus, so that it is refused with its cause.
Evidence evidence_of_inexact(std::string text) {
  if (text.starts_with('#')) return Evidence::doubtful;  // a spreadsheet's error value
  if (text.find_first_of("0123456789") == npos) return Evidence::none;
  if (text.ends_with('%') || text.find('/') != npos) return Evidence::fraction;
  std::replace(text.begin(), text.end(), ',', '.');
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (*end != '\0' || value == 1) return Evidence::doubtful;
  const bool may_be_grouped = value > 1 && text.size() > 4 && text[text.size() - 4] == '.';
  return value > 1 && (may_be_grouped || value == std::floor(value)) ? Evidence::modulus : Evidence::fraction;
}

Evidence evidence_of(const Record& record, std::size_t column, const Layout& layout) {
  if (column >= record.cells.size() || record.cells[column].text.empty()) return Evidence::doubtful;
  const Cell& cell = record.cells[column];
  try {
    const mpz_class value = read_cell(cell, layout, "");
    if (value > 1) return Evidence::modulus;
    return value == 0 ? Evidence::none : Evidence::doubtful;
  } catch (const Failure&) {
    return evidence_of_inexact(std::string(cell.text));
  }
}

std::string renaming_advice(const Command& command) {
  return "name the column " + command.modulus_column() + " if it is the modulus, and something else if not";
}

}  // namespace

ModulusSearch::ModulusSearch(Layout& layout, const Request& request)
    : layout_(layout), command_(*request.command), only_doubtful_(layout.columns.size(), true) {
  if (request.modulus || layout.has(Role::modulus)) ignore_undecided();
}

void ModulusSearch::ignore_undecided() {
  for (Column& column : layout_.columns) {
    if (column.role == Role::undecided) column.role = Role::ignored;
  }
}

void ModulusSearch::examine(const Record& record) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    Column& column = layout_.columns[i];
    if (column.role != Role::undecided) continue;
    const Evidence evidence = evidence_of(record, i, layout_);
    if (evidence != Evidence::doubtful) only_doubtful_[i] = false;
    if (evidence == Evidence::fraction) column.role = Role::ignored;
    if (evidence != Evidence::modulus) continue;
    if (found) {
      throw bad_input("the columns " + cite(layout_.columns[*found].name) + " and " + cite(column.name) +
                      " could each be the modulus; name the right one " + command_.modulus_column());
    }
    found = i;
  }
  if (!found) return;
  layout_.take_as_modulus(*found);
  ignore_undecided();
}

std::optional<std::string> ModulusSearch::finish() {
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    const Column& column = layout_.columns[i];
    if (column.role != Role::undecided || !only_doubtful_[i]) continue;
    if (layout_.has_header && !command_.needs_modulus()) {
      return "column " + column.name + " is ignored, as it starts with no whole number above 1; " +
             renaming_advice(command_);
    }
    // Where a comment names the column, it would be the modulus without that comment too.
    layout_.take_as_modulus(i);
    ignore_undecided();
  }
  return std::nullopt;
}

void check_undecided(const Record& record, const Layout& layout, const Command& command) {
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    const Column& column = layout.columns[i];
    if (column.role != Role::undecided || evidence_of(record, i, layout) != Evidence::modulus) continue;
    throw bad_input(cite(record.cells[i].text) + " in column " + column.name +
                    " looks like a modulus, but the rows above were answered without one; " + renaming_advice(command));
  }
}

}  // namespace modcomb::cli
