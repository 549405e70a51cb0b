#include <gmock/gmock.h>

#include <random>
#include <string>

#include "memory_input.hpp"

namespace modcomb::cli::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using namespace std::string_literals;

constexpr std::string_view clean = "1200 5|7 3|0 0|";

/// What the reader makes of `bytes`, which must not depend on its path or on where the blocks end.
std::string read(std::string_view bytes, const Request& request = request_for("binom"), bool line_numbers = false) {
  std::string seen = read_all(bytes, request, {.line_numbers = line_numbers});
  EXPECT_EQ(read_all(bytes, request, {.path = Reader::Path::general, .line_numbers = line_numbers}), seen);
  EXPECT_EQ(read_all(bytes, request, {.piece = 1, .block_bytes = 3, .block_rows = 1, .line_numbers = line_numbers}),
            seen);
  return seen;
}

std::string in_units(std::u16string_view text, std::size_t unit, bool big_endian) {
  std::string bytes;
  for (const char32_t code : text) {
    for (std::size_t i = 0; i < unit; ++i) bytes += static_cast<char>(code >> 8 * (big_endian ? unit - 1 - i : i));
  }
  return bytes;
}

void expect_clean(std::initializer_list<std::string_view> files) {
  for (const std::string_view file : files) EXPECT_EQ(read(file), clean) << file;
}

auto fails(const std::string& start, const std::string& cause) { return AllOf(StartsWith(start), HasSubstr(cause)); }

TEST(Reader, LineEnds) {
  expect_clean({"1200 5\n7 3\n0 0\n", "1200 5\r\n7 3\r\n0 0\r\n", "1200 5\r7 3\r0 0\r", "1200 5\n7 3\n0 0",
                "1200 5\r7 3\r\n0 0\n", "1200 5\r\r\n7 3\r\r\n0 0\r\r\n", "1200 5\r\n7 3\r\n0 0\r\n\x1a"});
}

TEST(Reader, Encodings) {
  expect_clean({"\ufeffn,k\n1200,5\n7,3\n0,0\n",
                "R\xe9sum\xe9 \x96 2024\nn,k\n1\xa0"
                "200,5\n7,3\n0,0\n"});
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(read(in_units(u"\ufeff\U0001f3b2 dice\r\nn\tk\r\n1\u202f200\t5\r\n7\t3\r\n0\t0", 2, big_endian)), clean);
    EXPECT_EQ(read(in_units(u"1200 5\n7 3\n0 0\n", 2, big_endian)), clean);
    EXPECT_EQ(read(in_units(u"\ufeff1200 5\n7 3\n0 0\n", 4, big_endian)), clean);
  }
}

TEST(Reader, Utf16CutInsideACharacterIsNotAShorterNumber) {
  std::string bytes = in_units(u"\ufeff5 2\n70 31", 2, false);
  bytes.pop_back();
  EXPECT_THAT(read(bytes), StartsWith("5 2|!2 file:2: "));
}

TEST(Reader, SeparatorsQuotesAndStrayBlanks) {
  expect_clean({"1200\t5\n7\t3\n0\t0\n", "1200,5\n7,3\n0,0\n", "1200;5\n7;3\n0;0\n", "1200|5\n7|3\n0|0\n",
                "  1200   5 \n 7\t3\n0\u00a00\n", "1200\t5\n7 3\n0\t0\n", "1200 , 5\n7,\t3\n\u00a00,0\u00a0\n",
                "1200,\t5\n7,\t3\n0,\t0\n", "\"1200\",\"5\"\n\"7\", \"3\"\n\" 0\",0\n", "1200,5,\n7,3,,\n0,0\n",
                "\"1,200\",5\n7,3\n0,0\n", "\"1,200\" 5\n7 3\n0 0\n", "1 200;5\n7,0;3\n0;0\n",
                "1\u00a0200 5\n7 3\n0 0\n", "sep=;\n1200;5\n7;3\n0;0\n",
                "\"sep=,\"\r\nn,k\r\n1200,5\r\n7,3\r\n0,0\r\n"});
}

TEST(Reader, BlankRowsAndComments) {
  expect_clean({"\n\n1200 5\n\n \n7 3\n0 0\n\n", ",,\n1200,5\n,\n7,3\n\"\",\"\"\n0,0\n",
                "# it's \"odd\n1200 5 # big, really\n  # more\n7 3\n0 0 #\n", "1200,5,# a\n\"# b, c\",\n7,3 # d\n0,0\n",
                "1200 5\n,,\n7 3\n;\n0 0\n"});
}

TEST(Reader, Headers) {
  expect_clean({"n k\n1200 5\n7 3\n0 0\n", "K,N\n5,1200\n3,7\n0,0\n", " \"N\" ; r \n1200;5\n7;3\n0;0\n",
                ",n,k\n0,1200,5\n1,7,3\n2,0,0\n", "#,n,k\n1,1200,5\n2,7,3\n3,0,0\n", "# k n\n5 1200\n3 7\n0 0\n",
                "n (items),k (chosen)\n1200,5\n7,3\n0,0\n", "n,k,\n1200,5,\n7,3,see above\n0,0,\n",
                "n,k,note\n1200,5,first\n7,3\n0,0,\n", "n,note,k\n1200,item #3,5\n7,5\" pipe,3\n0,\"a,\"\"b\"\"\",0\n",
                "\"free\ntext\",n,k\n\"9,9\n8,8,8\",1200,5\nx,7,3\n\"\r\n\",0,0\n"});
}

TEST(Reader, TitlesAboveAHeader) {
  expect_clean({"Lottery odds\n2024-01-05\n\nn,k\n1200,5\n7,3\n0,0\n", "Report 7,,\nn,k\n1200,5\n7,3\n0,0\n",
                "Values of n and k\nk;n\n5;1200\n3;7\n0;0\n", "Inputs: m, n, k\nby hand\nk,n\n5,1200\n3,7\n0,0\n"});
}

TEST(Reader, AFirstRowWithATypoIsNoTitle) {
  EXPECT_THAT(read("1O 5\n7 3\n"), fails("!2 file:1: ", "\"1O\" in column n"));
  EXPECT_THAT(read("10\n7 3\n"), fails("!2 file:1: ", "too few"));
  EXPECT_THAT(read("n,k,note\n1O,5,x\n7,3,y\n"), fails("!2 file:2: ", "\"1O\""));
  EXPECT_THAT(read("total,chosen\n7,3\n"), fails("!2 file:1: ", "n and k"));
  EXPECT_THAT(read("n choose k\n7 3 5\n"), StartsWith("!2 file:1: "));
  EXPECT_THAT(read("x 5\n"), StartsWith("!2 file:1: "));
}

TEST(Reader, BadCellsNameLineTextAndCause) {
  EXPECT_EQ(read("n,k\n7,3\n\n20,12.5\n"), "7 3|!2 file:4: \"12.5\" in column k is not a whole number");
  EXPECT_THAT(read("7,3\n1.23457E+17,2\n"), fails("7 3|!2 file:2: \"1.23457E+17\"", "as text"));
  EXPECT_THAT(read("7,3\n,2\n"), fails("7 3|!2 file:2: ", "column n is empty"));
  EXPECT_THAT(read("7\t\t3\n"), fails("!2 file:1: ", "column k is empty"));
  EXPECT_THAT(read("7;3\n1,200;2\n"), fails("7 3|!2 file:2: ", "could be 1200"));
  EXPECT_THAT(read("7,3\n#N/A,2\n"), fails("7 3|!2 file:2: ", "#N/A"));
  EXPECT_THAT(read("7 3\n9^9^9^9 2\n"), fails("7 3|!3 file:2: ", "too large"));
  EXPECT_THAT(read("7 3\n\x1b[2J 2\n"), HasSubstr("\"\\x1b[2J\""));
}

TEST(Reader, RowsKeepTheirWidth) {
  EXPECT_THAT(read("7 3\n7 3 5\n"), fails("7 3|!2 file:2: ", "too many"));
  EXPECT_THAT(read("7 3 5\n7 3\n"), fails("7 3 mod 5|!2 file:2: ", "too few"));
  EXPECT_THAT(read("n,k\n1,200,5\n"), fails("!2 file:2: ", "too many"));
  EXPECT_THAT(read("n,k,\n7,3,\n1,200,5\n"), fails("7 3|!2 file:3: ", "too many"));
  EXPECT_THAT(read("n,k,expected\n7,3,35\n7,35\n"), fails("7 3|!2 file:3: ", "too few"));
  EXPECT_THAT(read("1,200 300\n"), StartsWith("!2 file:1: "));
}

TEST(Reader, NoRowVanishes) {
  EXPECT_THAT(read("n,k,note\n7,3,x\n5,2,\"open\n6,3,\"next\"\n"), fails("7 3|!2 file:3: ", "not closed"));
  EXPECT_THAT(read("n,k,note\n7,3,x\n5,2,\"open\n6,3,y\n"), fails("7 3|!2 file:3: ", "not closed"));
  EXPECT_THAT(read("id,n,k\na,7,3\n#2,5,2\n"), fails("7 3|!2 file:3: ", "query or a comment"));
  EXPECT_THAT(read("id,n,k\n#1,5,2\nb,7,3\n"), fails("!2 file:2: ", "query or a comment"));
  EXPECT_THAT(read("id,n,k\na,7,3\n#N/A,5,2\n"), "7 3|5 2|");
}

TEST(Reader, AMessageCitesOneLineWhereverAPipeCutsTheRecord) {
  EXPECT_EQ(read("n,k,note\n5,2,\"a\rb"), "!2 file:2: \"5,2,\"a...\" has a quote that is not closed");
}

TEST(Reader, ACommentThatMayBeAHeaderMovesNoColumnSilently) {
  EXPECT_THAT(read("# id n k\n1 7 3\n"), fails("!2 file:2: ", "comment in line 1"));
  EXPECT_EQ(read("# n k p\n7 3 5\n"), "7 3 mod 5|");
  EXPECT_EQ(read("# random n k\n7 3\n"), "7 3|");
}

TEST(Reader, AnEmptyCellOfASingleColumnIsNoBlankLine) {
  EXPECT_THAT(read("n\n5\n\n\"\"\n7\n", request_for("factorial")), fails("5|!2 file:4: ", "column n is empty"));
}

TEST(Reader, ARowOfTotalsIsNoQuery) {
  EXPECT_THAT(read("name,n,k\na,7,3\nb,5,2\nTotal:,12,5\n"), fails("7 3|5 2|!2 file:4: ", "totals"));
}

TEST(Reader, ModulusColumn) {
  EXPECT_EQ(read("7 3 5\n8 2 2^64\n9 1 6\n"), "7 3 mod 5|8 2 mod 18446744073709551616|9 1 mod 6|");
  EXPECT_EQ(read("Modulus,k,n\n5,3,7\n"), "7 3 mod 5|");
  EXPECT_THAT(read("7 3 5\n7 3 0\n"), fails("7 3 mod 5|!2 file:2: ", "not positive"));
  EXPECT_THAT(read("7 3 5\n8 3 5\n9 3 6\n", request_for("binom", 5)),
              fails("7 3 mod 5|8 3 mod 5|!2 file:3: ", "disagrees with --mod"));
  EXPECT_THAT(read("n,k,m,mod\n7,3,5,5\n"), fails("!2 file:1: ", "mean the same"));
  EXPECT_THAT(read("2 5\n", request_for("pow")), fails("!2 file:1: ", "needs --mod"));
  EXPECT_EQ(read("p,n\n7,100\n", request_for("nonzero")), "100 mod 7|");
}

TEST(Reader, TheNamesThatTasksGiveTheModulus) {
  for (const std::string name :
       {"p", "P", "prime", "mod p", "Mod_P", "modp", "mod(p)", "modulo m", "p (prime)", "prime modulus"}) {
    EXPECT_EQ(read("n,k," + name + "\n5,2,7\n6,3,1\n7,3,1e9+7\n"), "5 2 mod 7|6 3 mod 1|7 3 mod 1000000007|") << name;
  }
  for (const std::string name : {"p (%)", "p (probability)", "p1", "pm", "nCk mod p", "model"}) {
    EXPECT_EQ(read("n,k," + name + "\n5,2,7\n"), "5 2|") << name;
  }
  EXPECT_EQ(read("n k mod p\n5 2 7\n"), "5 2 mod 7|");
  EXPECT_EQ(read("# p n k\n7 5 2\n"), "5 2 mod 7|");
  EXPECT_EQ(read("# n k p\n5 2 1\n"), "5 2 mod 1|");
  EXPECT_EQ(read("a,b,p\n2,5,1\n", request_for("pow")), "2 5 mod 1|");
  EXPECT_EQ(read("k1,k2,p\n1,2,7\n", request_for("multinomial")), "1 2 mod 7|");
  EXPECT_EQ(read("n,mod p\n100,7\n", request_for("nonzero")), "100 mod 7|");
}

TEST(Reader, ColumnPYieldsToAnyOtherModulus) {
  EXPECT_EQ(read("n,k,p\n5,2,7\n", request_for("binom", 11)), "5 2 mod 11|");
  EXPECT_EQ(read("n,k,p,m\n5,2,7,11\n"), "5 2 mod 11|");
  Request judge = request_for("binom");
  judge.judge = true;
  EXPECT_EQ(read("1 11\nn k p\n5 2 7\n", judge), "5 2 mod 11|");
}

TEST(Reader, AColumnOfProbabilitiesIsIgnored) {
  for (const std::string first :
       {"0.5", ".5", "\"0,5\"", "5e-1", "50%", "1/2", "12.5", "0", "1", "1.0", "1.000", "", "NA"}) {
    EXPECT_EQ(read("n,k,p\n5,2," + first + "\n6,3,1\n\n7,3,0.25\n"), "5 2|6 3|7 3|") << first;
  }
  EXPECT_EQ(read("# n k p\n5 2 0.5\n"), "5 2|");
  EXPECT_EQ(read("n,k,prime\n5,2,1\n6,3,0\n"), "5 2|6 3|");
  EXPECT_EQ(read("n,k,prime\n5,2,yes\n"), "5 2|");
  EXPECT_EQ(read("n,k,p,prime\n5,2,0.5,7\n"), "5 2 mod 7|");
}

TEST(Reader, ADoubtfulColumnPIsNeverDroppedInSilence) {
  EXPECT_EQ(read("n,k,p\n5,2,1\n# c\n6,3,7\n", request_for("binom"), true), "2:5 2 mod 1|4:6 3 mod 7|");
  EXPECT_THAT(read("n,k,p\n5,2,0\n6,3,7\n"), fails("!2 file:2: ", "not positive"));
  EXPECT_THAT(read("n,k,p\n5,2,\n6,3,7\n"), fails("!2 file:2: ", "column p is empty"));
  EXPECT_THAT(read("n,k,p\n5,2,l3\n6,3,7\n"), fails("!2 file:2: ", "\"l3\" in column p"));
  EXPECT_THAT(read("n,k,p\n5,2,1.23457E+17\n"), fails("!2 file:2: ", "lost digits"));
  EXPECT_THAT(read("n;k;p\n5;2;65.537\n"), fails("!2 file:2: ", "could be 65537"));
  EXPECT_THAT(read("n,k,p\n5,2,7\n6,3,0.5\n"), fails("5 2 mod 7|!2 file:3: ", "not a whole number"));
  EXPECT_THAT(read("n,k,p,mod p\n5,2,7,3\n"), fails("!2 file:2: ", "could each be the modulus"));
  for (const std::string cell : {"1", "", "7x", "#REF!"}) {
    EXPECT_THAT(read("n,k,p,id\n5,2," + cell + ",a\n"),
                StartsWith("5 2|modcomb: file:2: warning: column p is ignored"));
  }
}

TEST(Reader, AModulusTooFarDownToBeSeenInTimeIsAnError) {
  std::string file = "n,k,p\n";
  for (int row = 0; row < 12000; ++row) file += "5,2,0\n";
  EXPECT_THAT(read(file + "6,3,7\n"), HasSubstr("5 2|!2 file:12002: \"7\" in column p looks like a modulus"));
}

Request with_columns(std::string_view command, const std::string& list) {
  Request request = request_for(command);
  request.columns = list;
  return request;
}

TEST(Reader, ListedColumns) {
  EXPECT_EQ(read("# n a(n)\n0 1\n1 -1\n2 2\n3 6\n", with_columns("factorial", "n,_")), "0|1|2|3|");
  EXPECT_EQ(read("7;2;5\n1;3;6\n", with_columns("binom", "P, r, N")), "5 2 mod 7|6 3 mod 1|");
  EXPECT_EQ(read("item #3,5,2\n\"a\nb\",6,3 # c\n", with_columns("binom", "_,n,k")), "5 2|6 3|");
  EXPECT_EQ(read("# k n\n5 2\n", with_columns("binom", "n,k")), "5 2|");
  EXPECT_EQ(read("sep=;\na,b;5;2\n", with_columns("binom", "_,n,k")), "5 2|");
  EXPECT_EQ(read("5,101\n", with_columns("factorial", "n,m")), "5 mod 101|");
  EXPECT_EQ(read("1 2 7\n", with_columns("multinomial", "k,k,m")), "1 2 mod 7|");
  Request judge = with_columns("binom", "m,n,k");
  judge.judge = true;
  EXPECT_EQ(read("1 # one query\n7 5 2\n", judge), "5 2 mod 7|");
}

TEST(Reader, RowsMustFitTheListedColumns) {
  const Request request = with_columns("binom", "_,n,k");
  EXPECT_THAT(read("a 5 2 7\n", request), fails("!2 file:1: ", "too many"));
  EXPECT_THAT(read("a 5 2\n6 3\n", request), fails("5 2|!2 file:2: ", "too few"));
  EXPECT_THAT(read("id,k,n\na,2,5\n", request), fails("!2 file:1: ", "is a header"));
  EXPECT_THAT(read("a,5,2\nTotal,5,2\n", request), fails("5 2|!2 file:2: ", "totals"));
}

TEST(Reader, ACommentThatIsAlsoARowGetsAWarning) {
  const std::string warning = ": warning: \"# of ways,10,3\" is skipped as a comment";
  EXPECT_THAT(read("name,n,k\n# of ways,10,3\nb,5,2\n"), StartsWith("5 2|modcomb: file:2" + warning));
  EXPECT_THAT(read("name,n,k\na,5,2\n\n# of ways,10,3\n"), StartsWith("5 2|modcomb: file:4" + warning));
  EXPECT_THAT(read("# of ways,10,3\n", with_columns("binom", "_,n,k")), StartsWith("modcomb: file:1" + warning));
  EXPECT_THAT(read("id n k\n# 10 3\n"), StartsWith("modcomb: file:2: warning: "));
  EXPECT_EQ(read("name,n,k\n\"# of ways\",10,3\n"), "10 3|");
  EXPECT_EQ(read("name,n,k\n# a remark, with, commas\n#\na,5,2\n"), "5 2|");
  EXPECT_EQ(read("n,k\n# 10,3\n#6,3\n5,2\n"), "5 2|");
}

TEST(Reader, OneColumnWithACommaIsAmbiguous) {
  EXPECT_THAT(read("1,200\n", request_for("factorial")), fails("!2 file:1: ", "could be one number"));
  EXPECT_EQ(read("n,m\n1,200\n", request_for("factorial")), "1 mod 200|");
  EXPECT_EQ(read("\"1,200\"\n", request_for("factorial")), "1200|");
}

TEST(Reader, MultinomialsHaveAnyWidth) {
  EXPECT_EQ(read("1 2 3\n4\n-1 2^64\n5 6\n", request_for("multinomial")), "1 2 3|4|-1 18446744073709551616|5 6|");
  EXPECT_EQ(read("k1,m,k_2,name\n1,7,2,x\n", request_for("multinomial")), "1 2 mod 7|");
}

TEST(Reader, ANamedCellMayListAMultinomialsParts) {
  const Request request = request_for("multinomial");
  EXPECT_EQ(read("k,mod,answer\n1;2;3,7,4\n-1;2^64,7,0\n5,7,1\n", request),
            "1 2 3 mod 7|-1 18446744073709551616 mod 7|5 mod 7|");
  EXPECT_EQ(read("k;answer\n\"1; 2\";3\n", request), "1 2|");
  EXPECT_THAT(read("k,answer\n1;;2,3\n", request), fails("!2 file:2: ", "empty"));
}

TEST(Reader, EntriesInOrderAreOneRow) {
  const Request row = request_for("row");
  EXPECT_EQ(read("n,k,answer\n1,0,1\n1,1,1\n1,0,1\n1,1,1\n0,0,1\n", row, true), "2:1|4:1|6:0|");
  EXPECT_EQ(read("n,k,answer\n10,0,1\n7,1,7\n7,2,21\n", row), "10|7|7|");
  EXPECT_EQ(read("n,k,mod,answer\n2,0,7,1\n2,1,5,2\n", row), "2 mod 7|2 mod 5|");
  EXPECT_EQ(read(",answer,k,n\n0,1,0,1\n1,1,1,1\n", row), "1|");
  EXPECT_EQ(read("rows,n,k,answer\n4,1,1,1\n", request_for("triangle")), "4|");
  EXPECT_EQ(read("n,k\n1,0\n1,1\n", row), "1|1|");
  EXPECT_THAT(read("n,k,answer\n0,0,1\n7,3,35\n", request_for("triangle")), fails("0|!2 file:3: ", "out of order"));
}

TEST(Reader, JudgesFirstLine) {
  Request binom = request_for("binom");
  binom.judge = true;
  EXPECT_EQ(read("1 7\n5 2\n", binom), "5 2 mod 7|");
  EXPECT_EQ(read("1\n5 2\n", binom), "5 2|");
  EXPECT_EQ(read("2\n5 2 7\n6 3 11\n", binom), "5 2 mod 7|6 3 mod 11|");
  EXPECT_THAT(read("1 7 2\n5 2\n", binom), fails("!2 file:1: ", "T M"));
  EXPECT_THAT(read("-1 7\n", binom), fails("!2 file:1: ", "for T"));
  EXPECT_THAT(read("", binom), fails("!2 file:1: ", "first line"));
  binom.modulus = 7;
  EXPECT_EQ(read("1\n5 2\n", binom), "5 2 mod 7|");
  EXPECT_EQ(read("1 7\n5 2\n", binom), "5 2 mod 7|");
  EXPECT_THAT(read("1 11\n5 2\n", binom), fails("!2 file:1: ", "disagrees"));
}

TEST(Reader, AJudgesCountAloneStillLeavesWhatTheCommandNeeds) {
  Request power = request_for("pow");
  power.judge = true;
  EXPECT_EQ(read("1\n2 5 7\n", power), "2 5 mod 7|");
  EXPECT_THAT(read("1\n2 5\n", power), fails("!2 file:2: ", "needs --mod"));
  Request qbinom = request_for("qbinom");
  qbinom.judge = true;
  EXPECT_THAT(read("1\n4 2 7\n", qbinom), fails("!2 file:2: ", "needs --q"));
  EXPECT_THAT(read("1 7\n4 2\n", qbinom), fails("!2 file:1: ", "could be"));
  qbinom.q = 2;
  EXPECT_EQ(read("1\n4 2 7\n", qbinom), "4 2 mod 7|");
  EXPECT_EQ(read("1 7\n4 2\n", qbinom), "4 2 mod 7|");
}

TEST(Reader, AColumnGivesTheOneQOfAFile) {
  EXPECT_THAT(read("n,k,q,m\n4,2,-3,7\n5,2,-3,7\n6,2,2,7\n", request_for("qbinom")),
              fails("4 2 mod 7|5 2 mod 7|!2 file:4: ", "the first row's q"));
}

TEST(Reader, BinaryFilesAreNamed) {
  EXPECT_THAT(read("PK\x03\x04 rest"), fails("!2 file:1: ", "workbook"));
  EXPECT_THAT(read("\xd0\xcf\x11\xe0\xa1\xb1"), fails("!2 file:1: ", "save it as CSV"));
  EXPECT_THAT(read("\x7f"
                   "ELF\x02\x01\0\0\n"s),
              fails("!2 file:1: ", "save it as CSV"));
}

TEST(Reader, LineLengthHasAnExactLimit) {
  const std::string longest = "5" + std::string(max_line_bytes - 2, ' ') + "2";
  EXPECT_EQ(read_all("7 3\n" + longest + "\r\n", request_for("binom")), "7 3|5 2|");
  for (const char* end : {"", "\n"}) {
    EXPECT_THAT(read_all("7 3\n " + longest + end, request_for("binom")), fails("7 3|!3 file:2: ", "1 MiB"));
  }
}

TEST(Reader, OnlyAnAnswerMayPassTheLimitOfALine) {
  const Request binom = request_for("binom");
  for (const std::size_t size : {max_line_bytes + 1, 3 * max_line_bytes}) {
    const std::string digits(size, '7');
    EXPECT_EQ(read_all("n,k,answer\n7,3," + digits + "\n5,2,-" + digits + "\n6,3,20\n", binom), "7 3|5 2|6 3|");
    EXPECT_THAT(read_all("n,k,answer\n7,3,35\n5," + digits + "\n", binom), fails("7 3|!3 file:3: ", "1 MiB"));
    EXPECT_THAT(read_all("n,k,m\n7,3," + digits + "\n", binom), fails("!3 file:2: ", "1 MiB"));
  }
}

TEST(Reader, RowsKnowTheirLines) {
  EXPECT_EQ(
      read("title\r\nn,k,note\r\n1,1,\"a\r\nb\"\r\n\r\n2,2,\r\n3,3,\r\n# c\r\n4,4,\r\n", request_for("binom"), true),
      "3:1 1|6:2 2|7:3 3|9:4 4|");
  EXPECT_EQ(read("1 1\r2 2\r\n3 3\r\r4 4\r", request_for("binom"), true), "1:1 1|2:2 2|3:3 3|5:4 4|");
}

TEST(Reader, NumbersOfEveryLengthInEveryPlainShape) {
  std::mt19937_64 random(1);
  for (const auto& [middle, end] : {std::pair{" ", "\n"}, {",", "\r\n"}, {", ", " \n"}, {"\t", "\r"}}) {
    std::string file;
    std::string expected;
    for (int row = 0; row < 1500; ++row) {
      // One row in eight is within 3 of 2^64, on either side.
      const mpz_class n =
          row % 8 == 0 ? mpz_class((mpz_class(1) << 64) + (row / 8 % 7 - 3)) : to_mpz(random() >> row % 64);
      const std::string k = std::to_string(random() >> random() % 64);
      file.append(n.get_str()).append(middle).append(row % 50 == 0 ? "000" : "").append(k).append(end);
      expected.append(n.get_str()).append(" ").append(k).append("|");
    }
    EXPECT_EQ(read(file), expected);
  }
}

}  // namespace
}  // namespace modcomb::cli::testing
