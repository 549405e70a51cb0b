// The table of flags, and the help that is made from it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "commands.hpp"

namespace modcomb::cli {

struct Flag {
  std::string_view name;   ///< With its dashes.
  std::string_view brief;  ///< As "-m", or empty.
  std::string_view value;  ///< Empty for a switch.
  bool (*applies)(const Command&);
  std::string_view help;
};

std::span<const Flag> flags();

/// For one command, or with null for all.
std::string help_text(const Command* command);

}  // namespace modcomb::cli
