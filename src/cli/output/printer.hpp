// Answers as text: plain, CSV or JSON Lines.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "request.hpp"

namespace modcomb::cli {

/// How many answers --only has seen, and how many of them it has printed.
struct Tally {
  u64 tried = 0;
  u64 kept = 0;

  void operator+=(const Tally& other) {
    tried += other.tried;
    kept += other.kept;
  }
};

/// Collects text and hands it to the sink in pieces of bounded size, but for a single huge number.
class Printer {
 public:
  using Sink = std::function<void(std::string_view)>;

  Printer(const Request& request, Sink sink);

  /// In a sweep, the value that the next answers are for.
  mpz_class label;
  Tally tally;

  /// Whether `print` looks at its query.
  [[nodiscard]] bool shows_query() const { return shows_query_; }
  /// Whether --only leaves out such an answer. If so, the answer is counted, and is not to be given to `print`.
  bool passes_over(bool zero) {
    if (request_.only == Only::all || zero == (request_.only == Only::zero)) return false;
    ++tally.tried;
    return true;
  }

  /// The names of the columns, if the format has such a line.
  void header(bool with_modulus);
  void print(const Query& query, const Answer& answer);
  /// Plain answers, one a line: the fast path.
  void print(std::span<const u64> answers) { put_words(answers, '\n'); }
  void flush();

 private:
  bool keeps(bool zero);
  void put_plain_label();
  void put_operands(const Query& query);
  void put_words(std::span<const u64> values, char separator);
  void put(const mpz_class& value);
  void put(const mpq_class& value);
  template <class Number>
  void put_field(std::string_view name, const Number& value);
  template <class Number>
  void put_answer(const Query& query, const Number& value);
  template <class Number>
  void put_record(const Query& query, const Number& value);
  void flush_if_full();
  template <class Number>
  void put_rows(const Query& query, std::span<const std::vector<Number>> rows);

  const Request& request_;
  Sink sink_;
  bool shows_query_;
  char separator_;
  std::vector<std::string> operand_names_;
  std::string label_name_;
  std::string modulus_name_;
  std::string answer_name_;
  std::string pending_;
  std::unique_ptr<char[]> digits_;
};

}  // namespace modcomb::cli
