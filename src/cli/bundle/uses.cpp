#include "bundle/uses.hpp"

#include <algorithm>

namespace modcomb::cli {

void Uses::add(std::string_view name, std::size_t arguments) {
  std::size_t& most = most_arguments_[name];
  most = std::max(most, arguments);
}

bool Uses::contains(std::string_view name, std::size_t least_arguments) const {
  const auto found = most_arguments_.find(name);
  return found != most_arguments_.end() && found->second >= least_arguments;
}

Names Uses::names() const {
  Names names;
  for (const auto& entry : most_arguments_) names.insert(entry.first);
  return names;
}

std::size_t most_arguments(const Code& code, std::size_t i, const Names& spreading) {
  constexpr std::size_t longest_call = 1000;  // Keeps deep nesting from taking quadratic time.
  if (code[i + 1] != "(") return Uses::any_number;
  std::size_t arguments = 1;
  std::size_t depth = 0;
  for (std::size_t at = i + 1; at < std::min(code.size(), i + longest_call); ++at) {
    const std::string_view text = code[at];
    const bool expands_pack = text == "." && code[at + 1] == ".";
    if (expands_pack || text == "#" || spreading.contains(text)) break;
    if (is_among(text, " ( [ { ")) ++depth;
    if (is_among(text, " ) ] } ") && --depth == 0) return arguments;
    if (text == "," && depth == 1) ++arguments;
  }
  return Uses::any_number;
}

}  // namespace modcomb::cli
