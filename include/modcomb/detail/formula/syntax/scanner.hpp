// The tokens of a formula: signs, names, and numbers such as 1e9, 2.5e6, 1_000_000 and 0xff.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "modcomb/detail/base/suggestion.hpp"
#include "modcomb/detail/formula/syntax/size_limits.hpp"
#include "modcomb/detail/formula/syntax/syntax.hpp"

namespace modcomb::detail {

class Scanner {
 public:
  /// `subject` begins the message for a number that is too large.
  Scanner(const Syntax& syntax, const char* subject) : syntax_(syntax), text_(syntax.text) {
    meter_.subject = subject;
    skip_blanks();
  }

  /// The end of the last token taken.
  size_t taken() const { return at_; }

  /// The start of the next token.
  size_t next() const { return next_; }

  bool done() const { return next() == text_.size(); }
  bool sees(std::string_view sign) const {
    return (sign.empty() || byte(next_) == sign[0]) && text_.substr(next_).starts_with(sign);
  }
  bool sees_name() const { return is_letter(byte(next())); }
  bool sees_number() const { return is_digit(next(), 10); }
  /// Whether a name or a parenthesis follows the last token with no space between.
  bool sees_attached_factor() const { return is_letter(byte(at_)) || byte(at_) == '('; }

  bool take(std::string_view sign) {
    if (!sees(sign)) return false;
    at_ = next_ + sign.size();
    skip_blanks();
    return true;
  }

  // Typeset formulas have signs of their own, given here in UTF-8.
  bool take_minus() { return take("-") || take("\xe2\x88\x92") || take("\xe2\x80\x93"); }
  bool take_times() { return take("*") || take("\xc3\x97") || take("\xc2\xb7") || take("\xe2\x8b\x85"); }

  /// Takes `word` if it is the whole of the next name.
  bool take_word(std::string_view word) { return name_at(next()) == word && take(word); }

  std::string_view take_name() {
    const std::string_view name = name_at(next());
    take(name);
    return name;
  }

  mpz_class take_number() {
    at_ = next();
    mpz_class number = literal();
    skip_blanks();
    meter_.count(number);
    return number;
  }

  /// Refuses the next token. The advice follows it in the message.
  [[noreturn]] void refuse(const char* advice = "") const {
    const size_t at = next();
    if (done()) syntax_.fail_at(at, formatted("it ends too soon%s", advice));
    const auto first = static_cast<unsigned char>(text_[at]);
    size_t end = at + std::max<size_t>(1, name_at(at).substr(0, 40).size());
    while (first >= 0xc2 && end < at + 4 && continues_character(byte(end))) ++end;
    const bool printable = end > at + 1 || (first > ' ' && first < 0x7f);
    const std::string token = printable ? std::string(text_.substr(at, end - at)) : formatted("\\x%02x", first);
    syntax_.fail_at(at, formatted("unexpected \"%s\"%s", token.c_str(), advice));
  }

 private:
  static constexpr std::string_view no_break_space = "\xc2\xa0";

  static bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }

  char byte(size_t at) const { return at < text_.size() ? text_[at] : '\0'; }

  void skip_blanks() {
    const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    for (next_ = at_; is_blank(byte(next_)) || text_.substr(next_).starts_with(no_break_space);)
      next_ += is_blank(byte(next_)) ? 1 : no_break_space.size();
  }

  bool is_digit(size_t at, size_t base) const {
    return std::string_view("0123456789abcdef").find(lower_case(byte(at))) < base;
  }

  std::string_view name_at(size_t at) const {
    size_t end = at;
    while (is_letter(byte(end)) || (end > at && (is_digit(end, 10) || byte(end) == '_'))) ++end;
    return text_.substr(at, end - at);
  }

  /// One or more digits, less the underscores between them.
  std::string digits(size_t base) {
    std::string found;
    while (is_digit(at_, base)) {
      found += text_[at_];
      at_ += byte(at_ + 1) == '_' && is_digit(at_ + 2, base) ? 2U : 1U;
    }
    return found;
  }

  mpz_class literal() {
    const size_t begin = at_;
    const char mark = byte(at_) == '0' ? lower_case(byte(at_ + 1)) : '\0';
    const size_t base = mark == 'x' ? 16 : mark == 'o' ? 8 : mark == 'b' ? 2 : 0;
    if (is_digit(at_ + 2, base)) {
      at_ += 2;
      return mpz_class(digits(base), static_cast<int>(base));
    }
    std::string mantissa = digits(10);
    mpz_class exponent;
    if (byte(at_) == '.' && byte(at_ + 1) != '.') {
      ++at_;
      const std::string fraction = digits(10);
      mantissa += fraction;
      exponent -= static_cast<unsigned long>(fraction.size());
    }
    const char sign = byte(at_ + 1);
    if (const size_t first = at_ + (sign == '+' || sign == '-' ? 2 : 1);
        lower_case(byte(at_)) == 'e' && is_digit(first, 10)) {
      at_ = first;
      exponent += mpz_class(digits(10), 10) * (sign == '-' ? -1 : 1);
    }
    const size_t significant = mantissa.find_last_not_of('0') + 1;
    if (significant == 0) return 0;
    exponent += static_cast<unsigned long>(mantissa.size() - significant);
    mantissa.resize(significant);
    if (exponent < 0) {
      throw FormulaError(
          formatted("%s is not a whole number; write a fraction with /", syntax_.excerpt(begin, at_).c_str()),
          "is not a whole number", false);
    }
    if (exponent > static_cast<unsigned long>(max_number_bits / 3)) meter_.refuse_size();
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, exponent.get_ui());
    return mpz_class(mantissa, 10) * scale;
  }

  const Syntax& syntax_;
  std::string_view text_;
  size_t at_ = 0;
  size_t next_ = 0;
  NumberMeter meter_;
};

}  // namespace modcomb::detail
