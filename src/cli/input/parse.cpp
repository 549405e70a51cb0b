#include "input/parse.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "numbers/number.hpp"
#include "numbers/text.hpp"

namespace modcomb::cli {
namespace {

using Role = Column::Role;

// Only a multinomial or a formula has enough cells to reach this.
constexpr std::size_t max_row_limbs = std::size_t{1} << 18U;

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

Setting setting_of(const Cell& cell, const Layout& layout) {
  // Semicolons part the cells where the comma is the decimal mark.
  const bool semicolons = layout.dialect.separator == ';';
  return {.in_file = true,
          .comma_groups = cell.quoted && !semicolons,
          .space_groups = cell.quoted || semicolons || layout.has_header};
}

mpq_class read_quotient(const Cell& cell, const Layout& layout, const Column& column) {
  return citing(cell.text, "in column " + column.name,
                [&] { return read_fraction(cell.text, setting_of(cell, layout)); });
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

/// Holds the numbers of one line to their limit.
class RowLimbs {
 public:
  void count(const mpz_class& value) {
    limbs_ += is_word(value) ? 0 : mpz_size(value.get_mpz_t());
    if (limbs_ > max_row_limbs) throw past_limit("the numbers of one line may have 2^24 bits in all");
  }

 private:
  std::size_t limbs_ = 0;
};

/// Gathers the K of a multinomial's row.
class Parts {
 public:
  Parts(std::vector<mpz_class>& values, const Layout& layout) : values_(values), layout_(layout) {}

  void add(const Cell& cell, std::string_view column) {
    if (count_ == values_.size()) values_.emplace_back();
    mpz_class& value = values_[count_++];
    read_into(value, cell, layout_, column);
    limbs_.count(value);
  }

  /// For a cell that may hold several, as the 1;4;4;2 that --format csv writes.
  void add_list(Cell cell, std::string_view column) {
    for (std::size_t end = cell.text.find(';'); end != npos; end = cell.text.find(';')) {
      add({trimmed(cell.text.substr(0, end)), cell.quoted}, column);
      cell.text = trimmed(cell.text.substr(end + 1));
    }
    add(cell, column);
  }

  void finish() { values_.resize(count_); }

 private:
  std::vector<mpz_class>& values_;
  const Layout& layout_;
  std::size_t count_ = 0;
  RowLimbs limbs_;
};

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

void check_constant(const Cell& cell, const Layout& layout, const Column& column, const Constant& constant) {
  if (cell.text.empty()) throw empty_cell(column.name);
  if (read_quotient(cell, layout, column) == constant.value) return;
  throw bad_input(cite(cell.text) + " in column " + column.name + " disagrees with --let, which gives " +
                  cite(constant.value.get_str()));
}

bool is_valid_row(std::string_view text, const Layout& layout, const Request& request) {
  Record row;
  row.split(text, layout.dialect);
  try {
    Query query;
    parse_query(row, layout, request, query);
    return true;
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace

mpz_class read_cell(const Cell& cell, const Layout& layout, const std::string& place) {
  return citing(cell.text, place, [&] { return read_number(cell.text, setting_of(cell, layout)); });
}

void parse_query(const Record& record, const Layout& layout, const Request& request, Query& query) {
  const std::vector<Column>& columns = layout.columns;
  if (layout.has_header || request.columns) refuse_totals(record);
  if (!columns.empty()) check_width(record, layout);
  const bool variadic = request.command->variadic();
  if (!variadic) query.operands.resize(layout.operands);
  query.modulus = request.modulus;
  query.denominators.clear();
  query.quotient = false;
  Parts parts(query.operands, layout);
  RowLimbs limbs;
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    const Cell& cell = record.cells[i];
    if (columns.empty()) {
      parts.add(cell, std::to_string(i + 1));
    } else if (columns[i].role == Role::operand && variadic) {
      parts.add_list(cell, columns[i].name);
    } else if (columns[i].role == Role::operand) {
      const std::size_t operand = columns[i].operand;
      if (request.command->takes_fraction(operand) && has_division(cell.text)) {
        query.set(operand, read_quotient(cell, layout, columns[i]));
        query.quotient = true;
      } else {
        read_into(query.operands[operand], cell, layout, columns[i].name);
      }
      limbs.count(query.operands[operand]);
    } else if (columns[i].role == Role::constant) {
      check_constant(cell, layout, columns[i], request.command->constants[columns[i].operand]);
    } else if (columns[i].used()) {
      const std::optional<mpz_class>& given = columns[i].role == Role::q ? request.q : request.modulus;
      mpz_class value;
      read_into(value, cell, layout, columns[i].name);
      if (given) {
        if (value != *given) throw disagreement(cell, columns[i], *given, layout, request);
      } else if (columns[i].role == Role::modulus) {
        if (value <= 0) throw bad_input(cite(cell.text) + " in column " + columns[i].name + " is not positive");
        query.modulus = std::move(value);
      }
    }
  }
  if (variadic) parts.finish();
}

std::optional<std::string> check_skipped(const Record& record, const Layout& layout, const Request& request) {
  const std::vector<Column>& columns = layout.columns;
  // That is how CSV tells an empty cell of a single column from a blank line.
  if (columns.size() == 1 && trimmed(record.text) == "\"\"") throw empty_cell(columns[0].name);
  // Where the first column is free text, "#1,5,2" may be a row that is numbered "#1", and "# of ways,10,3" a row too.
  const std::string_view comment = record.comment();
  if (comment.empty() || columns.empty() || columns[0].used()) return std::nullopt;
  if (comment.front() != ' ' && is_valid_row(comment, layout, request)) {
    throw bad_input(cite(trimmed(record.text)) +
                    " could be a query or a comment; remove the #, or put a space after it for a comment");
  }
  // A letter in place of the "#" shows what the line is as a row.
  if (!is_valid_row("x" + std::string(comment), layout, request)) return std::nullopt;
  return cite(trimmed(record.text)) + " is skipped as a comment; if it is a query, put its first cell in quotes";
}

}  // namespace modcomb::cli
