// The descriptors that the command inherits, and the paths that name them.
#pragma once

#include <optional>
#include <string>

namespace modcomb::cli {

/// Fills those of descriptors 0, 1 and 2 that are closed, so that no file takes their place. Using one still fails.
void reserve_standard_descriptors();

[[nodiscard]] bool is_readable(int descriptor);
[[nodiscard]] bool is_writable(int descriptor);

/// Where a path leads once its symbolic links are followed.
struct Destination {
  std::string path;               ///< It need not exist yet.
  std::optional<int> descriptor;  ///< For /dev/fd/N and the like, whether or not N is open.
  bool other_process = false;     ///< The descriptor is not one of ours, as with /proc/1/fd/1.
};

Destination destination_of(std::string path);

/// Throws if `path` names a descriptor that has nothing to read. A file opened later would take a closed one's number.
void check_input_descriptor(const std::string& path);

/// With its final slash, or empty.
std::string folder_of(const std::string& path);

}  // namespace modcomb::cli
