#include "input/preamble.hpp"

#include <algorithm>
#include <string>

#include "input/judge.hpp"
#include "input/modulus_search.hpp"
#include "input/parse.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::size_t preamble_block_bytes = 4096;
constexpr std::size_t max_title_lines = 100;
constexpr std::size_t max_joined_lines = 1000;
constexpr std::size_t max_lookahead_bytes = std::size_t{1} << 16U;

/// The separator that Excel's "sep=;" line declares.
std::optional<char> declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 6 || lowered(line.substr(0, 4)) != "sep=") return std::nullopt;
  if (std::string_view(",;\t| :").find(line[4]) == npos) return std::nullopt;
  return line[4];
}

// A line that is no query may be a title, or a query with a typo. Only what follows can tell, so its error is held:
// a header discards it, and a query or the end of the input raises it.
class PreambleReader {
 public:
  PreambleReader(Blocks& blocks, Request& request) : blocks_(blocks), request_(request), command_(*request.command) {
    if (request.columns) found_.layout = Layout::from_list(request);
  }

  Preamble run() {
    while (next_record()) {
      if (is_first_query()) {
        start_rows();
        return found_;
      }
      found_.lines += record_.lines;
      if (found_.promised == 0U && rest_.empty() && blocks_.input().is_terminal()) break;
      if (held_ && (titles_ > max_title_lines || !more_is_coming())) throw Failure(*held_);
    }
    if (held_) throw Failure(*held_);
    if (awaits_judge_line()) throw here(bad_input("--judge needs a first line with the number of queries"));
    return found_;
  }

 private:
  [[nodiscard]] Failure here(const Failure& failure) const {
    return failure.at(blocks_.input().name(), found_.lines + 1);
  }

  [[nodiscard]] bool awaits_judge_line() const { return request_.judge && !found_.promised; }
  [[nodiscard]] bool has_names() const { return found_.layout.has_header || request_.columns; }

  /// A person, or a program that waits for an answer to its query, will never send a header.
  bool more_is_coming() {
    if (!rest_.empty()) return true;
    if (blocks_.input().is_terminal()) return blocks_.ready(50);
    return std::none_of(text_.begin(), text_.end(), is_digit) || blocks_.ready(2000);
  }

  bool append_line() {
    if (rest_.empty()) {
      if (!blocks_.next(block_, preamble_block_bytes, {.answer_column = found_.layout.dialect.answer_column}))
        return false;
      rest_ = block_.text();
    }
    const std::size_t size = first_line_size(rest_);
    text_ += rest_.substr(0, size);
    rest_.remove_prefix(size);
    return true;
  }

  void split_by_own_separator(std::string_view text, Record& record) {
    separator_ = declared_ ? *declared_ : detect_separator(text);
    record.split(text, {separator_, 0, true});
  }

  bool next_record() {
    text_.clear();
    try {
      do {
        if (!append_line()) return !text_.empty();
        split_by_own_separator(text_, record_);
        const bool listed = request_.columns && !awaits_judge_line();
        if (listed && !rows_started_) found_.layout.dialect.separator = separator_;
        if (listed || found_.layout.has_header || rows_started_) record_.split(text_, found_.layout.dialect);
      } while (record_.unclosed && record_.text.size() == text_.size() && may_join());
    } catch (const Failure& failure) {
      throw failure.status() == Status::io ? failure : here(failure);
    }
    return true;
  }

  bool may_join() {
    const bool multiline = !(has_names() || rows_started_) || found_.layout.dialect.multiline;
    return multiline && record_.lines < max_joined_lines && text_.size() <= max_line_bytes && more_is_coming();
  }

  bool is_first_query() {
    try {
      record_.check();
      if (const auto separator = declared_separator(text_); separator && !found_.layout.has_header) {
        declared_ = separator;
        return false;
      }
      if (record_.cells.empty()) {
        const std::optional<std::string> doubt = check_skipped(record_, found_.layout, request_);
        if (doubt) found_.warnings.push_back({found_.lines, *doubt});
        look_in_comment();
        return false;
      }
      if (awaits_judge_line()) {
        found_.promised = read_judge_line(record_, separator_, request_);
        found_.promise_line = found_.lines + 1;
        return false;
      }
      if (!try_query()) return false;
    } catch (const Failure& failure) {
      throw here(failure);
    }
    if (held_) throw Failure(*held_);
    return true;
  }

  /// Settles what only the rows can show, and puts them back.
  void start_rows() {
    rows_started_ = true;
    found_.row_bytes = text_.size();
    if (command_.takes_q() && !request_.q) take_q();
    if (found_.layout.by_position && has_k_before_n()) {
      found_.warnings.push_back(
          {found_.lines, "the columns are read as " + operand_names(command_) +
                             ", in the order of their first use in the formula; --columns names them"});
    }
    const std::string rows = search_for_modulus();
    const bool has_modulus = request_.modulus || found_.layout.has(Column::Role::modulus);
    if (found_.layout.has_m_for_k() && !has_modulus) {
      throw here(bad_input(
          "column m is k only where something else gives the modulus, and nothing here does; name it k, or give --" +
          command_.modulus_name()));
    }
    if (command_.needs_modulus() && !has_modulus) {
      throw here(bad_input(std::string(command_.name) + " needs --" + command_.modulus_name() +
                           ", or one more column that gives it for each row"));
    }
    // A triangle is printed as its rows are, one after another.
    if (found_.layout.entries == Layout::Entries::of_triangles) request_.command = &find_command("row");
    blocks_.put_back(rows + std::string(rest_));
  }

  /// Every other command reads n first, so a file for k*C(n,k) is likely to have it first too.
  [[nodiscard]] bool has_k_before_n() const {
    const std::vector<std::string>& names = command_.operands;
    const auto n =
        std::find_if(names.begin(), names.end(), [](const std::string& name) { return lowered(name) == "n"; });
    const auto is_k = [](const std::string& name) { return lowered(name) == "k" || lowered(name) == "r"; };
    return n != names.end() && std::any_of(names.begin(), n, is_k);
  }

  void take_q() {
    Layout& layout = found_.layout;
    for (std::size_t i = 0; i < layout.columns.size(); ++i) {
      if (layout.columns[i].role == Column::Role::q) request_.q = read_cell(record_.cells[i], layout, "in column q");
    }
    if (!request_.q) throw here(bad_input("qbinom needs --q, or a column named q"));
    layout.q_from_first_row = true;
  }

  /// Gives the text that it has read, from the first row on.
  std::string search_for_modulus() {
    const u64 lines_before_rows = found_.lines;
    ModulusSearch search(found_.layout, request_);
    std::string rows;
    do {
      rows += text_;
      try {
        if (!record_.cells.empty()) search.examine(record_);
      } catch (const Failure& failure) {
        throw here(failure);
      }
      found_.lines += record_.lines;
    } while (!search.done() && rows.size() < max_lookahead_bytes && more_is_coming() && next_record());
    found_.lines = lines_before_rows;
    if (const std::optional<std::string> doubt = search.finish()) found_.warnings.push_back({found_.lines, *doubt});
    return rows;
  }

  bool try_query() {
    try {
      Layout layout = has_names() ? found_.layout : layout_without_header();
      Query query;
      parse_query(record_, layout, request_, query);
      layout.require_numbers_of(record_);
      found_.layout = layout;
      return true;
    } catch (const Failure& failure) {
      if (request_.columns) refuse_header();
      // Nothing but a header with other words in it can turn out to have been a title.
      const bool settled = request_.columns || (found_.layout.has_header && !found_.layout.dialect.multiline);
      if (settled || failure.status() != Status::bad_input) throw;
      if (!take_header(as_header(text_))) hold(failure);
      return false;
    }
  }

  Layout layout_without_header() {
    if (commented_ && commented_->columns.size() == record_.cells.size()) {
      Layout layout = *commented_;
      layout.dialect = {separator_};
      layout.has_header = false;
      layout.entries = Layout::Entries::none;
      if (!layout.has(Column::Role::ignored)) return layout;
      // With other words in it, the comment may be prose. That matters only if it moves an operand.
      for (std::size_t i = 0; i < layout.columns.size(); ++i) {
        if (layout.columns[i].role != Column::Role::operand || layout.columns[i].operand == i) continue;
        throw bad_input("the comment in line " + std::to_string(commented_line_) +
                        " may be a header that puts the columns in another order; remove its #, or all of it");
      }
    }
    return Layout::from_first_row(record_, separator_, request_);
  }

  std::optional<Layout> as_header(std::string_view text) {
    Record names;
    split_by_own_separator(text, names);
    return Layout::from_header(names, separator_, request_);
  }

  void refuse_header() {
    if (!as_header(text_)) return;
    throw bad_input(cite(trimmed(text_)) + " is a header, and --columns is for files without one; remove either");
  }

  bool take_header(const std::optional<Layout>& layout) {
    if (!layout) return false;
    found_.layout = *layout;
    held_.reset();
    return true;
  }

  /// NumPy writes its header as a comment, and "#" is a common name for an index column.
  void look_in_comment() {
    const std::string_view comment = record_.comment();
    if (comment.empty() || has_names()) return;
    std::optional<Layout> layout;
    try {
      layout = as_header(comment);
    } catch (const Failure&) {
      return;  // prose that mentions a name twice
    }
    if (layout && layout->entries == Layout::Entries::of_triangles) return;
    if (layout && separator_ != ' ' && comment.front() == separator_) {
      take_header(layout);
    } else if (layout && !layout->has_m_for_k()) {  // "# m n p" may as well stand for C(m, n), in the usual order.
      commented_ = layout;
      commented_line_ = found_.lines + 1;
    }
  }

  void hold(const Failure& failure) {
    ++titles_;
    if (held_) return;
    const bool has_digit = std::any_of(text_.begin(), text_.end(), is_digit);
    if (has_digit || found_.layout.has_header || command_.arity() == 0) {
      held_ = here(failure);
      return;
    }
    held_ = here(bad_input(cite(trimmed(text_)) + " is not a query, and no header names the columns " +
                           operand_names(command_) + "; add one, or start a title with #"));
  }

  Blocks& blocks_;
  Request& request_;
  const Command& command_;
  Preamble found_;
  Block block_;
  std::string_view rest_;  ///< What is unread of the block.
  std::string text_;
  Record record_;
  char separator_ = ' ';
  std::optional<char> declared_;
  std::optional<Layout> commented_;
  u64 commented_line_ = 0;
  std::optional<Failure> held_;
  std::size_t titles_ = 0;
  bool rows_started_ = false;
};

}  // namespace

Preamble read_preamble(Blocks& blocks, Request& request) { return PreambleReader(blocks, request).run(); }

}  // namespace modcomb::cli
