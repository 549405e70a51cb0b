#include "output/printer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "input/columns.hpp"
#include "modcomb/detail/simd/text.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::size_t words_at_once = std::size_t{1} << 14U;
constexpr std::size_t full_bytes = std::size_t{1} << 18U;
constexpr std::size_t worth_own_write = 4096;

/// The one operand of a formula in a sweep is the variable, which is printed as the label.
std::vector<std::string> printed_operands(const Request& request) {
  if (request.command->prints_rows()) return {"n", "k"};
  return request.sweep && request.command->evaluates() ? std::vector<std::string>() : request.command->operands;
}

std::string answer_name(const Command& command) {
  std::string name = "answer";
  while (command.has_variable(name)) name += '_';
  return name;
}

/// The variable's name, unless the reader would take that for another column.
std::string label_name(const Request& request) {
  const std::string& name = request.sweep->range.variable;
  if (request.command->evaluates() && request.command->arity() == 1) return name;
  const std::string low = lowered(name);
  const bool taken = column_named(name, *request.command, 0).used() || low == "answer" || low == "strip" ||
                     (request.command->prints_rows() && (low == "n" || low == "k"));
  // With no modulus beside it, a column p would be taken for one.
  const bool doubtful = !request.modulus && !request.sweep->modulus &&
                        column_named(name, *request.command, 0).role == Column::Role::undecided;
  return taken || doubtful ? "for_" + name : name;
}

}  // namespace

Printer::Printer(const Request& request, Sink sink)
    : request_(request),
      sink_(std::move(sink)),
      // The label of a sweep stands for its query, but not for one entry of a row.
      shows_query_(request.format != Format::plain ||
                   (request.only != Only::all && (!request.sweep || request.command->prints_rows()))),
      separator_(request.format == Format::plain ? ' ' : ','),
      operand_names_(printed_operands(request)),
      label_name_(request.sweep ? label_name(request) : ""),
      modulus_name_(request.command->modulus_column()),
      answer_name_(answer_name(*request.command)) {}

bool Printer::keeps(bool zero) {
  if (passes_over(zero)) return false;
  tally += {1, 1};
  return true;
}

void Printer::put_plain_label() {
  if (!request_.sweep) return;
  put(label);
  pending_ += ' ';
}

void Printer::header(bool with_modulus) {
  if (request_.format != Format::csv) return;
  if (request_.sweep) pending_ += label_name_ + ",";
  for (const std::string& name : operand_names_) pending_ += name + ",";
  for (const Constant& constant : request_.command->constants) pending_ += constant.name + ",";
  if (request_.q || request_.q_varies()) pending_ += "q,";
  if (request_.strips()) pending_ += "strip,";
  if (with_modulus) pending_ += modulus_name_ + ",";
  pending_ += answer_name_ + "\n";
}

void Printer::print(const Query& query, const Answer& answer) {
  if (const auto* number = std::get_if<mpz_class>(&answer)) put_answer(query, *number);
  if (const auto* fraction = std::get_if<mpq_class>(&answer)) put_answer(query, *fraction);
  with_rows(answer, [&](auto rows) { put_rows(query, rows); });
  flush_if_full();
}

template <class Number>
void Printer::put_answer(const Query& query, const Number& value) {
  if (!keeps(sgn(value) == 0)) return;
  if (shows_query_) return put_record(query, value);
  put_plain_label();
  put(value);
  pending_ += '\n';
}

void Printer::flush() {
  if (!pending_.empty()) sink_(pending_);
  pending_.clear();
  if (pending_.capacity() > 4 * full_bytes) pending_.shrink_to_fit();
}

void Printer::flush_if_full() {
  if (pending_.size() >= full_bytes) flush();
}

void Printer::put_words(std::span<const u64> values, char separator) {
  constexpr std::size_t capacity = (words_at_once + 1) * detail::decimal_bytes;
  if (!digits_) digits_.reset(new char[capacity]);
  char* const end = digits_.get() + capacity;
  while (!values.empty()) {
    const std::size_t count = std::min(values.size(), words_at_once);
    const std::string_view text(detail::write_decimals(values.data(), count, separator, end), end);
    values = values.subspan(count);
    if (values.empty()) end[-1] = '\n';
    if (text.size() < worth_own_write) {
      pending_ += text;
      flush_if_full();
    } else {
      flush();
      sink_(text);
    }
  }
}

void Printer::put(const mpz_class& value) {
  // Readers of JSON keep numbers in doubles.
  const bool as_string = request_.format == Format::json && mpz_sizeinbase(value.get_mpz_t(), 2) > 53;
  if (as_string) pending_ += '"';
  if (is_word(value)) {
    std::array<char, 20> text{};
    pending_.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), value.get_ui()).ptr);
  } else {
    const std::size_t start = pending_.size();
    // Room for what follows too, so that a huge number is not copied to add its line end.
    pending_.resize(start + mpz_sizeinbase(value.get_mpz_t(), 10) + 8);
    pending_.resize(start + std::strlen(mpz_get_str(&pending_[start], 10, value.get_mpz_t())));
  }
  if (as_string) pending_ += '"';
}

void Printer::put(const mpq_class& value) {
  if (value.get_den() == 1) return put(value.get_num());
  // A spreadsheet would take a bare 1/2 for a date, and so the reader asks for the parentheses.
  const std::string_view marks = request_.format == Format::json ? "\"\"" : request_.format == Format::csv ? "()" : "";
  pending_.append(marks.substr(0, 1)).append(value.get_str()).append(marks.substr(marks.size() / 2));
}

template <class Number>
void Printer::put_field(std::string_view name, const Number& value) {
  if (request_.format == Format::json) pending_.append("\"").append(name).append("\":");
  put(value);
  pending_ += separator_;
}

void Printer::put_operands(const Query& query) {
  if (!request_.command->variadic()) {
    for (std::size_t i = 0; i < operand_names_.size(); ++i) {
      if (query.has_fraction()) {
        put_field(operand_names_[i], query.at(i));
      } else {
        put_field(operand_names_[i], query.operands[i]);
      }
    }
    return;
  }
  const bool json = request_.format == Format::json;
  if (json) pending_ += "\"k\":[";
  for (const mpz_class& part : query.operands) {
    put(part);
    pending_ += request_.format == Format::csv ? ';' : separator_;
  }
  pending_.pop_back();
  if (json) pending_ += ']';
  pending_ += separator_;
}

// In plain text, a record leaves out what the command line gives.
template <class Number>
void Printer::put_record(const Query& query, const Number& value) {
  const bool json = request_.format == Format::json;
  const bool plain = request_.format == Format::plain;
  if (json) pending_ += '{';
  if (request_.sweep) put_field(label_name_, label);
  put_operands(query);
  if (!plain) {
    for (const Constant& constant : request_.command->constants) put_field(constant.name, constant.value);
    if (const auto& parameter = request_.parameter_of(query)) put_field(request_.strips() ? "strip" : "q", *parameter);
  }
  if (query.modulus && !(plain && (request_.modulus || request_.sweep))) put_field(modulus_name_, *query.modulus);
  put_field(answer_name_, value);
  pending_.pop_back();
  pending_ += json ? "}\n" : "\n";
}

template <class Number>
void Printer::put_rows(const Query& query, std::span<const std::vector<Number>> rows) {
  Query entry{{0, 0}, query.modulus};
  for (const std::vector<Number>& row : rows) {
    if (!shows_query_) put_plain_label();
    if constexpr (std::is_same_v<Number, u64>) {
      if (!shows_query_) {
        put_words(row, ' ');
        continue;
      }
    }
    entry.operands[0] = row.size() - 1;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const mpz_class& value = to_mpz(row[k]);
      if (!shows_query_) {
        put(value);
        pending_ += k + 1 < row.size() ? ' ' : '\n';
      } else if (keeps(value == 0)) {
        entry.operands[1] = k;
        put_record(entry, value);
      }
      flush_if_full();
    }
  }
}

}  // namespace modcomb::cli
