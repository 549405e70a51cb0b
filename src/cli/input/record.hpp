// Splits a line into cells.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "failure.hpp"

namespace modcomb::cli {

inline constexpr std::size_t max_line_bytes = std::size_t{1} << 20U;

Failure line_too_long();

struct Dialect {
  char separator = ' ';           ///< A space stands for any run of blanks.
  std::size_t comment_from = 0;   ///< The first column in which "#" starts a comment; before it, that is free text.
  bool multiline = false;         ///< Whether a quoted cell may hold line breaks.
  std::size_t answer_column = 0;  ///< The last, if commas part the columns and it is named "answer"; otherwise 0.
};

struct Cell {
  std::string_view text;  ///< Trimmed, and without its quotes.
  bool quoted = false;
};

/// A line, or several where a quoted cell holds line breaks.
struct Record {
  std::vector<Cell> cells;  ///< Empty ones at the end are left out, so a blank line or a comment has none.
  std::string_view text;    ///< With its line end.
  std::size_t lines = 0;
  bool unclosed = false;  ///< A quote opens a cell and none closes it.
  bool too_long = false;

  /// Reads the record at the start of `source`, which ends with a line end.
  void split(std::string_view source, const Dialect& dialect);
  /// Throws unless the record is text of a permitted length, with its quotes closed.
  void check() const;
  /// The text after the "#" of a line that is all comment; otherwise nothing.
  [[nodiscard]] std::string_view comment() const;
};

/// The separator that a header or a first row uses.
char detect_separator(std::string_view line);

/// How many bytes at the end of `line` are the digits of an answer. An exact value may have any length and is never
/// read, so they do not count towards the limit of a line.
std::size_t answer_size(std::string_view line, const Dialect& dialect);

/// The size of the first line of `source`, with its LF, CRLF or CR.
std::size_t first_line_size(std::string_view source);

}  // namespace modcomb::cli
