// The words of a command line, sorted but not yet understood.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace modcomb::cli {

struct Words {
  std::map<std::string_view, std::string> values;  ///< By flag; a switch has an empty one.
  std::vector<std::string> operands;               ///< The command comes first.

  [[nodiscard]] bool has(std::string_view flag) const { return values.contains(flag); }
  [[nodiscard]] const std::string* find(std::string_view flag) const { return has(flag) ? &values.at(flag) : nullptr; }
};

/// Options may stand anywhere. Operands are what is left over, so that one may start with a minus sign, as
/// -2 and -n/2 do. The values of several --let are joined by commas.
Words split_words(int argc, const char* const* argv);

}  // namespace modcomb::cli
