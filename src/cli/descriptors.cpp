#include "descriptors.hpp"

#include <fcntl.h>
#include <fnmatch.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

#include "failure.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr int max_link_hops = 40;
constexpr std::size_t max_descriptor_digits = 9;

bool is_open_unless_as(int descriptor, int access_mode) {
  const int flags = ::fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_ACCMODE) != access_mode;
}

/// Without links or a final slash. One that cannot be resolved, as /dev/fd where /proc is absent, stands for itself.
std::string real_folder(const std::string& folder) {
  std::array<char, PATH_MAX> real{};
  if (::realpath(folder.empty() ? "." : folder.c_str(), real.data()) != nullptr) return real.data();
  return folder.substr(0, folder.size() - 1);
}

std::optional<Destination> as_descriptor(const std::string& path) {
  const std::string folder = folder_of(path);
  const std::string name = path.substr(folder.size());
  if (!all_digits(name) || name.size() > max_descriptor_digits) return std::nullopt;
  const std::string real = real_folder(folder);
  const bool ours = real == real_folder("/dev/fd/") || real == real_folder("/proc/self/fd/") ||
                    real == real_folder("/proc/thread-self/fd/");
  if (!ours && ::fnmatch("/proc/*/fd", real.c_str(), FNM_PATHNAME) != 0) return std::nullopt;
  return Destination{path, std::stoi(name), !ours};
}

}  // namespace

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(descriptor, F_GETFD) >= 0) continue;
    // A new file gets the lowest free number, which is this one. It is opened for the opposite of its use.
    if (::open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
      throw io_failure("open", "/dev/null");
  }
}

bool is_readable(int descriptor) { return is_open_unless_as(descriptor, O_WRONLY); }

bool is_writable(int descriptor) { return is_open_unless_as(descriptor, O_RDONLY); }

Destination destination_of(std::string path) {
  std::array<char, PATH_MAX> link{};
  for (int hops = 0; hops < max_link_hops; ++hops) {
    // On Linux a descriptor is itself a link, to a name that its file may no longer have.
    if (const std::optional<Destination> descriptor = as_descriptor(path)) return *descriptor;
    const ssize_t size = ::readlink(path.c_str(), link.data(), link.size());
    if (size <= 0) break;
    path = (link[0] == '/' ? "" : folder_of(path)).append(link.data(), static_cast<std::size_t>(size));
  }
  return {path, std::nullopt};
}

void check_input_descriptor(const std::string& path) {
  if (path == "-") return;
  const Destination source = destination_of(path);
  if (!source.descriptor || source.other_process || is_readable(*source.descriptor)) return;
  errno = EBADF;
  throw io_failure("read", path);
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace modcomb::cli
