#include "failure.hpp"

#include <cerrno>
#include <system_error>

#include "unicode.hpp"

namespace modcomb::cli {

Failure io_failure(std::string_view verb, std::string_view name) {
  const std::string reason = std::generic_category().message(errno);
  return {Status::io, "cannot " + std::string(verb) + " " + std::string(name) + ": " + reason};
}

std::string cite(std::string_view text) {
  constexpr std::size_t most_bytes = 60;
  constexpr std::string_view hex = "0123456789abcdef";
  std::string out = "\"";
  while (!text.empty() && !is_line_end(text.front()) && out.size() <= most_bytes) {
    const auto [code, size] = first_character(text);
    const bool printable = size == 1 ? code >= ' ' && code < 0x7f : code >= 0xa0;
    if (printable) {
      out += text.substr(0, size);
    } else if (code == '\t') {
      out += "\\t";
    } else {
      out += {'\\', 'x', hex[code >> 4U], hex[code & 15U]};
    }
    text.remove_prefix(size);
  }
  return out + (text.empty() ? "\"" : "...\"");
}

std::string counted(u64 count, std::string_view one, std::string_view many) {
  return std::to_string(count) + " " + std::string(count == 1 ? one : many);
}

}  // namespace modcomb::cli
