// How one record becomes a query.
#pragma once

#include <optional>
#include <string>

#include "input/layout.hpp"

namespace modcomb::cli {

/// The number in a cell. `place` is as in "in column k".
mpz_class read_cell(const Cell& cell, const Layout& layout, const std::string& place);

/// Throws a Failure that names the text and the cause, but not the line.
void parse_query(const Record& record, const Layout& layout, const Request& request, Query& query);

/// For a record without cells. Throws if it is likely to be meant as a row, and gives a warning if it may be.
[[nodiscard]] std::optional<std::string> check_skipped(const Record& record, const Layout& layout,
                                                       const Request& request);

}  // namespace modcomb::cli
