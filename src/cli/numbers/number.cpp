#include "numbers/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <optional>

#include "numbers/text.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// Replaces typographic signs, spaces and digits by those of ASCII. A grouping space becomes a tab.
std::string in_ascii(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (code == 0x2212 || code == 0x2013) {
      out += '-';
    } else if (code == 0x2019 || code == 0x92) {  // 0x92 is the apostrophe of the Windows code pages
      out += '\'';
    } else if (code == 0xd7 && size == 2) {
      out += '*';
    } else if (code > 0xff00 && code < 0xff5f) {
      out += static_cast<char>(code - 0xff00 + ' ');
    } else if (is_blank(code)) {
      out += is_group_space(code) ? '\t' : ' ';
    } else {
      out += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return out;
}

/// Strips the marks that keep a spreadsheet's cell as text: ="123" and '123.
std::string_view unwrapped(std::string_view text) {
  if (text.size() > 3 && text.starts_with("=\"") && text.ends_with('"')) return text.substr(2, text.size() - 3);
  if (text.size() > 1 && text.starts_with('\'')) return text.substr(1, text.size() - (text.ends_with('\'') ? 2 : 1));
  return text;
}

/// Whether `text` is digits in groups of three, or in the Indian 12,34,567.
bool is_grouped(std::string_view text, char mark) {
  const std::size_t first = leading_digits(text);
  if (first == 0 || first > 3 || first == text.size() || text.front() == '0') return false;
  text.remove_prefix(first);
  const std::size_t group = mark == ',' && first < 3 && text.size() > 4 && text[3] == mark ? 2 : 3;
  while (text.size() > 4 && text.front() == mark && leading_digits(text.substr(1)) == group) {
    text.remove_prefix(group + 1);
  }
  return text.size() == 4 && text.front() == mark && all_digits(text.substr(1));
}

std::string without(std::string_view text, char mark) {
  std::string out(text);
  std::erase(out, mark);
  return out;
}

struct Decimal {
  std::string whole;
  std::string_view fraction;
  std::string_view exponent;  ///< With its "e".

  [[nodiscard]] std::string text() const {
    return std::string(whole).append(fraction.empty() ? "" : ".").append(fraction).append(exponent);
  }
};

/// Takes apart one unsigned number, whatever its group and decimal marks. Gives nothing for other text.
std::optional<Decimal> as_decimal(std::string_view text, Setting setting) {
  const std::size_t e = std::min(text.find_first_of("eE"), text.size());
  Decimal number{"", "", text.substr(e)};
  const std::string_view mantissa = text.substr(0, e);
  if (e < text.size()) {
    const bool has_sign = e + 1 < text.size() && (text[e + 1] == '+' || text[e + 1] == '-');
    if (!all_digits(text.substr(e + (has_sign ? 2 : 1)))) return std::nullopt;
  }
  const auto take_whole = [&](std::string_view digits, char decimal_mark) {
    const std::size_t first = leading_digits(digits);
    const char mark = first < digits.size() ? digits[first] : '_';
    const bool is_mark = std::string_view(",.'\t").find(mark) != npos || (mark == ' ' && setting.space_groups);
    if (!all_digits(digits) && !(is_mark && mark != decimal_mark && is_grouped(digits, mark))) return false;
    number.whole = without(digits, mark);
    return true;
  };

  const std::size_t last = mantissa.find_last_of(".,");
  if (number.exponent.empty() && take_whole(mantissa, '\0')) {
    const bool lone_mark = last != npos && last == mantissa.find_first_of(".,");
    if (!lone_mark || (mantissa[last] == ',' && setting.comma_groups)) return number;
    throw bad_input("could be " + number.whole + " or have three decimals; write it without the " +
                    (mantissa[last] == ',' ? "comma" : "point"));
  }
  if (last == npos) return take_whole(mantissa, '\0') ? std::optional(number) : std::nullopt;
  number.fraction = mantissa.substr(last + 1);
  // Where commas group digits, "1,00" is a slip and not 1.
  if (mantissa[last] == ',' && setting.comma_groups && number.exponent.empty()) return std::nullopt;
  if (!all_digits(number.fraction) || !take_whole(mantissa.substr(0, last), mantissa[last])) return std::nullopt;
  return number;
}

/// Whether a program that kept the number in floating point may have written zeros, or noise, for its last digits.
bool may_be_rounded(const Decimal& number, const mpz_class& value) {
  const bool signed_exponent = number.exponent.find('+') != npos;
  const bool typed = !number.exponent.empty() && !signed_exponent && number.fraction.size() < 3;
  if (typed || (number.fraction.empty() && number.exponent.empty())) return false;
  // Spreadsheets write up to 11 digits in full, and from there on six significant ones, less trailing zeros.
  if (number.fraction.empty()) return value >= 100'000'000'000UL;
  const bool padded = !number.exponent.empty() && value != 0 &&
                      mpz_class(without(number.exponent.substr(1), '+'), 10) > number.fraction.size();
  if (padded || value < 1UL << 53U) return padded;
  // A double is printed either to at most 17 significant digits, or exactly.
  const std::size_t spanned_bits = mpz_sizeinbase(value.get_mpz_t(), 2) - mpz_scan1(value.get_mpz_t(), 0);
  return spanned_bits <= 53 || value.get_str().find_last_not_of('0') < 17;
}

/// Refuses cells that are valid expressions only by accident.
void refuse_lookalikes(std::string_view text) {
  if (is_digit(text.front()) && is_digit(text.back()) && text.find('-') != npos &&
      text.find_first_not_of("0123456789-") == npos) {
    throw bad_input("looks like a date or a range; if it is a difference, put it in parentheses");
  }
  if (is_digit(text.front()) && text.find('/') != npos && text.find_first_not_of("0123456789/-. ") == npos) {
    throw bad_input("looks like a date or a score; if it is a quotient, put it in parentheses");
  }
  if (text.front() == '(' && text.back() == ')' && all_digits(text.substr(1, text.size() - 2))) {
    throw bad_input("could be negative, as in accounts; write it without the parentheses");
  }
}

/// Refuses the signs that mean something else in a table, unless they stand within parentheses.
void refuse_table_notation(std::string_view text) {
  const auto has = [&](std::string_view sign) { return text.find(sign) != npos && find_outside(text, sign) != npos; };
  if (has("%")) throw bad_input("looks like a percentage; if it is a remainder, put it in parentheses");
  if (has("//")) throw bad_input("has \"//\"; if it is a quotient rounded down, put it in parentheses");
  if (has("\xc2\xb7") || has("\xe2\x8b\x85"))
    throw bad_input("has a raised dot, which could be a decimal point; if it is a product, write *");
  for (std::size_t at = 0; (at = find_outside(text, "(", at)) != npos;) {
    std::size_t begin = at;
    while (begin > 0 && (continues_name(text[begin - 1]) || text[begin - 1] == '.')) --begin;
    if (is_digit(text[begin]))
      throw bad_input("could be a number with an uncertainty or a note; if it is a product, write *");
    at = find_outside(text, ")", at + 1);
  }
}

/// The text without a leading sign.
std::string_view magnitude(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

/// Cells such as -5, 1200.0 and 1.2E+03 come by the million, so the short ones are spared the parser.
mpz_class decimal_value(const Decimal& number) {
  constexpr std::size_t most_digits = 1000;
  const std::string_view fraction = number.fraction.substr(0, number.fraction.find_last_not_of('0') + 1);
  const std::string_view exponent = number.exponent.substr(number.exponent.find_last_of("eE+") + 1);
  std::size_t shift = 0;
  const bool plain =
      exponent.empty() || std::from_chars(exponent.data(), exponent.data() + exponent.size(), shift).ec == std::errc();
  if (!plain || shift < fraction.size() || std::max(shift, number.whole.size()) > most_digits)
    return whole(value_of(parse_expression(number.text())));
  return mpz_class(std::string(number.whole).append(fraction).append(shift - fraction.size(), '0'), 10);
}

std::string with_plain_spaces(std::string_view ascii) {
  std::string text(ascii);
  std::replace(text.begin(), text.end(), '\t', ' ');
  return text;
}

}  // namespace

mpq_class read_fraction(std::string_view text, Setting setting, Constants constants) {
  const std::string ascii = in_ascii(trimmed(text));
  const std::string_view plain = unwrapped(ascii);
  if (plain.empty()) throw bad_input("is empty");
  if (const auto number = as_decimal(magnitude(plain), setting)) {
    const mpz_class value = decimal_value(*number);
    if (setting.in_file && may_be_rounded(*number, value)) {
      throw bad_input(
          "may have lost digits: a spreadsheet or other program has rounded it. Format the column as text, enter the "
          "numbers again and save; if it is exact, write it out in full");
    }
    return plain.front() == '-' ? mpq_class(-value) : mpq_class(value);
  }
  if (setting.in_file) {
    refuse_lookalikes(plain);
    refuse_table_notation(plain);
  }
  return value_of(parse_expression(with_plain_spaces(plain), {}, constants));
}

std::string in_grammar(std::string_view text) {
  const std::string ascii = in_ascii(trimmed(text));
  const std::string_view plain = unwrapped(ascii);
  if (plain.empty()) throw bad_input("is empty");
  const auto number = as_decimal(magnitude(plain), {});
  return number ? (plain.front() == '-' ? "-" : "") + number->text() : with_plain_spaces(plain);
}

mpz_class read_number(std::string_view text, Setting setting, Constants constants) {
  return whole(read_fraction(text, setting, constants));
}

mpz_class read_argument(std::string_view text, const std::string& place, Constants constants) {
  return citing(text, place, [&] { return read_number(text, {}, constants); });
}

mpq_class read_fraction_argument(std::string_view text, const std::string& place, Constants constants) {
  return citing(text, place, [&] { return read_fraction(text, {}, constants); });
}

u64 read_size(std::string_view text, const std::string& place) {
  const std::size_t digits = text.find_last_of("0123456789)") + 1;
  const std::string unit = lowered(trimmed(text.substr(digits)));
  const std::size_t prefix = unit.empty() ? npos : std::string_view("kmgt").find(unit.front());
  const std::string_view suffix = std::string_view(unit).substr(prefix == npos ? 0 : 1);
  const auto not_a_size = [&] { return bad_input(cite(text) + " " + place + " is not a size such as 512M or 4G"); };
  if (digits == 0 || !(suffix.empty() || suffix == "b" || (suffix == "ib" && prefix != npos))) throw not_a_size();

  // Thousandths make "1.5G" a whole number.
  const std::string amount(text.substr(0, digits));
  const bool decimal = amount.find('.') != npos && amount.find_first_not_of("0123456789.") == npos;
  mpz_class bytes = decimal ? read_argument(amount + "e3", place) : 1000 * read_argument(amount, place);
  for (std::size_t i = 0; prefix != npos && i <= prefix; ++i) bytes *= suffix == "b" ? 1000 : 1024;
  bytes /= 1000;
  if (bytes <= 0) throw not_a_size();
  return bytes.fits_ulong_p() ? bytes.get_ui() : std::numeric_limits<u64>::max();
}

double read_seconds(std::string_view text, const std::string& place) {
  const std::string copy(text);
  char* end = nullptr;
  double seconds = std::strtod(copy.c_str(), &end);
  if (*end != '\0') seconds = read_argument(text, place).get_d();
  if (seconds > 0) return seconds;
  throw bad_input(cite(text) + " " + place + " is not a number of seconds above 0");
}

}  // namespace modcomb::cli
