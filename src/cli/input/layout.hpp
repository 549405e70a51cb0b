// Which column of a file holds what, and how one record becomes a query.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/record.hpp"
#include "request.hpp"

namespace modcomb::cli {

struct Column {
  enum class Role {
    operand,
    modulus,
    q,
    ignored,
    unnamed,  ///< After the last name. It may hold notes, but a number there has spilled out of its own column.
  };

  Role role = Role::ignored;
  std::string name;
  std::size_t operand = 0;  ///< Its place among the query's operands.

  [[nodiscard]] bool used() const { return role != Role::ignored && role != Role::unnamed; }
};

struct Layout {
  Dialect dialect;
  std::vector<Column> columns;  ///< Empty where every cell is an operand, however many there are.
  std::size_t operands = 0;
  std::size_t fewest_cells = 0;
  bool has_header = false;

  /// The layout that `record` declares, if it names every operand. Throws if it names one twice.
  static std::optional<Layout> from_header(const Record& record, char separator, const Command& command);
  /// The layout of a file without a header that starts with `record`.
  static Layout from_first_row(const Record& record, char separator, const Request& request);

  [[nodiscard]] bool has(Column::Role role) const;
  /// Later rows may leave out notes at their end, but no column where this one has a number.
  void require_numbers_of(const Record& record);
  /// Throws a Failure that names the text and the cause, but not the line.
  void parse(const Record& record, const Request& request, Query& query) const;
  /// Throws if a record without cells may be meant as a row.
  void check_skipped(const Record& record, const Request& request) const;
};

/// The number in a cell. `place` is as in "in column k".
mpz_class read_cell(const Cell& cell, const Layout& layout, const std::string& place);

}  // namespace modcomb::cli
