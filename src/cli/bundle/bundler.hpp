// Makes one file of a program and the modcomb headers that it uses.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace modcomb::cli {

struct Header {
  std::string_view path;  ///< As it is included: "modcomb/table.hpp".
  std::string_view text;
};

enum class Style {
  whole,     ///< All of each header, as it is written.
  readable,  ///< What the program can reach, with its names and layout.
  smallest,  ///< The same, in as few bytes as may be.
};

/// Replaces each #include of a modcomb header, and leaves every other byte of `source` as it is. Throws a Failure
/// that names `file` and the line for a header that does not exist.
std::string bundle(std::string_view source, const std::string& file, std::span<const Header> headers, Style style);

}  // namespace modcomb::cli
