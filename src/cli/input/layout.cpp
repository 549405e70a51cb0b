#include "input/layout.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <utility>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

using Role = Column::Role;

/// "n choose k" and "values of n and k" are titles, though they name every operand.
bool is_prose(const Record& record) {
  constexpr std::array<std::string_view, 5> words{"choose", "over", "and", "of", "for"};
  return std::any_of(record.cells.begin(), record.cells.end(), [&](const Cell& cell) {
    return std::find(words.begin(), words.end(), lowered(cell.text)) != words.end();
  });
}

/// The place of the column k, if the header names n, k and answer and has no other query for `command` in it.
std::optional<std::size_t> k_column_of_entries(const Record& record, const Command& command) {
  if (!command.prints_rows()) return std::nullopt;
  std::vector<std::string> names;
  names.reserve(record.cells.size());
  for (const Cell& cell : record.cells) names.push_back(column_named(cell.text, command, 0).name);
  const auto place = [&](std::string_view name) {
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  const auto has = [&](std::string_view name) { return place(name) < names.size(); };
  if (!has("n") || !has("k") || !has("answer") || (command.is(Function::triangle) && has("rows"))) return std::nullopt;
  return place("k");
}

std::vector<Column> named_columns(const Record& header, const Command& command, bool modulus_given) {
  std::vector<Column> columns;
  std::size_t operands = 0;
  bool m_says_modulus = false;  // as "m (modulus)" does
  for (const Cell& cell : header.cells) {
    const Column& column = columns.emplace_back(column_named(cell.text, command, operands));
    if (column.role == Role::operand) ++operands;
    if (column.name == "m" && lowered(cell.text).find("mod") != npos) m_says_modulus = true;
  }
  if (!m_says_modulus) take_m_as_k(columns, command, modulus_given);
  match_other_case(columns, command);
  return columns;
}

Dialect dialect_for(const Layout& layout, char separator) {
  const bool free_text = !std::all_of(layout.columns.begin(), layout.columns.end(), std::mem_fn(&Column::used));
  return {separator, layout.columns.size() - 1, free_text};
}

}  // namespace

std::optional<Layout> Layout::from_header(const Record& record, char separator, const Request& request) {
  const Command& command = *request.command;
  if (separator == ' ' && is_prose(record)) return std::nullopt;
  Layout layout;
  layout.has_header = true;
  if (const std::optional<std::size_t> k_column = k_column_of_entries(record, command)) {
    layout.entry_k_column = *k_column;
    layout.entries = command.is(Function::row) ? Entries::of_rows : Entries::of_triangles;
  }
  const Command& named_for = layout.entries == Entries::none ? command : find_command("row");
  layout.columns = named_columns(record, named_for, request.modulus.has_value());
  std::map<std::pair<Role, std::size_t>, const Cell*> taken;
  std::string twice;
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    const Cell& cell = record.cells[i];
    const Column& column = layout.columns[i];
    if (!column.used()) continue;
    layout.fewest_cells = i + 1;
    if (column.role == Role::operand && command.variadic()) {
      ++layout.operands;
      continue;
    }
    const Cell*& first = taken[{column.role, column.operand}];
    if (first != nullptr) twice = cite(first->text) + " and " + cite(cell.text);
    if (first == nullptr && column.role == Role::operand) ++layout.operands;
    first = &cell;
  }
  if (layout.operands < command.arity()) return std::nullopt;
  // A formula may have no operands, and then a header names the modulus or a constant.
  if (layout.operands == 0 && taken.empty() && !layout.has(Role::undecided)) return std::nullopt;
  if (!twice.empty()) throw bad_input("the header's columns " + twice + " mean the same; rename or remove one");

  const std::string_view line = record.text.substr(0, record.text.find_last_not_of("\r\n") + 1);
  const std::string_view tail = line.substr(line.find_last_not_of(std::string{separator, ' ', '"'}) + 1);
  if (separator != ' ') {
    const auto unnamed = static_cast<std::size_t>(std::count(tail.begin(), tail.end(), separator));
    layout.columns.resize(layout.columns.size() + unnamed, {Role::unnamed, ""});
  }
  layout.dialect = dialect_for(layout, separator);
  if (separator == ',' && layout.columns.back().name == "answer" && !layout.columns.back().used())
    layout.dialect.answer_column = layout.columns.size() - 1;
  return layout;
}

Layout Layout::from_list(const Request& request) {
  Layout layout;
  layout.columns = listed_columns(*request.columns, *request.command, request.modulus || request.judge);
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    if (layout.columns[i].used()) layout.fewest_cells = i + 1;
    if (layout.columns[i].role == Role::operand) ++layout.operands;
  }
  layout.dialect = dialect_for(layout, ' ');
  return layout;
}

Layout Layout::from_first_row(const Record& record, char separator, const Request& request) {
  const Command& command = *request.command;
  Layout layout;
  layout.dialect.separator = separator;
  layout.by_position = true;
  if (command.variadic()) return layout;
  layout.operands = command.arity();
  for (std::size_t i = 0; i < command.arity(); ++i) {
    layout.columns.push_back({Role::operand, std::string(command.operands[i]), i});
  }
  const std::string modulus = command.modulus == Modulus::prime ? "p"
                              : command.has_variable("m")       ? command.modulus_column()
                                                                : "m";
  if (record.cells.size() > command.arity()) layout.columns.push_back({Role::modulus, modulus});
  layout.fewest_cells = layout.columns.size();

  const std::string_view line = trimmed(record.text);
  const std::size_t first = leading_digits(line);
  const bool one_number =
      first >= 1 && first <= 3 && line.size() == first + 4 && line[first] == ',' && all_digits(line.substr(first + 1));
  if (one_number && command.arity() == 1 && !request.modulus && !command.needs_modulus()) {
    throw bad_input(cite(line) +
                    " could be one number, or a number and a modulus; remove the comma, or add the header " +
                    layout.columns[0].name + "," + modulus);
  }
  return layout;
}

bool Layout::has(Role role) const {
  return std::any_of(columns.begin(), columns.end(), [&](const Column& column) { return column.role == role; });
}

bool Layout::has_m_for_k() const { return std::any_of(columns.begin(), columns.end(), std::mem_fn(&Column::m_for_k)); }

void Layout::take_as_modulus(std::size_t column) {
  columns[column].role = Role::modulus;
  fewest_cells = std::max(fewest_cells, column + 1);
}

void Layout::require_numbers_of(const Record& record) {
  for (std::size_t i = fewest_cells; i < std::min(record.cells.size(), columns.size()); ++i) {
    if (looks_numeric(record.cells[i].text)) fewest_cells = i + 1;
  }
}

}  // namespace modcomb::cli
