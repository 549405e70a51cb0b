#include "input/layout.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>

#include "numbers/number.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

using Role = Column::Role;

// Only a multinomial has enough cells to reach this.
constexpr std::size_t max_row_limbs = std::size_t{1} << 18U;

/// "n choose k" and "values of n and k" are titles, though they name every operand.
bool is_prose(const Record& record) {
  constexpr std::array<std::string_view, 5> words{"choose", "over", "and", "of", "for"};
  return std::any_of(record.cells.begin(), record.cells.end(), [&](const Cell& cell) {
    return std::find(words.begin(), words.end(), lowered(cell.text)) != words.end();
  });
}

bool looks_numeric(std::string_view text) {
  return text.find_first_of("0123456789") != npos && text.find_first_not_of("0123456789+-.,eE") == npos;
}

std::string column_list(const Layout& layout) {
  std::string names;
  for (const Column& column : layout.columns) {
    if (column.role != Role::unnamed) names += (names.empty() ? "" : ", ") + column.name;
  }
  return cite(names);
}

Failure empty_cell(std::string_view column) {
  return bad_input("the cell in column " + std::string(column) + " is empty");
}

void refuse_totals(const Record& record) {
  constexpr std::array<std::string_view, 5> labels{"total", "totals", "subtotal", "grand total", "sum"};
  const auto first =
      std::find_if(record.cells.begin(), record.cells.end(), [](const Cell& c) { return !c.text.empty(); });
  if (first == record.cells.end() || is_digit(first->text.front())) return;
  const std::string label = lowered(first->text.substr(0, first->text.find(':')));
  if (std::find(labels.begin(), labels.end(), label) == labels.end()) return;
  throw bad_input(cite(trimmed(record.text)) + " looks like a row of totals, not a query; remove or rename it");
}

/// `value` keeps its storage from row to row, so a plain cell costs no allocation.
void read_into(mpz_class& value, const Cell& cell, const Layout& layout, std::string_view column) {
  if (cell.text.empty()) throw empty_cell(column);
  unsigned long word = 0;
  const char* const end = cell.text.data() + cell.text.size();
  const auto [stop, error] = std::from_chars(cell.text.data(), end, word);
  if (stop == end && error == std::errc()) {
    value = word;
  } else {
    value = read_cell(cell, layout, "in column " + std::string(column));
  }
}

void check_width(const Record& record, const Layout& layout) {
  const std::size_t cells = record.cells.size();
  bool too_many = cells > layout.columns.size();
  for (std::size_t i = 0; i < cells && !too_many; ++i) {
    too_many = layout.columns[i].role == Role::unnamed && looks_numeric(record.cells[i].text);
  }
  if (!too_many && cells >= layout.fewest_cells) return;
  const std::string line = cite(trimmed(record.text));
  if (too_many) {
    throw bad_input(line + " has too many columns: " + std::to_string(cells) + ", for " + column_list(layout));
  }
  throw bad_input(line + " has too few columns: column " + layout.columns[cells].name + " is empty or missing");
}

Failure disagreement(const Cell& cell, const Column& column, const mpz_class& given, const Layout& layout,
                     const Request& request) {
  const bool is_q = column.role == Role::q;
  std::string source = "--" + (is_q ? "q" : request.command->modulus_name());
  if (request.judge) source = "the first line or " + source;
  if (is_q && layout.q_from_first_row) source = "the first row's q";
  return bad_input(cite(cell.text) + " in column " + column.name + " disagrees with " + source + ", which is " +
                   cite(given.get_str()));
}

Dialect dialect_for(const Layout& layout, char separator) {
  const bool free_text = !std::all_of(layout.columns.begin(), layout.columns.end(), std::mem_fn(&Column::used));
  return {separator, layout.columns.size() - 1, free_text};
}

bool is_valid_row(std::string_view text, const Layout& layout, const Request& request) {
  Record row;
  row.split(text, layout.dialect);
  try {
    Query query;
    layout.parse(row, request, query);
    return true;
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace

mpz_class read_cell(const Cell& cell, const Layout& layout, const std::string& place) {
  // Semicolons part the cells where the comma is the decimal mark.
  const bool semicolons = layout.dialect.separator == ';';
  const Setting setting{.in_file = true,
                        .comma_groups = cell.quoted && !semicolons,
                        .space_groups = cell.quoted || semicolons || layout.has_header};
  try {
    return read_number(cell.text, setting);
  } catch (const Failure& failure) {
    throw failure.after(cite(cell.text) + " " + place + " ");
  }
}

std::optional<Layout> Layout::from_header(const Record& record, char separator, const Command& command) {
  if (separator == ' ' && is_prose(record)) return std::nullopt;
  Layout layout;
  layout.has_header = true;
  std::array<const Cell*, 4> taken{};  // by the two operands, the modulus and q
  std::string twice;
  for (const Cell& cell : record.cells) {
    const Column& column = layout.columns.emplace_back(column_named(cell.text, command, layout.operands));
    if (!column.used()) continue;
    layout.fewest_cells = layout.columns.size();
    if (column.role == Role::operand && command.variadic()) {
      ++layout.operands;
      continue;
    }
    const Cell*& first = taken[column.role == Role::operand ? column.operand : column.role == Role::q ? 3 : 2];
    if (first != nullptr) twice = cite(first->text) + " and " + cite(cell.text);
    if (first == nullptr && column.role == Role::operand) ++layout.operands;
    first = &cell;
  }
  if (layout.operands < command.arity()) return std::nullopt;
  if (!twice.empty()) throw bad_input("the header's columns " + twice + " mean the same; rename or remove one");

  const std::string_view line = record.text.substr(0, record.text.find_last_not_of("\r\n") + 1);
  const std::string_view tail = line.substr(line.find_last_not_of(std::string{separator, ' ', '"'}) + 1);
  if (separator != ' ') {
    const auto unnamed = static_cast<std::size_t>(std::count(tail.begin(), tail.end(), separator));
    layout.columns.resize(layout.columns.size() + unnamed, {Role::unnamed, ""});
  }
  layout.dialect = dialect_for(layout, separator);
  return layout;
}

Layout Layout::from_list(std::string_view list, const Command& command) {
  Layout layout;
  layout.columns = listed_columns(list, command);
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
  if (command.variadic()) return layout;
  layout.operands = command.arity();
  for (std::size_t i = 0; i < command.arity(); ++i) {
    layout.columns.push_back({Role::operand, std::string(command.operands[i]), i});
  }
  if (record.cells.size() > command.arity()) {
    layout.columns.push_back({Role::modulus, command.modulus == Modulus::prime ? "p" : "m"});
  }
  layout.fewest_cells = layout.columns.size();

  const std::string_view line = trimmed(record.text);
  const std::size_t first = leading_digits(line);
  const bool one_number =
      first >= 1 && first <= 3 && line.size() == first + 4 && line[first] == ',' && all_digits(line.substr(first + 1));
  if (one_number && command.arity() == 1 && !request.modulus && !command.needs_modulus()) {
    throw bad_input(cite(line) +
                    " could be one number, or a number and a modulus; remove the comma, or add the header " +
                    layout.columns[0].name + ",m");
  }
  return layout;
}

bool Layout::has(Role role) const {
  return std::any_of(columns.begin(), columns.end(), [&](const Column& column) { return column.role == role; });
}

void Layout::take_as_modulus(std::size_t column) {
  columns[column].role = Role::modulus;
  fewest_cells = std::max(fewest_cells, column + 1);
}

void Layout::require_numbers_of(const Record& record) {
  for (std::size_t i = fewest_cells; i < std::min(record.cells.size(), columns.size()); ++i) {
    if (looks_numeric(record.cells[i].text)) fewest_cells = i + 1;
  }
}

void Layout::parse(const Record& record, const Request& request, Query& query) const {
  if (has_header || request.columns) refuse_totals(record);
  if (!columns.empty()) check_width(record, *this);
  query.operands.resize(columns.empty() ? record.cells.size() : operands);
  query.modulus = request.modulus;
  std::size_t limbs = 0;
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    const Cell& cell = record.cells[i];
    if (columns.empty() || columns[i].role == Role::operand) {
      mpz_class& operand = query.operands[columns.empty() ? i : columns[i].operand];
      read_into(operand, cell, *this, columns.empty() ? std::string_view(std::to_string(i + 1)) : columns[i].name);
      limbs += is_word(operand) ? 0 : mpz_size(operand.get_mpz_t());
      if (limbs > max_row_limbs) throw past_limit("the numbers of one line may have 2^24 bits in all");
    } else if (columns[i].used()) {
      const std::optional<mpz_class>& given = columns[i].role == Role::q ? request.q : request.modulus;
      mpz_class value;
      read_into(value, cell, *this, columns[i].name);
      if (given) {
        if (value != *given) throw disagreement(cell, columns[i], *given, *this, request);
      } else if (columns[i].role == Role::modulus) {
        if (value <= 0) throw bad_input(cite(cell.text) + " in column " + columns[i].name + " is not positive");
        query.modulus = std::move(value);
      }
    }
  }
}

std::optional<std::string> Layout::check_skipped(const Record& record, const Request& request) const {
  // That is how CSV tells an empty cell of a single column from a blank line.
  if (columns.size() == 1 && trimmed(record.text) == "\"\"") throw empty_cell(columns[0].name);
  // Where the first column is free text, "#1,5,2" may be a row that is numbered "#1", and "# of ways,10,3" a row too.
  const std::string_view comment = record.comment();
  if (comment.empty() || columns.empty() || columns[0].used()) return std::nullopt;
  if (comment.front() != ' ' && is_valid_row(comment, *this, request)) {
    throw bad_input(cite(trimmed(record.text)) +
                    " could be a query or a comment; remove the #, or put a space after it for a comment");
  }
  // A letter in place of the "#" shows what the line is as a row.
  if (!is_valid_row("x" + std::string(comment), *this, request)) return std::nullopt;
  return cite(trimmed(record.text)) + " is skipped as a comment; if it is a query, put its first cell in quotes";
}

}  // namespace modcomb::cli
