// Makes one text of a source and the user's own headers, and finds where it includes the library.
#pragma once

#include <vector>

#include "bundle/bundler.hpp"
#include "bundle/tokens.hpp"

namespace modcomb::cli {

/// Offsets in a text.
struct Extent {
  std::size_t begin;
  std::size_t end;
};

struct LibraryInclude {
  Extent extent;
  std::string_view path;
  bool conditional;
};

struct Gathered {
  std::string text;
  std::vector<LibraryInclude> includes;  ///< Those that may be compiled.
  std::vector<Extent> skipped;           ///< What no compiler reads, such as code under #if 0.
  bool portable = false;                 ///< It defines MODCOMB_NO_AVX512 before it includes the library.

  /// Those outside what is skipped.
  [[nodiscard]] std::vector<Token> tokens() const;
};

/// The header that the operand of an #include names, or nothing if it is not the library's.
std::string_view library_path(std::string_view operand);

/// Throws a Failure that suggests the nearest name.
const Header& find_header(std::span<const Header> headers, std::string_view path);

/// Puts in each quoted include that is found and that a judge may compile. A __has_include of the library, or of a file
/// that has been put in, becomes 1.
Gathered gather(std::string_view source, const std::string& file, std::span<const Header> headers,
                const BundleOptions& options);

}  // namespace modcomb::cli
