#include "input/reader.hpp"

#include <algorithm>

#include "input/modulus_search.hpp"
#include "input/parse.hpp"
#include "unicode.hpp"

namespace modcomb::cli {

std::optional<Failure> Reader::read(std::string_view& text, Rows& rows) {
  rows.clear();
  try {
    while (!text.empty() && rows.room() > 0) {
      if (!steps_.empty()) read_plain(text, rows);
      if (!text.empty() && rows.room() > 0) read_general(text, rows);
    }
  } catch (const Failure& failure) {
    return failure;
  }
  return std::nullopt;
}

void Reader::read_general(std::string_view& text, Rows& rows) {
  record_.split(text, layout_.dialect);
  // People mix tabs and spaces. With no free text in the file, a line without a tab has one reading.
  if (layout_.dialect.separator == '\t' && !layout_.dialect.multiline && layout_.columns.size() > 1 &&
      record_.cells.size() == 1 && record_.text.find('\t') == npos && !layout_.has_header) {
    record_.split(text, {});
  }
  record_.check();
  if (record_.cells.empty()) {
    if (std::optional<std::string> doubt = check_skipped(record_, layout_, request_)) rows.warn(std::move(*doubt));
    rows.skip_lines(record_.lines);
  } else {
    parse_query(record_, layout_, request_, query_);
    check_undecided(record_, layout_, *request_.command);
    if (is_sequential(layout_) && entry_run_.continues(record_, query_, layout_)) {
      rows.skip_lines(record_.lines);
    } else {
      rows.push(query_);
      rows.skip_lines(record_.lines - 1);
      learn_shape();
    }
  }
  text.remove_prefix(record_.text.size());
}

void Reader::learn_shape() {
  steps_.clear();
  targets_.clear();
  if (path_ == Path::general || request_.command->variadic() || record_.lines != 1 || is_sequential(layout_)) return;
  for (std::size_t i = 0; i < record_.cells.size(); ++i) {
    const std::string_view cell = record_.cells[i].text;
    if (!cell.empty() && (!all_digits(cell) || layout_.columns[i].is_fixed())) return;
  }
  // The fast path can watch one undecided column, in the place that moduli would have.
  const auto undecided = [](const Column& column) { return column.role == Column::Role::undecided; };
  if (std::count_if(layout_.columns.begin(), layout_.columns.end(), undecided) > 1) return;
  std::size_t column = 0;
  bool after_digits = false;
  for (const char byte : record_.text) {
    if (!is_digit(byte)) {
      const bool plain = byte == layout_.dialect.separator || std::string_view(" \t\"\r\n").find(byte) != npos;
      if (!plain || steps_.size() == max_steps) {
        steps_.clear();
        return;
      }
      steps_.push_back({byte, after_digits});
      targets_.push_back(dropped);
      if (after_digits) {
        while (record_.cells[column].text.empty()) ++column;
        const Column& source = layout_.columns[column++];
        if (source.role == Column::Role::operand) targets_.back() = source.operand;
        if (source.role == Column::Role::modulus || undecided(source)) targets_.back() = modulus;
      }
    }
    after_digits = is_digit(byte);
  }
}

void Reader::read_plain(std::string_view& text, Rows& rows) {
  const u64* moduli = nullptr;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const std::size_t target = targets_[i];
    steps_[i].values =
        target == dropped ? nullptr : (target == modulus ? rows.moduli() : rows.column(target)) + rows.size();
    if (target == modulus) moduli = steps_[i].values;
  }
  Scanned scanned = scan_plain(text, steps_, rows.room());
  if (moduli != nullptr) {
    // A bad modulus, or any in an undecided column, is left for the general path to describe.
    const u64 given = request_.modulus && is_word(*request_.modulus) ? request_.modulus->get_ui() : 0;
    const auto bad = [&](u64 m) { return m == 0 || (request_.modulus && m != given); };
    const auto above_one = [](u64 value) { return value > 1; };
    const u64* const end = moduli + scanned.rows;
    const u64* const stop =
        layout_.has(Column::Role::undecided) ? std::find_if(moduli, end, above_one) : std::find_if(moduli, end, bad);
    const auto good = static_cast<std::size_t>(stop - moduli);
    if (good < scanned.rows) scanned = scan_plain(text, steps_, good);
  }
  rows.grow(scanned.rows);
  // A model that ends with CR also matches the first half of a CRLF.
  if (scanned.rows > 0 && text.substr(scanned.bytes - 1).starts_with("\r\n")) ++scanned.bytes;
  text.remove_prefix(scanned.bytes);
}

}  // namespace modcomb::cli
