#include "input/preamble.hpp"

#include <algorithm>
#include <string>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::size_t preamble_block_bytes = 4096;
constexpr std::size_t max_title_lines = 100;
constexpr std::size_t max_joined_lines = 1000;

/// The separator that Excel's "sep=;" line declares.
std::optional<char> declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 6 || lowered(line.substr(0, 4)) != "sep=") return std::nullopt;
  if (std::string_view(",;\t| :").find(line[4]) == npos) return std::nullopt;
  return line[4];
}

/// Takes a value from a judge's first line, where a flag may have given it already.
void adopt(std::optional<mpz_class>& setting, const mpz_class& value, const Cell& cell, const std::string& flag) {
  if (setting && *setting != value) {
    throw bad_input(cite(cell.text) + " in the first line disagrees with --" + flag + ", which is " +
                    cite(setting->get_str()));
  }
  setting = value;
}

// A line that is no query may be a title, or a query with a typo. Only what follows can tell, so its error is held:
// a header discards it, and a query or the end of the input raises it.
class PreambleReader {
 public:
  PreambleReader(Blocks& blocks, Request& request) : blocks_(blocks), request_(request), command_(*request.command) {}

  Preamble run() {
    while (next_record()) {
      if (is_first_query()) {
        blocks_.put_back(text_ + std::string(rest_));
        found_.row_bytes = text_.size();
        return found_;
      }
      found_.lines += record_.lines;
      if (found_.promised == 0U && rest_.empty() && blocks_.input().is_terminal()) break;
      if (held_ && (titles_ > max_title_lines || !more_is_coming())) throw Failure(*held_);
    }
    if (held_) throw Failure(*held_);
    if (request_.judge && !found_.promised)
      throw here(bad_input("--judge needs a first line with the number of queries"));
    return found_;
  }

 private:
  [[nodiscard]] Failure here(const Failure& failure) const {
    return failure.at(blocks_.input().name(), found_.lines + 1);
  }

  /// A person, or a program that waits for an answer to its query, will never send a header.
  bool more_is_coming() {
    if (!rest_.empty()) return true;
    if (blocks_.input().is_terminal()) return blocks_.ready(50);
    return std::none_of(text_.begin(), text_.end(), is_digit) || blocks_.ready(2000);
  }

  bool append_line() {
    if (rest_.empty()) {
      if (!blocks_.next(block_, preamble_block_bytes, {})) return false;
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
        if (found_.layout.has_header) record_.split(text_, found_.layout.dialect);
      } while (record_.unclosed && record_.text.size() == text_.size() && may_join());
    } catch (const Failure& failure) {
      throw failure.status() == Status::io ? failure : here(failure);
    }
    return true;
  }

  bool may_join() {
    const bool multiline = !found_.layout.has_header || found_.layout.dialect.multiline;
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
        found_.layout.check_skipped(record_, request_);
        look_in_comment();
        return false;
      }
      if (request_.judge && !found_.promised) {
        read_promise();
        return false;
      }
      if (!try_query()) return false;
    } catch (const Failure& failure) {
      throw here(failure);
    }
    if (held_) throw Failure(*held_);
    if (command_.needs_modulus() && !request_.modulus && !found_.layout.has(Column::Role::modulus)) {
      throw here(bad_input(std::string(command_.name) + " needs --" + command_.modulus_name() +
                           ", or one more column that gives it for each row"));
    }
    return true;
  }

  bool try_query() {
    try {
      Layout layout = found_.layout.has_header ? found_.layout : layout_without_header();
      Query query;
      layout.parse(record_, request_, query);
      layout.require_numbers_of(record_);
      found_.layout = layout;
      return true;
    } catch (const Failure& failure) {
      // Nothing but a header with other words in it can turn out to have been a title.
      const bool settled = found_.layout.has_header && !found_.layout.dialect.multiline;
      if (settled || failure.status() != Status::bad_input) throw;
      if (!try_header()) hold(failure);
      return false;
    }
  }

  Layout layout_without_header() {
    if (commented_ && commented_->columns.size() == record_.cells.size()) {
      Layout layout = *commented_;
      layout.dialect = {separator_};
      layout.has_header = false;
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

  bool try_header() {
    Record names;
    split_by_own_separator(text_, names);
    return take_header(Layout::from_header(names, separator_, command_));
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
    if (comment.empty() || found_.layout.has_header) return;
    Record names;
    split_by_own_separator(comment, names);
    std::optional<Layout> layout;
    try {
      layout = Layout::from_header(names, separator_, command_);
    } catch (const Failure&) {
      return;  // prose that mentions a name twice
    }
    if (layout && separator_ != ' ' && comment.front() == separator_) {
      take_header(layout);
    } else if (layout) {
      commented_ = layout;
      commented_line_ = found_.lines + 1;
    }
  }

  void hold(const Failure& failure) {
    ++titles_;
    if (held_) return;
    const bool has_digit = std::any_of(text_.begin(), text_.end(), is_digit);
    if (has_digit || found_.layout.has_header) {
      held_ = here(failure);
      return;
    }
    std::string names = command_.variadic() ? "k1, k2, ..." : std::string(command_.operands[0]);
    if (command_.arity() == 2) names += " and " + std::string(command_.operands[1]);
    held_ = here(bad_input(cite(trimmed(text_)) + " is not a query, and no header names the columns " + names +
                           "; add one, or start a title with #"));
  }

  void read_promise() {
    const std::vector<Cell>& cells = record_.cells;
    const bool takes_q = command_.is(Function::qbinom);
    const std::size_t most = takes_q ? 3 : 2;
    const std::size_t fewest = most - (request_.modulus ? 1 : 0) - (request_.q ? 1 : 0);
    const std::string flag = command_.modulus_name();
    const std::string letter = command_.modulus == Modulus::prime ? "P" : "M";
    if (cells.size() < fewest || cells.size() > most) {
      throw bad_input(cite(trimmed(text_)) + " is not a first line for --judge, which is \"T " + letter +
                      (takes_q ? " Q\", less what --mod and --q give" : "\", or T alone with --" + flag));
    }
    Layout layout;
    layout.dialect.separator = separator_;
    const mpz_class count = read_cell(cells[0], layout, "for T");
    if (!is_word(count)) throw bad_input(cite(cells[0].text) + " for T is not a number of queries");
    const bool gives_q = takes_q && (cells.size() == 3 || !request_.q);
    if (cells.size() > (gives_q ? 2U : 1U)) {
      const mpz_class modulus = read_cell(cells[1], layout, "for " + letter);
      if (modulus <= 0) throw bad_input(cite(cells[1].text) + " for " + letter + " is not positive");
      adopt(request_.modulus, modulus, cells[1], flag);
    }
    if (gives_q) adopt(request_.q, read_cell(cells.back(), layout, "for Q"), cells.back(), "q");
    found_.promised = count.get_ui();
    found_.promise_line = found_.lines + 1;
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
};

}  // namespace

Preamble read_preamble(Blocks& blocks, Request& request) { return PreambleReader(blocks, request).run(); }

}  // namespace modcomb::cli
