#include "bundle/command.hpp"

#include <sys/stat.h>

#include <vector>

#include "bundle/bundler.hpp"
#include "bundle/embedded.hpp"
#include "input/file.hpp"
#include "interrupt.hpp"

namespace modcomb::cli {
namespace {

std::string read_source(InputFile& input) {
  std::string source;
  std::vector<char> piece(std::size_t{1} << 16U);
  while (const std::size_t size = input.read(piece)) {
    source.append(piece.data(), size);
    if (source.size() > max_source_bytes) throw past_limit(input.name() + " is larger than 16 MiB");
  }
  return source;
}

std::optional<SourceFile> find_on_disk(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  InputFile input(path == "-" ? "./-" : path);
  return SourceFile{path, std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino), read_source(input)};
}

}  // namespace

void bundle_file(const Request& request, OutputFile& output) {
  InputFile input(request.input);
  const std::string source = read_source(input);
  const BundleOptions options{request.portable, find_on_disk, [](const std::string& line) { tell_user(line); }};
  const Style style = request.readable ? Style::readable : Style::smallest;
  const std::string bundled = bundle(source, input.name(), embedded_headers(), style, options);
  if (bundled == source) tell_user("modcomb: " + input.name() + " includes no modcomb header, so it stays as it is\n");
  output.write(bundled);
  if (bundled != source) tell_user("modcomb: the bundle is " + std::to_string(bundled.size()) + " bytes\n");
}

}  // namespace modcomb::cli
