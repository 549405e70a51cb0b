#include "bundle/bundler.hpp"

#include <gmock/gmock.h>

#include <array>

#include "bundle/conditions.hpp"
#include "bundle/shrink.hpp"
#include "failure.hpp"

namespace modcomb::cli {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr std::array<Header, 3> sample_headers{{
    {"modcomb/base.hpp", "// about\n#pragma once\n#include <vector>\nnamespace modcomb::detail { int base_mark; }\n"},
    {"modcomb/one.hpp", "#pragma once\n#include <vector>\n#include \"modcomb/base.hpp\"\nint one_mark;\n"},
    {"modcomb/two.hpp", "#pragma once\n#include \"modcomb/base.hpp\"\nint two_mark;\n"},
}};

std::string bundled(std::string_view source, Style style = Style::readable) {
  return bundle(source, "main.cpp", sample_headers, style);
}

/// The bundle of `program` after an include of `header`.
std::string bundled_with(std::string_view header, const std::string& program, Style style = Style::readable) {
  const std::array<Header, 1> headers{{{"modcomb/inner/a.hpp", header}}};
  const std::string result = bundle("#include <modcomb/inner/a.hpp>\n" + program, "main.cpp", headers, style);
  return result.substr(0, result.size() - program.size());
}

std::string shrunk(std::string_view code) { return shrink(tokenize(code), {}); }

std::size_t occurrences(const std::string& text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

TEST(Bundler, InlinesOnlyWhatIsUsedAndOnlyOnce) {
  const std::string one = bundled("#include <modcomb/one.hpp>\n");
  EXPECT_EQ(occurrences(one, "base_mark"), 1U);
  EXPECT_EQ(occurrences(one, "<vector>"), 1U);
  EXPECT_THAT(one, Not(HasSubstr("two_mark")));
  EXPECT_THAT(one, Not(HasSubstr("about")));
  EXPECT_THAT(one, Not(HasSubstr("pragma once")));
  EXPECT_THAT(one, HasSubstr("MIT licence"));
  const std::string both =
      bundled("#include <modcomb/one.hpp>\n # include \"modcomb/two.hpp\"\n#include<modcomb/one.hpp>");
  for (const char* mark : {"base_mark", "one_mark", "two_mark", "MIT"}) EXPECT_EQ(occurrences(both, mark), 1U) << mark;
}

TEST(Bundler, LeavesTheUsersBytes) {
  const std::string before = "\xef\xbb\xbf// caf\xe9\r\n#include <bits/stdc++.h>\r\n";
  const std::string after = "  // why\r\nint  main( ) {\t/* mine */ }";
  const std::string result = bundled(before + "#include <modcomb/two.hpp>" + after, Style::smallest);
  EXPECT_THAT(result, StartsWith(before));
  EXPECT_THAT(result, EndsWith(after));
}

TEST(Bundler, IgnoresIncludesThatAreNotDirectives) {
  for (const std::string_view source :
       {"// #include <modcomb/one.hpp>\n", "/*\n#include <modcomb/one.hpp>\n*/",
        "// a \\\n#include <modcomb/one.hpp>\n", "auto s = R\"x(\n)\"\n#include <modcomb/one.hpp>\n)x\";",
        "#include <other/modcomb/one.hpp>\n"}) {
    EXPECT_EQ(bundled(source), source);
  }
  for (const std::string start : {"int n = 1'000; char c = '\"';\n", "auto s = \"/*\";\n", "#if 0\nit's\n#endif\n"}) {
    EXPECT_THAT(bundled(start + "#include <modcomb/one.hpp>\n"), HasSubstr("one_mark")) << start;
  }
}

TEST(Bundler, AConditionalIncludeDoesNotSatisfyALaterOne) {
  const std::string result = bundled("#ifdef LOCAL\n#include <modcomb/one.hpp>\n#endif\n#include <modcomb/two.hpp>\n");
  EXPECT_EQ(occurrences(result, "base_mark"), 2U);
  EXPECT_EQ(occurrences(result, "#ifndef"), 4U);
}

TEST(Bundler, NamesAMissingHeader) {
  EXPECT_THAT(
      [] { bundled("\n#include <modcomb/oen.hpp>\n"); },
      ::testing::ThrowsMessage<Failure>("main.cpp:2: there is no header \"modcomb/oen.hpp\"; did you mean one.hpp?"));
}

TEST(Bundler, WholeStyleKeepsTheText) {
  EXPECT_THAT(bundled("#include <modcomb/one.hpp>\n", Style::whole),
              HasSubstr("// about\n#include <vector>\nnamespace modcomb::detail { int base_mark; }\n"));
}

TEST(Bundler, ReadableStyleKeepsNamesAndLayout) {
  EXPECT_THAT(bundled_with("int twice(int value) {  // why\n  // how\n  return 2 * value;\n}\n\nint other;\n", "twice"),
              HasSubstr("\nint twice(int value) {\n  return 2 * value;\n}\n\nint other;\n"));
}

TEST(Bundler, ReadableStyleJoinsBlocksOfOneNamespace) {
  EXPECT_THAT(bundled_with("namespace a {\nint x;\n}\n\nnamespace a {\nint y;\n}\nnamespace b {\nint z;\n}\n", ""),
              HasSubstr("\nnamespace a {\nint x;\n\nint y;\n}\nnamespace b {\n"));
}

TEST(Bundler, HidesOnlyGuardedMacrosThatAreDefinedByThen) {
  const std::array<Header, 2> headers{{
      {"modcomb/a.hpp", "int a;\n"},
      {"modcomb/detail/generated/pop_macros.hpp", "#pragma pop_macro(\"int\")\n#pragma pop_macro(\"late\")\n"},
  }};
  const std::string source = "#define int long\n#define NDEBUG\n#include <modcomb/a.hpp>\n#define late\n";
  const std::string result = bundle(source, "main.cpp", headers, Style::smallest);
  EXPECT_THAT(result, HasSubstr("#pragma push_macro(\"int\")\n#undef int\n"));
  EXPECT_THAT(result, EndsWith("#pragma pop_macro(\"int\")\n#define late\n"));
  EXPECT_EQ(occurrences(result, "push_macro"), 1U);
}

TEST(Bundler, LibraryCodeSeesThatItIsBundled) {
  const std::array<Header, 2> headers{{
      {"modcomb/a.hpp",
       "#ifndef MODCOMB_BUNDLED\n#include <sys/mman.h>\n#include \"modcomb/b.hpp\"\n#endif\n"
       "int advise();\nint f() {\n#ifdef MODCOMB_BUNDLED\n  return 1;\n#else\n  return advise();\n#endif\n}\n"},
      {"modcomb/b.hpp", "int b_mark;\n"},
  }};
  for (const Style style : {Style::whole, Style::readable, Style::smallest}) {
    const std::string result = bundle("#include <modcomb/a.hpp>\nint x = f();", "main.cpp", headers, style);
    EXPECT_THAT(result, HasSubstr("return 1;"));
    for (const char* part : {"mman", "b_mark", "BUNDLED", "#if"}) EXPECT_THAT(result, Not(HasSubstr(part)));
    EXPECT_EQ(occurrences(result, "advise"), style == Style::whole ? 1U : 0U);
  }
}

TEST(Conditions, ResolvesWhatIsSettledAndLeavesTheRest) {
  const auto resolved = [](std::string_view text) { return resolve_conditions(text, {{"ON", true}, {"OFF", false}}); };
  EXPECT_EQ(resolved("a\n#ifdef ON  // why\nb\n#else\n#if X\nc\n#else\nd\n#endif\n#endif\ne\n"), "a\nb\ne\n");
  EXPECT_EQ(resolved("#if defined(X) && !defined(ON)\na\n#elif Y\nb\n#else\nc\n#endif\n"),
            "#if Y\nb\n#else\nc\n#endif\n");
  EXPECT_EQ(resolved("#if X\na\n#elif OFF\nb\n#elif defined ON\nc\n#else\nd\n#endif\n"),
            "#if X\na\n#else\nc\n#endif\n");
  EXPECT_EQ(resolved("#if X > 1 && (ON) && !defined(OFF) || defined OFF\na\n#endif"),
            "#if X > 1 && (1) && !0 || 0\na\n#endif");
  EXPECT_EQ(resolved("#ifdef X\n#ifndef OFF\na\n#endif\n#endif\n"), "#ifdef X\na\n#endif\n");
}

TEST(Conditions, AreDecidedOnlyWhereNoMacroCouldChangeThem) {
  const auto truth = [](const std::string& condition) {
    const std::string line = "#if " + condition;
    const std::vector<Token> tokens = tokenize(line);
    return holds(Directive(tokens), [](std::string_view name) {
      return name == "TWO" ? Macro{Truth::yes, 2} : Macro{};
    });
  };
  for (const char* text : {"1", "true", "!0", "X || 1", "TWO == 2L", "TWO >= 2 and TWO < 3", "not (0 && X)", "TWO != 1",
                           "F(1, 2) + 3 || defined TWO", "1 || 0 && 0", "3 > TWO", "TWO <= 2"}) {
    EXPECT_EQ(truth(text), Truth::yes) << text;
  }
  for (const char* text : {"0", "false", "(0)", "X && 0", "0 && X << 2", "TWO > 2", "!defined(TWO)", "!TWO == 1"}) {
    EXPECT_EQ(truth(text), Truth::no) << text;
  }
  for (const char* text : {"", "X", "0 + 1", "0 | 1", "1 << 1", "-1 < 0", "0 && 0 ? 0 : 1", "(1 ? 0 : 0) || X",
                           "010 == 8", "0x1", "(0", "0)", "0 == 1 < 0", "defined", "99999999999999999999"}) {
    EXPECT_EQ(truth(text), Truth::maybe) << text;
  }
}

constexpr std::string_view shapes_header = R"(
#ifdef SOME_SYSTEM
#define MODCOMB_SPARE 1
#endif
#define MODCOMB_NEEDED 2
inline int helper() { return MODCOMB_NEEDED; }
inline int spare() { return MODCOMB_SPARE; }
constexpr int lone = 1, twin = 2;
struct Base {
  int inherited() const;
  virtual void dispatched() {}
};
template <class T, bool B = (1 > 2)>
struct Box : Base {
  Box() : field{helper()}, other{1} {}
  int wanted() const { return inherited(); }
  int unwanted() const { return spare(); }
  int* begin();
  bool operator<(Box) const { return compared; }
  static constexpr bool compared = true;
  int field;
  int other;
};
struct Apart {
  int asked();
  int unasked();
};
inline int Base::inherited() const { return 7; }
inline int Apart::asked() { return 8; }
inline int Apart::unasked() { return 9; }
inline int operator+(Apart, int) { return 10; }
template <>
struct std::hash<Apart> {};
)";

TEST(Reach, KeepsWhatActsUnnamedAndDropsTheRest) {
  const std::string result = bundled_with(shapes_header, "int x = Box<int>().wanted() + twin;");
  for (const char* part : {"helper() {", "define MODCOMB_NEEDED", "dispatched", "return 7", "begin", "compared = true",
                           "int field", "twin"}) {
    EXPECT_THAT(result, HasSubstr(part));
  }
  for (const char* part : {"unwanted", "spare", "SOME_SYSTEM", "Apart", "hash"}) {
    EXPECT_THAT(result, Not(HasSubstr(part)));
  }
}

TEST(Reach, DefinitionsOutsideAClassFollowIt) {
  const std::string result = bundled_with(shapes_header, "int x = Apart().asked();");
  for (const char* part : {"return 8", "return 10", "std::hash"}) EXPECT_THAT(result, HasSubstr(part));
  EXPECT_THAT(result, Not(HasSubstr("unasked")));
}

TEST(Reach, DropsAnOverloadOnlyIfNoCallHasEnoughArguments) {
  constexpr std::string_view header = R"(
int f(int a, int defaulted = 0);
int f(int a, int b) { return 2; }
int f(Pair<int, int> a, int b, int c) { return 3; }
)";
  const std::string few = bundled_with(header, "#define N 5\nint x = f(g(1, 2, N));");
  EXPECT_THAT(few, HasSubstr("return 2"));
  EXPECT_THAT(few, Not(HasSubstr("return 3")));
  for (const char* program : {"f(1, 2, 3)", "f(xs...)", "auto g = &f;", "#define F(x) f(x)\n",
                              "#define TWO 1, 2\n#define BOTH TWO\nf(BOTH, 3)", "#include \"other.h\"\nf(MANY)"}) {
    EXPECT_THAT(bundled_with(header, program), HasSubstr("return 3")) << program;
  }
}

TEST(Reach, DropsASpecialisationForAnUnusedClassButNotOneThatUsesATrait) {
  constexpr std::string_view header = R"(
struct Unused {};
struct Trait {};
template <class T, class U>
struct Lanes;
template <class U>
struct Lanes<Unused, U> {};
template <class T>
struct Lanes<T, Trait::Result<T>> {};
)";
  const std::string result = bundled_with(header, "Lanes<int, void> x;");
  EXPECT_THAT(result, Not(HasSubstr("Unused")));
  EXPECT_THAT(result, HasSubstr("struct Trait"));
}

TEST(Reach, SeesNamesThatMacrosPaste) {
  const std::string result = bundled_with(shapes_header, "#define NOT(x) un##x\nint x = Box<int>().NOT(wanted)();");
  EXPECT_THAT(result, HasSubstr("int spare()"));
}

TEST(Reach, KeepsThePublicNamesForCodeThatItCannotSee) {
  const std::array<Header, 1> headers{{{"modcomb/a.hpp", "struct Mint {\n  int inv();\n};\n"}}};
  const auto beside = [&](const std::string& other) {
    return bundle("#include " + other + "\n#include <modcomb/a.hpp>\nMint x;", "main.cpp", headers, Style::smallest);
  };
  EXPECT_THAT(beside("<atcoder/convolution>"), HasSubstr("inv"));
  EXPECT_THAT(beside("\"debug.h\""), HasSubstr("inv"));
  EXPECT_THAT(beside("<bits/stdc++.h>"), Not(HasSubstr("inv")));
}

TEST(Names, ShortensOnlyWhatNobodyElseCanMean) {
  constexpr std::string_view header = R"(
int inner(int first_one, int cold) { return first_one * errno + cold; }
__attribute__((cold)) int outer(Clock& clock, int count) { return inner(clock.count(), count) + ::time(0); }
)";
  const std::string result = bundled_with(header, "int A, a = outer(Clock(), 1);", Style::smallest);
  EXPECT_THAT(result, HasSubstr("int B(int b,int cold){return b*errno+cold;}"));
  EXPECT_THAT(result, HasSubstr("int outer(Clock&b,int count){return B(b.count(),count)+::time(0);}"));
}

TEST(Shrink, AbbreviatesOnlyWhereItPaysAndCleansUp) {
  const std::string code = "#include <map>\nconstexpr constexpr constexpr constexpr constexpr int x;";
  EXPECT_EQ(shrink(tokenize(code), {{"constexpr", "A"}, {"int", "B"}}),
            "#include<map>\n#define A constexpr\nA A A A A int x;\n#undef A\n");
}

TEST(Shrink, KeepsTokensApart) {
  EXPECT_EQ(shrunk("unsigned /**/ int a = b - -c + +d, e = f & &g, h = i / *j;"),
            "unsigned int a=b- -c+ +d,e=f& &g,h=i/ *j;\n");
  EXPECT_EQ(shrunk("x = 0xE + 1'000 - 1e+5;  y = c ? a : ::b;"), "x=0xE +1'000-1e+5;y=c?a: ::b;\n");
  EXPECT_EQ(shrunk("f(int * = 0, T<U> = {}, u8 \"a\", \"b\" PRIu64);"), "f(int* =0,T<U> ={},u8 \"a\",\"b\" PRIu64);\n");
}

TEST(Shrink, KeepsLiterals) {
  EXPECT_EQ(shrunk(R"~(a = "x  // \" y" ; b = ' ' ; c = R"(p " /* q */)" ;)~"),
            R"~(a="x  // \" y";b=' ';c=R"(p " /* q */)";)~"
            "\n");
}

TEST(Shrink, KeepsDirectivesOnTheirOwnLines) {
  EXPECT_EQ(
      shrunk("int a;\n#define F(x) \\\n  ( x + 1 )  // why\n#define G (2)\n#if A\n#include <b/c.h>\n#endif\nint d;"),
      "int a;\n#define F(x)(x+1)\n#define G (2)\n#if A\n#include<b/c.h>\n#endif\nint d;\n");
}

TEST(Shrink, JoinsNamespacesButKeepsIncludesOutside) {
  EXPECT_EQ(shrunk("namespace a::b { int x; }\n#include <map>\nnamespace a { namespace b { int y; } int z; }"),
            "#include<map>\nnamespace a{namespace b{int x;int y;}int z;}\n");
  EXPECT_EQ(shrunk("namespace a { int x; }\n#if A\n#include <map>\n#endif\nnamespace a { using namespace b; }"),
            "namespace a{int x;}\n#if A\n#include<map>\n#endif\nnamespace a{using namespace b;}\n");
}

}  // namespace
}  // namespace modcomb::cli
