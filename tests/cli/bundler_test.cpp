#include "bundle/bundler.hpp"

#include <gmock/gmock.h>

#include <array>

#include "bundle/shrink.hpp"
#include "failure.hpp"

namespace modcomb::cli {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr std::array<Header, 4> sample_headers{{
    {"modcomb/base.hpp", "// about\n#pragma once\n#include <vector>\nnamespace modcomb::detail { int base_mark; }\n"},
    {"modcomb/one.hpp", "#pragma once\n#include <vector>\n#include \"modcomb/base.hpp\"\nint one_mark;\n"},
    {"modcomb/two.hpp", "#pragma once\n#include \"modcomb/base.hpp\"\nint two_mark;\n"},
    {"modcomb/names.hpp",
     "#define MODCOMB_INLINE inline\nint A, ring, lanes = clock.count() + count; auto s = \"ring\";\n"
     "auto t = std::sum + sum;\n"},
}};

std::string bundled(std::string_view source, Style style = Style::smallest) {
  return bundle(source, "main.cpp", sample_headers, style);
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
  const std::string result = bundled(before + "#include <modcomb/two.hpp>" + after);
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

TEST(Bundler, ShortensOnlyNamesThatNobodyElseCanMean) {
  const std::string result = bundled("#include <modcomb/names.hpp>\nint B = lanes;\n");
  EXPECT_THAT(result, HasSubstr("int A,C,lanes=clock.count()+count;auto s=\"ring\";auto t=std::sum+sum;"));
  EXPECT_THAT(result, Not(HasSubstr("MODCOMB_INLINE")));
}

TEST(Bundler, ReadableStyleKeepsTheText) {
  EXPECT_THAT(bundled("#include <modcomb/one.hpp>\n", Style::readable),
              HasSubstr("// about\n#include <vector>\nnamespace modcomb::detail { int base_mark; }\n"));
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
