#include "numbers/expression.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <string>
#include <utility>

#include "failure.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

// The bits of all partial results together, which bounds the time that a long chain of large terms can take.
constexpr std::size_t max_work_bits = 16 * max_number_bits;

Failure too_large() { return past_limit("is too large: a number may have 2^22 bits, about 1.26 million digits"); }
Failure not_whole() { return bad_input("is not a whole number"); }

std::size_t bits(const mpz_class& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

mpz_class power(const mpz_class& base, const mpz_class& exponent) {
  if (exponent == 0) return 1;
  if (abs(base) == 1) return mpz_odd_p(exponent.get_mpz_t()) != 0 ? base : mpz_class(1);
  if (exponent < 0) throw not_whole();
  if (base == 0) return 0;
  if (exponent > max_number_bits || (bits(base) - 1) * exponent.get_ui() > max_number_bits) throw too_large();
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return result;
}

mpz_class factorial(const mpz_class& n) {
  if (n < 0) throw bad_input("takes the factorial of a negative number");
  // n! > (n/e)^n
  if (n > max_number_bits || (n > 2 && n.get_d() * std::log2(n.get_d() / 2.72) > max_number_bits)) throw too_large();
  mpz_class result;
  mpz_fac_ui(result.get_mpz_t(), n.get_ui());
  return result;
}

}  // namespace

/// Holds each partial result, and all of them together, to their limits.
class Expression::Work {
 public:
  void count(const mpz_class& value) {
    if (bits(value) > max_number_bits) throw too_large();
    bits_ += bits(value);
    if (bits_ > max_work_bits) throw past_limit("is too long: its partial results may have 2^26 bits in all");
  }

  /// Keeping a fraction in lowest terms takes far longer than a product.
  void count(const mpq_class& value) {
    count(value.get_num());
    for (int times = 0; times < 8 && value.get_den() != 1; ++times) count(value.get_den());
  }

 private:
  std::size_t bits_ = 0;
};

namespace {

using Step = Expression::Step;

mpq_class combined(Step step, const mpq_class& left, const mpq_class& right) {
  if (step == Step::add) return left + right;
  if (step == Step::subtract) return left - right;
  if (step == Step::multiply) return left * right;
  if (step == Step::power) {
    if (right.get_den() != 1) throw bad_input("has an exponent that is not a whole number");
    return {power(left.get_num(), right.get_num()), power(left.get_den(), right.get_num())};
  }
  if (right == 0) throw bad_input("divides by 0");
  return left / right;
}

/// Whether the result is a word too.
bool combine_words(Step step, u64& left, u64 right) {
  if (step == Step::add) return !__builtin_add_overflow(left, right, &left);
  if (step == Step::subtract) return !__builtin_sub_overflow(left, right, &left);
  if (step == Step::multiply) return !__builtin_mul_overflow(left, right, &left);
  if (step == Step::divide) {
    if (right == 0 || left % right != 0) return false;
    left /= right;
    return true;
  }
  const u64 base = std::exchange(left, 1);
  for (u64 done = 0; done < right; ++done) {
    if (done == 64 || __builtin_mul_overflow(left, base, &left)) return false;
  }
  return true;
}

}  // namespace

// sum     = product {("+" | "-") product}
// product = unary {("*" | "/") unary}
// unary   = ("+" | "-") unary | primary ["!"] [("^" | "**") unary]
// primary = "(" sum ")" | variable | literal
// NOLINTBEGIN(misc-no-recursion): max_nesting bounds the depth
class Expression::Parser {
 public:
  Parser(std::string_view text, std::string_view variable, Expression& expression)
      : rest_(text), variable_(variable), expression_(expression) {}

  void all() {
    sum();
    if (!rest_.empty()) throw unexpected();
  }

 private:
  void emit(Step step) { expression_.steps_.push_back(step); }

  void sum() {
    product();
    for (bool plus = take("+"); plus || take("-"); plus = take("+")) {
      product();
      emit(plus ? Step::add : Step::subtract);
    }
  }

  void product() {
    unary();
    for (bool times = take("*"); times || take("/"); times = take("*")) {
      unary();
      emit(times ? Step::multiply : Step::divide);
    }
  }

  void unary() {
    if (depth_++ > max_nesting) throw past_limit("is nested more than " + std::to_string(max_nesting) + " deep");
    if (take("-")) {
      unary();
      emit(Step::negate);
    } else if (take("+")) {
      unary();
    } else {
      primary();
      if (take("!")) {
        if (take("!")) throw bad_input("has \"!!\", which may mean two things; write (n!)! for a repeated factorial");
        emit(Step::factorial);
      }
      if (take("^") || take("**")) {
        unary();
        emit(Step::power);
      }
    }
    --depth_;
  }

  void primary() {
    if (take("(")) {
      sum();
      if (!take(")")) throw rest_.empty() ? bad_input("is not a number: a \")\" is missing") : unexpected();
      return;
    }
    if (!variable_.empty() && take(variable_)) return emit(Step::variable);
    work_.count(expression_.literals_.emplace_back(literal()));
    emit(Step::literal);
  }

  mpz_class literal() {
    if (rest_.size() > 2 && rest_[0] == '0') {
      const char mark = to_lower(rest_[1]);
      if (mark == 'x') return prefixed(16);
      if (mark == 'o') return prefixed(8);
      if (mark == 'b') return prefixed(2);
    }
    std::string mantissa = digits(10);
    mpz_class exponent;
    if (take_next('.') && !rest_.empty() && is_digit(rest_.front())) {
      const std::string fraction = digits(10);
      mantissa += fraction;
      exponent -= fraction.size();
    }
    if (take_next('e')) {
      const bool negative = take_next('-');
      if (!negative) take_next('+');
      exponent += mpz_class(digits(10), 10) * (negative ? -1 : 1);
    }
    const std::size_t significant = mantissa.find_last_not_of('0') + 1;
    if (significant == 0) return 0;
    exponent += mantissa.size() - significant;
    mantissa.resize(significant);
    return mpz_class(mantissa, 10) * power(10, exponent);
  }

  mpz_class prefixed(int base) {
    rest_.remove_prefix(2);
    return mpz_class(digits(base), base);
  }

  /// One or more digits, less the underscores between them.
  std::string digits(int base) {
    const std::string_view alphabet = std::string_view("0123456789abcdef").substr(0, static_cast<std::size_t>(base));
    const auto digit_at = [&](std::size_t at) {
      return at < rest_.size() && alphabet.find(to_lower(rest_[at])) != std::string_view::npos;
    };
    if (!digit_at(0)) throw unexpected();
    std::string found;
    while (digit_at(0)) {
      found += rest_.front();
      rest_.remove_prefix(digit_at(2) && rest_[1] == '_' ? 2 : 1);
    }
    return found;
  }

  bool take_next(char wanted) {
    const bool found = !rest_.empty() && to_lower(rest_.front()) == wanted;
    if (found) rest_.remove_prefix(1);
    return found;
  }

  bool take(std::string_view token) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    const bool found = rest_.starts_with(token);
    if (found) rest_.remove_prefix(token.size());
    return found;
  }

  [[nodiscard]] Failure unexpected() const {
    if (rest_.empty()) return bad_input("is not a number: it ends too soon");
    return bad_input("is not a number: unexpected " + cite(rest_.substr(0, first_character(rest_).size)));
  }

  std::string_view rest_;
  std::string_view variable_;
  Expression& expression_;
  std::size_t depth_ = 0;
  Work work_;
};
// NOLINTEND(misc-no-recursion)

Expression::Expression(std::string_view text, std::string_view variable) { Parser(text, variable, *this).all(); }

bool Expression::varies() const { return std::find(steps_.begin(), steps_.end(), Step::variable) != steps_.end(); }

std::optional<u64> Expression::word_value(u64 variable) const {
  std::array<u64, 16> stack{};
  std::size_t size = 0;
  auto literal = literals_.begin();
  for (const Step step : steps_) {
    if (step == Step::literal || step == Step::variable) {
      if (size == stack.size() || (step == Step::literal && !literal->fits_ulong_p())) return std::nullopt;
      stack[size++] = step == Step::variable ? variable : literal++->get_ui();
    } else if (step == Step::negate || step == Step::factorial ||
               !combine_words(step, stack[size - 2], stack[size - 1])) {
      return std::nullopt;
    } else {
      --size;
    }
  }
  return stack[0];
}

mpq_class Expression::value(const mpz_class& variable) const {
  std::vector<mpq_class> stack;
  auto literal = literals_.begin();
  Work work;
  for (const Step step : steps_) {
    if (step == Step::literal || step == Step::variable) {
      stack.emplace_back(step == Step::variable ? variable : *literal++);
    } else if (step == Step::negate) {
      stack.back() = -stack.back();
      continue;
    } else if (step == Step::factorial) {
      if (stack.back().get_den() != 1) throw bad_input("takes the factorial of a fraction");
      stack.back() = factorial(stack.back().get_num());
    } else {
      const mpq_class right = std::move(stack.back());
      stack.pop_back();
      stack.back() = combined(step, stack.back(), right);
    }
    work.count(stack.back());
  }
  return std::move(stack.back());
}

mpz_class whole(const mpq_class& value) {
  if (value.get_den() != 1) throw not_whole();
  return value.get_num();
}

}  // namespace modcomb::cli
