// Numbers as people type them and as spreadsheets save them. A form with two readings is refused.
#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>

#include "failure.hpp"
#include "numbers/evaluation.hpp"

namespace modcomb::cli {

/// What the surroundings of a number settle about it.
struct Setting {
  bool in_file = false;       ///< A program may have written it: it may be rounded, a date, or an accountant's (5).
  bool comma_groups = false;  ///< 1,200 is 1200.
  bool space_groups = true;   ///< 1 200 is one number.
};

/// A Failure's message is a predicate, as in evaluation.hpp.
mpq_class read_fraction(std::string_view text, Setting setting, Constants constants = {});
mpz_class read_number(std::string_view text, Setting setting, Constants constants = {});

/// Typed text as the parser takes it: in ASCII, and without the group marks of a plain number such as 1,000,000.
std::string in_grammar(std::string_view text);

/// Returns read(), with the text and its place in front of the message of any Failure.
template <class Read>
auto citing(std::string_view text, const std::string& place, const Read& read) {
  try {
    return read();
  } catch (const Failure& failure) {
    throw failure.after(cite(text) + " " + place + " ");
  }
}

/// A number from the command line. `place` is as in "for --mod".
mpz_class read_argument(std::string_view text, const std::string& place, Constants constants = {});
mpq_class read_fraction_argument(std::string_view text, const std::string& place, Constants constants = {});

/// Bytes, from "512M", "1.5GiB" or "2^30". Units are powers of 1024, but for kB, MB, GB and TB.
u64 read_size(std::string_view text, const std::string& place);

/// Seconds above 0, from "0.5", "1e4" or "inf".
double read_seconds(std::string_view text, const std::string& place);

}  // namespace modcomb::cli
