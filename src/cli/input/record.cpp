#include "input/record.hpp"

#include <algorithm>
#include <array>

#include "input/decoder.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// A spreadsheet's error value starts with "#" too, and its row must not vanish as a comment.
bool starts_comment(std::string_view text) {
  constexpr std::array<std::string_view, 10> errors{"#N/A",   "#VALUE!", "#REF!",   "#DIV/0!", "#NUM!",
                                                    "#NAME?", "#NULL!",  "#SPILL!", "#CALC!",  "#ERROR!"};
  return text.starts_with('#') &&
         std::none_of(errors.begin(), errors.end(), [&](std::string_view error) { return text.starts_with(error); });
}

/// Walks through one record. The source ends with a line end, which stops every loop.
class Splitter {
 public:
  Splitter(std::string_view source, const Dialect& dialect, Record& record)
      : source_(source), dialect_(dialect), record_(record) {}

  /// Gives the position reached, which is on the record's last line.
  std::size_t run() {
    skip_blanks();
    if (starts_comment(source_.substr(at_))) return at_;
    while (true) {
      if (!quoted_cell()) bare_cell();
      if (dialect_.separator == ' ') skip_blanks();
      if (record_.unclosed || is_line_end(source_[at_]) || at_comment(record_.cells.size() - 1)) return at_;
      if (dialect_.separator != ' ') ++at_;
      skip_blanks();
    }
  }

 private:
  [[nodiscard]] Character here() const { return first_character(source_.substr(at_)); }
  [[nodiscard]] bool at_separator() const { return source_[at_] == dialect_.separator; }

  [[nodiscard]] bool at_comment(std::size_t column) const {
    return source_[at_] == '#' && column >= dialect_.comment_from && starts_comment(source_.substr(at_));
  }

  void skip_blanks() {
    while (is_blank(here().code) && (dialect_.separator == ' ' || !at_separator())) at_ += here().size;
  }

  /// Whether the blank here is a non-breaking one inside a number such as 1 200.
  [[nodiscard]] bool at_digit_group() const {
    return is_group_space(here().code) && at_ > 0 && is_digit(source_[at_ - 1]) &&
           leading_digits(source_.substr(at_ + here().size, 4)) == 3;
  }

  void bare_cell() {
    const std::size_t begin = at_;
    std::size_t end = at_;
    while (!is_line_end(source_[at_]) && !at_separator()) {
      if (is_digit(source_[at_])) {
        end = ++at_;
        continue;
      }
      const auto [code, size] = here();
      if (is_blank(code) && dialect_.separator == ' ' && !at_digit_group()) break;
      if ((at_ == begin || end < at_) && at_comment(record_.cells.size())) break;
      at_ += size;
      if (!is_blank(code)) end = at_;
    }
    record_.cells.push_back({source_.substr(begin, end - begin), false});
  }

  /// Gives false, and stays put, unless the cell here is one quoted text.
  bool quoted_cell() {
    if (source_[at_] != '"') return false;
    const std::size_t begin = at_;
    const std::string_view stops = dialect_.multiline ? "\"" : "\"\r\n";
    std::size_t close = source_.find_first_of(stops, begin + 1);
    while (close != npos && source_.substr(close, 2) == "\"\"") close = source_.find_first_of(stops, close + 2);
    if (close == npos || source_[close] != '"') {
      record_.unclosed = true;
      at_ = close == npos ? source_.size() - 1 : close;
      record_.cells.push_back({source_.substr(begin, at_ - begin), false});
      return true;
    }
    const std::string_view inside = source_.substr(begin + 1, close - begin - 1);
    at_ = close + 1;
    skip_blanks();
    const bool parted = dialect_.separator == ' ' ? at_ > close + 1 : at_separator();
    if (!parted && !is_line_end(source_[at_]) && !at_comment(record_.cells.size())) {
      // A quote left open pairs with the next cell's opening one. The rows between them must not be swallowed.
      record_.unclosed = inside.find_first_of("\r\n") != npos;
      at_ = begin;
      return false;
    }
    record_.cells.push_back({trimmed(inside), true});
    return true;
  }

  std::string_view source_;
  const Dialect& dialect_;
  Record& record_;
  std::size_t at_ = 0;
};

}  // namespace

Failure line_too_long() {
  return past_limit("the line is longer than 1 MiB (" + std::to_string(max_line_bytes) + " bytes)");
}

std::size_t answer_size(std::string_view line, const Dialect& dialect) {
  if (dialect.answer_column == 0) return 0;
  const std::string_view query = line.substr(0, line.find_last_not_of("-/()0123456789") + 1);
  const auto commas = static_cast<std::size_t>(std::count(query.begin(), query.end(), ','));
  const bool plain = query.find_first_of("\"\r\n") == npos;
  return plain && query.ends_with(',') && commas == dialect.answer_column ? line.size() - query.size() : 0;
}

std::size_t first_line_size(std::string_view source) {
  const auto end = static_cast<std::size_t>(std::find_if(source.begin(), source.end(), is_line_end) - source.begin());
  return std::min(source.size(), end + (source.substr(end).starts_with("\r\n") ? 2 : 1));
}

void Record::split(std::string_view source, const Dialect& dialect) {
  cells.clear();
  unclosed = false;
  const std::size_t reached = Splitter(source, dialect, *this).run();
  text = source.substr(0, reached + first_line_size(source.substr(reached)));
  const std::string_view line = text.substr(0, text.size() - (text.ends_with("\r\n") ? 2 : 1));
  too_long = line.size() > max_line_bytes && line.size() - answer_size(line, dialect) > max_line_bytes;
  lines = 1;
  if (dialect.multiline) {
    for (std::size_t at = first_line_size(text); at < text.size(); at += first_line_size(text.substr(at))) ++lines;
  }
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  if (text.find_first_not_of(",;| \t\r\n") == npos) cells.clear();
  // A spreadsheet puts quotes around a comment that has a separator in it.
  if (cells.size() == 1 && cells[0].quoted && starts_comment(cells[0].text)) cells.clear();
}

void Record::check() const {
  if (text.find('\0') != npos) throw binary_file();
  if (too_long) throw line_too_long();
  if (unclosed) throw bad_input(cite(trimmed(text)) + " has a quote that is not closed");
}

std::string_view Record::comment() const {
  if (!cells.empty()) return {};
  const std::size_t mark = text.find('#');
  return mark != npos && trimmed(text.substr(0, mark)).empty() ? text.substr(mark + 1) : std::string_view();
}

char detect_separator(std::string_view line) {
  std::string seen;
  bool quoted = false;
  char previous = ' ';  // the last character that is not blank
  bool after_blank = false;
  bool after_tab = false;
  for (const char c : trimmed(line)) {
    if (c == '#' && !quoted && after_blank && is_digit(previous)) break;
    if (!quoted && after_tab && c != ' ' && c != ',' && previous != ',') seen += '\t';
    if (!quoted && (c == ';' || c == ',' || c == '|')) seen += c;
    if (c == '"') quoted = !quoted;
    after_blank = c == ' ' || c == '\t';
    after_tab = c == '\t' || (after_tab && after_blank);
    if (!after_blank) previous = c;
  }
  // A comma may be part of a number, so it comes last.
  for (const char separator : {';', '\t', '|', ','}) {
    if (seen.find(separator) != npos) return separator;
  }
  return ' ';
}

}  // namespace modcomb::cli
