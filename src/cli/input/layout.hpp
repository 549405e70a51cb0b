// Which column of a file holds what.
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
  /// Whether the header has the columns that `row` and `triangle` write, and which of the two is reading it.
  enum class Entries { none, of_rows, of_triangles };

  Dialect dialect;
  std::vector<Column> columns;  ///< Empty where every cell is an operand, however many there are.
  std::size_t operands = 0;
  std::size_t fewest_cells = 0;
  bool has_header = false;
  bool by_position = false;  ///< Whether nothing names the columns.
  bool q_from_first_row = false;
  Entries entries = Entries::none;
  std::size_t entry_k_column = 0;

  /// The layout that `record` declares, if it names every operand. Throws if it names one twice.
  static std::optional<Layout> from_header(const Record& record, char separator, const Request& request);
  /// The layout that --columns gives, but for its separator.
  static Layout from_list(const Request& request);
  /// The layout of a file without a header that starts with `record`.
  static Layout from_first_row(const Record& record, char separator, const Request& request);

  [[nodiscard]] bool has(Column::Role role) const;
  [[nodiscard]] bool has_m_for_k() const;
  void take_as_modulus(std::size_t column);
  /// Later rows may leave out notes at their end, but no column where this one has a number.
  void require_numbers_of(const Record& record);
};

}  // namespace modcomb::cli
