// Any source is bundled or refused with a Failure, and what has been bundled includes nothing more.
#include <array>
#include <cstdint>

#include "bundle/bundler.hpp"
#include "failure.hpp"
#include "require.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace modcomb::cli;
  static constexpr std::array<Header, 3> headers{{
      {"modcomb/a.hpp", "#pragma once\n#include <map>\nnamespace modcomb::detail { int ring; }\n"},
      {"modcomb/b.hpp",
       "#pragma once\n#include \"modcomb/a.hpp\"\n#define MODCOMB_B 1\n"
       "struct Box {\n  int open(int lid) { return lid + MODCOMB_B; }\n  int shut();\n};\n"},
      {"modcomb/detail/generated/pop_macros.hpp", "#pragma pop_macro(\"int\")\n"},
  }};
  const std::string source(data, data + size);
  // The source's second half is also a header of its own, which may well include itself.
  BundleOptions options;
  options.find_file = [&](const std::string& path) {
    return path == "own.h" ? std::optional(SourceFile{path, path, source.substr(size / 2)}) : std::nullopt;
  };
  try {
    for (const Style style : {Style::smallest, Style::readable}) {
      const std::string once = bundle(source, "file", headers, style);
      if (source.find("modcomb") == std::string::npos) require_same(once, source, "nothing to inline");
      require_same(bundle(once, "file", headers, style), once, "bundled twice and once");
    }
    bundle(source, "file", headers, Style::smallest, options);
  } catch (const Failure&) {
    return 0;
  }
  return 0;
}
