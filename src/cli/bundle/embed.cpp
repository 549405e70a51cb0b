// A step of the build: modcomb_embed EMBEDDED.cpp SINGLE.hpp INCLUDE_FOLDER HEADER...
//
// Writes the source that carries the headers inside the command, and the single-file form of the library.
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

#include "bundle/bundler.hpp"
#include "failure.hpp"

namespace {

using modcomb::cli::Header;

std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw modcomb::cli::io_failure("open", path);
  return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

void write_file(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) throw modcomb::cli::io_failure("write", path);
}

std::string embedding_of(std::span<const Header> headers) {
  std::string code = "#include \"bundle/embedded.hpp\"\n\n";
  code += "std::span<const modcomb::cli::Header> modcomb::cli::embedded_headers() {\n";
  code += "  using namespace std::string_view_literals;\n  static constexpr Header headers[] = {\n";
  for (const Header& header : headers) {
    code.append("{\"").append(header.path).append("\", R\"embedded(").append(header.text).append(")embedded\"sv},\n");
  }
  return code + "  };\n  return headers;\n}\n";
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  try {
    const std::string& folder = arguments.at(2);
    const std::span paths = std::span(arguments).subspan(3);
    std::vector<std::string> texts;
    for (const std::string& path : paths) texts.push_back(read_file(std::string(folder).append("/").append(path)));
    std::vector<Header> headers;
    for (std::size_t i = 0; i < paths.size(); ++i) headers.push_back({paths[i], texts[i]});

    write_file(arguments[0], embedding_of(headers));
    const std::string_view whole_library = "#pragma once\n#include <modcomb/modcomb.hpp>\n";
    write_file(arguments[1], bundle(whole_library, arguments[1], headers, modcomb::cli::Style::readable));
  } catch (const std::exception& error) {
    std::cerr << "modcomb_embed: " << error.what() << '\n';
    return 1;
  }
}
