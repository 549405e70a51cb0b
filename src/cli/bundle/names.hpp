// Short names for the library's own, since judges cap the size of a source file.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bundle/code.hpp"

namespace modcomb::cli {

using Abbreviations = std::map<std::string_view, std::string>;

struct ShortNames {
  std::vector<std::string> spellings;  ///< For each token; empty where it stays as it is.
  Abbreviations abbreviations;         ///< Macros for frequent words that cannot be renamed, such as keywords.
};

/// Whether it saves more bytes than its #define and #undef take.
bool abbreviation_pays(std::string_view word, std::string_view brief, std::size_t uses);

/// Leaves alone whatever the program can mean by the names `used`, and takes none of those as a short name.
ShortNames choose_short_names(std::span<const Token> library, const Names& used);

}  // namespace modcomb::cli
