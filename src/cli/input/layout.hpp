// Which column of a file holds what, and how one record becomes a query.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/columns.hpp"
#include "input/record.hpp"
#include "request.hpp"

namespace modcomb::cli {

struct Layout {
  Dialect dialect;
  std::vector<Column> columns;  ///< Empty where every cell is an operand, however many there are.
  std::size_t operands = 0;
  std::size_t fewest_cells = 0;
  bool has_header = false;
  bool q_from_first_row = false;

  /// The layout that `record` declares, if it names every operand. Throws if it names one twice.
  static std::optional<Layout> from_header(const Record& record, char separator, const Command& command);
  /// The layout that --columns gives, but for its separator.
  static Layout from_list(std::string_view list, const Command& command);
  /// The layout of a file without a header that starts with `record`.
  static Layout from_first_row(const Record& record, char separator, const Request& request);

  [[nodiscard]] bool has(Column::Role role) const;
  void take_as_modulus(std::size_t column);
  /// Later rows may leave out notes at their end, but no column where this one has a number.
  void require_numbers_of(const Record& record);
  /// Throws a Failure that names the text and the cause, but not the line.
  void parse(const Record& record, const Request& request, Query& query) const;
  /// For a record without cells. Throws if it is likely to be meant as a row, and gives a warning if it may be.
  [[nodiscard]] std::optional<std::string> check_skipped(const Record& record, const Request& request) const;
};

/// The number in a cell. `place` is as in "in column k".
mpz_class read_cell(const Cell& cell, const Layout& layout, const std::string& place);

}  // namespace modcomb::cli
