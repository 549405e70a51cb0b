// Makes one file of a program, its own headers, and the modcomb headers that it uses.
#pragma once

#include <functional>
#include <optional>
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

/// One of the user's files.
struct SourceFile {
  std::string path;
  std::string identity;  ///< The same for each path to one file.
  std::string text;
};

struct BundleOptions {
  bool portable = false;  ///< Leaves out AVX-512.
  /// Gives nothing where the path names no file.
  std::function<std::optional<SourceFile>(const std::string& path)> find_file = [](const std::string&) {
    return std::optional<SourceFile>();
  };
  std::function<void(const std::string& line)> warn = [](const std::string&) {};
};

/// The most that a source may hold, with its own headers.
inline constexpr std::size_t max_source_bytes = std::size_t{1} << 24U;

/// What follows the version in the comment that opens the library's code.
inline constexpr std::string_view bundle_notice_end = ", (c) the modcomb authors, MIT licence\n";

/// Replaces each #include of a modcomb header or of the user's own, and each __has_include of those. Every other byte
/// of `source` stays as it is. Throws a Failure that names the file and the line for a modcomb header that does not
/// exist.
std::string bundle(std::string_view source, const std::string& file, std::span<const Header> headers, Style style,
                   const BundleOptions& options = {});

}  // namespace modcomb::cli
