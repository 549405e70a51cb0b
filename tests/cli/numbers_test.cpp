#include <gmock/gmock.h>

#include <string>

#include "numbers/constants.hpp"
#include "numbers/number.hpp"

namespace modcomb::cli {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr Setting typed{};
constexpr Setting bare_cell{.in_file = true};
constexpr Setting quoted_cell{.in_file = true, .comma_groups = true};

/// The value, or the exit status and the message.
std::string number(std::string_view text, Setting setting = typed) {
  try {
    return read_number(text, setting).get_str();
  } catch (const Failure& failure) {
    return "!" + std::to_string(static_cast<int>(failure.status())) + " " + failure.what();
  }
}

void expect_values(Setting setting, std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [text, value] : cases) EXPECT_EQ(number(text, setting), value) << text;
}

void expect_refused(Setting setting, const char* cause, std::initializer_list<const char*> texts) {
  for (const char* text : texts) EXPECT_THAT(number(text, setting), StartsWith(cause)) << text;
}

TEST(Numbers, ExpressionsAreExactEverywhere) {
  for (const Setting setting : {typed, bare_cell}) {
    expect_values(setting, {{"1e9+7", "1000000007"},
                            {"10^18", "1000000000000000000"},
                            {"2**61-1", "2305843009213693951"},
                            {"(1e9+7)^2", "1000000014000000049"},
                            {"2^64", "18446744073709551616"},
                            {"1e23", "100000000000000000000000"},
                            {"1e18+1", "1000000000000000001"},
                            {"1_000_000", "1000000"},
                            {"0xff", "255"},
                            {"0xE+1", "15"},
                            {"0b101", "5"},
                            {"0o17", "15"},
                            {"010", "10"},
                            {"20!", "2432902008176640000"},
                            {"-1", "-1"},
                            {"2.5e6", "2500000"},
                            {"1200e-2", "12"},
                            {"119 * 2^23 + 1", "998244353"}});
  }
}

TEST(Numbers, OperatorsBindAsInMathematics) {
  expect_values(typed, {{"2^3^2", "512"},
                        {"-2^2", "-4"},
                        {"(-2)^3", "-8"},
                        {"2+3*4", "14"},
                        {"10-3-2", "5"},
                        {"2^3!", "64"},
                        {"3!^2", "36"},
                        {"-3!", "-6"},
                        {"(3!)!", "720"},
                        {"2*-3", "-6"},
                        {"0^0", "1"},
                        {"0!", "1"},
                        {"(-1)^(10^30+1)", "-1"},
                        {"0^(10^30)", "0"},
                        {"0e999999999999999999999", "0"}});
}

TEST(Numbers, MalformedTextIsBadInput) {
  expect_refused(
      typed, "!2 is not a number",
      {"abc", "1O", "1+", "(1", "1)", "()", "1__0", "_1", "1_", "0x", "1e", "1 2", "6/", "6///2", "-", "1..0", "nan"});
  expect_refused(typed, "!2 is not a whole number", {"12.5", "1e-1", "2^-1", "0.001", "1.25e1", "7/2", "(1/2)^2"});
  expect_refused(typed, "!2", {"1/0", "0^-1", "1//0", "1%0", "4^(1/2)", "(1/2)!"});
  EXPECT_EQ(number("3/2*4 - 12/2/3 + (2/3)^2*9"), "8");
  expect_refused(typed, "!2", {"", " ", "(-1)!", "5!!"});
}

TEST(Numbers, SizeNestingAndWorkHaveLimits) {
  expect_refused(typed, "!3 is too large",
                 {"9^9^9^9", "2^4194304", "3^4000000", "1e9999999", "1e99999999999999999999", "1000000!", "(10^30)!"});
  EXPECT_EQ(mpz_sizeinbase(whole(Expression("2^4194303").value()).get_mpz_t(), 2), detail::max_number_bits);
  const auto nested = [](std::size_t depth) { return std::string(depth, '(') + "7" + std::string(depth, ')'); };
  EXPECT_EQ(number(nested(detail::max_nesting)), "7");
  EXPECT_THAT(number(nested(detail::max_nesting + 1)), StartsWith("!3 is nested"));
  EXPECT_THAT(number(std::string(100000, '-') + "1"), StartsWith("!3 is nested"));
  std::string chain = "1";
  for (int i = 0; i < 100; ++i) chain += "+2^4000000";
  EXPECT_THAT(number(chain), StartsWith("!3 is too long"));
}

TEST(Numbers, SpreadsheetFormsWithOneReading) {
  for (const char* text : {"1200.0", "1200.000", "1200,0", "+1200", "1'200", "1\u2019200", "1\u00a0200", "1\u202f200",
                           "1 200", "1,200.00", "1.200,00", "=\"1200\"", "'1200", "\uff11\uff12\uff10\uff10",
                           "1.200E+03", "1.200000000000000000e+03", "\u00a01200\u200b", "01200"}) {
    EXPECT_EQ(number(text, bare_cell), "1200") << text;
  }
  expect_values(bare_cell, {{"1E+06", "1000000"},
                            {"\u22125", "-5"},
                            {"-0.0", "0"},
                            {"0.000", "0"},
                            {"0.00E+00", "0"},
                            {"1,000,000,007", "1000000007"},
                            {"1.000.000.007", "1000000007"},
                            {"12,34,567", "1234567"},
                            {"1.23456789012345678E+17", "123456789012345678"},
                            {"9007199254740991.0", "9007199254740991"}});
  expect_values(quoted_cell, {{"1,200", "1200"}, {"-1,200", "-1200"}});
}

TEST(Numbers, FormsWithTwoReadingsAreRefused) {
  expect_refused(bare_cell, "!2 could be", {"1.200", "1.000", "1,200", "-1.200", "(5)"});
  expect_refused(quoted_cell, "!2", {"1.200", "1,20", "1,00", "1,2000", "1,200,00", "12'00", "1,200.5"});
  expect_refused(bare_cell, "!2 looks like a date", {"2024-01-05", "10-2"});
  expect_refused({.in_file = true, .space_groups = false}, "!2", {"200 300"});
}

TEST(Numbers, TheGrammarOfFormulas) {
  expect_values(typed,
                {{"7//2", "3"}, {"-7//2", "-4"}, {"-7%3", "2"}, {"7%-3", "-2"}, {"3(4+1)", "15"}, {"2^-1*4", "2"}});
  for (const Setting setting : {typed, bare_cell}) {
    expect_values(setting, {{"(7//2)", "3"},
                            {"(7%4)+1", "4"},
                            {"(3(4))", "12"},
                            {"C(10,3)", "120"},
                            {"floor(7/2)", "3"},
                            {"2*gcd(12,18)", "12"},
                            {"sum(k=1..4,2k)", "20"},
                            {"2\u00d73", "6"}});
  }
  expect_refused(typed, "!3", {"C(10^9,10^8)", "sum(k=1..10^12,k)"});
}

TEST(Numbers, SignsThatTablesUseOtherwiseAreRefusedInFiles) {
  expect_refused(bare_cell, "!2 looks like a percentage",
                 {"5%3", "25%", "5 % 3", "-5%3", "(1+4)%3", "5%-10", "5\uff053"});
  expect_refused(bare_cell, "!2 could be a number with",
                 {"3(4)", "12(5)", "-12(5)", "1.20e2(5)", "1+3(4)", "(1+1)*3(4)", "2C(4,2)"});
  expect_refused(bare_cell, "!2 has a raised dot", {"12\u00b75", "12\u22c55"});
  expect_refused(bare_cell, "!2", {"7//2", "1e3//7", "-7//2", "12 (5)", "2k", "5M", "3x", "1st"});
  EXPECT_EQ(number("2k", bare_cell), "!2 is not a number: unknown name \"k\"");
}

TEST(Numbers, ConstantsMayHoldCommasAndUseEarlierOnes) {
  std::string seen;
  for (const Constant& constant : read_constants("n=1,000,000, k = C(5,2),x=k/4,s=sum(j=1,3,j)"))
    seen += constant.name + "=" + constant.value.get_str() + " ";
  EXPECT_EQ(seen, "n=1000000 k=10 x=5/2 s=6 ");
  for (const char* list : {"", "n", "n=", "=5", "2n=5", "n=5,", "n=5,n=6", "n=k,k=1", "n=5,2", "n=1,200", "n=5;k=2"})
    EXPECT_THROW(read_constants(list), Failure) << list;
}

TEST(Numbers, RoundedValuesAreRefusedInFilesOnly) {
  expect_refused(bare_cell, "!2 may have lost digits",
                 {"1.23457E+17", "1,23457E+17", "1.23457e17", "1.23E+05", "1E+18", "9007199254740992.0",
                  "1.2345678901234568e+17", "1.234567890123456800e+17"});
  EXPECT_THAT(number("1.23457E+17", bare_cell), HasSubstr("column as text"));
  expect_values(typed, {{"1.23457E+17", "123457000000000000"}, {"1E+18", "1000000000000000000"}});
}

TEST(Numbers, SizesAndSeconds) {
  EXPECT_EQ(read_size("512M", ""), u64{512} << 20U);
  EXPECT_EQ(read_size("1.5GiB", ""), u64{3} << 29U);
  EXPECT_EQ(read_size("2 kB", ""), 2000U);
  EXPECT_EQ(read_size("2^30", ""), u64{1} << 30U);
  EXPECT_EQ(read_size("1e30T", ""), ~u64{0});
  for (const char* text : {"", "M", "0", "-1G", "5X", "5iB", "1.2.3M"})
    EXPECT_THROW(read_size(text, ""), Failure) << text;
  EXPECT_EQ(read_seconds("0.5", ""), 0.5);
  EXPECT_EQ(read_seconds("60*60", ""), 3600);
  for (const char* text : {"", "0", "-1", "nan", "soon"}) EXPECT_THROW(read_seconds(text, ""), Failure) << text;
}

}  // namespace
}  // namespace modcomb::cli
