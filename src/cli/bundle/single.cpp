// A step of the build, which writes the single-file form of the library: modcomb_single FILE
#include <cstdio>

#include "bundle/bundler.hpp"
#include "bundle/embedded.hpp"

int main(int argc, char** argv) {
  using namespace modcomb::cli;
  if (argc != 2) return 2;
  const std::string_view whole_library = "#pragma once\n#include <modcomb/modcomb.hpp>\n";
  const std::string text = bundle(whole_library, argv[1], embedded_headers(), Style::whole);
  std::FILE* file = std::fopen(argv[1], "wb");
  if (file != nullptr && std::fputs(text.c_str(), file) >= 0 && std::fclose(file) == 0) return 0;
  std::perror(argv[1]);
  return 1;
}
