#include "output/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <tuple>

#include "failure.hpp"
#include "interrupt.hpp"

namespace modcomb::cli {
namespace {

bool is_open_as(const struct stat& file, int descriptor) {
  struct stat other {};
  return ::fstat(descriptor, &other) == 0 && other.st_dev == file.st_dev && other.st_ino == file.st_ino;
}

/// With its final slash, or empty.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Replacing a symbolic link would cut it. Its target need not exist yet.
std::string behind_links(std::string path) {
  std::array<char, 4096> link{};
  for (int hops = 0; hops < 40; ++hops) {
    const ssize_t size = ::readlink(path.c_str(), link.data(), link.size());
    if (size <= 0) break;
    path = (link[0] == '/' ? "" : folder_of(path)).append(link.data(), static_cast<std::size_t>(size));
  }
  return path;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, ProgressBar& progress)
    : progress_(progress), name_(path == "-" ? "standard output" : path), descriptor_(STDOUT_FILENO) {
  if (path != "-") open(path);
  terminal_ = ::isatty(descriptor_) != 0;
}

void OutputFile::open(const std::string& path) {
  struct stat old {};
  replaces_ = ::stat(path.c_str(), &old) == 0;
  if (!replaces_ && errno != ENOENT) throw io_failure("write", name_);
  if (replaces_ && is_open_as(old, STDOUT_FILENO)) return;
  if (replaces_ && !S_ISREG(old.st_mode)) {
    descriptor_ = ::open(path.c_str(), O_WRONLY);
  } else {
    if (replaces_ && ::access(path.c_str(), W_OK) != 0) throw io_failure("write", name_);
    target_ = behind_links(path);
    const std::string stem = folder_of(target_) + ".modcomb-" + std::to_string(::getpid()) + "-";
    unsigned attempt = 0;
    do {
      temporary_ = stem + std::to_string(attempt++);
      descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL, replaces_ ? 0600 : 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
  }
  if (descriptor_ < 0) throw io_failure("write", name_);
  owned_ = true;
  if (temporary_.empty()) return;
  set_temporary_file(temporary_.c_str());
  if (replaces_) {
    // As far as the user's rights and the file system allow.
    std::ignore = ::fchown(descriptor_, old.st_uid, old.st_gid);
    std::ignore = ::fchmod(descriptor_, old.st_mode & 0777U);
  }
}

OutputFile::~OutputFile() {
  if (owned_) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  set_temporary_file(nullptr);
}

void OutputFile::write(std::string_view text) {
  if (text.empty()) return;
  // The bar redraws the line it is on, so it must stay away from a row that is half written.
  if (terminal_ && !text.ends_with('\n')) progress_.rest();
  // A write that blocks is waiting for a reader such as a pager, which then has the screen.
  const auto lock = terminal_ ? progress_.hide() : progress_.hold();
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EPIPE) {
      throw ClosedPipe();
    } else if (errno == EAGAIN) {
      pollfd watched{descriptor_, POLLOUT, 0};
      ::poll(&watched, 1, -1);
    } else if (errno != EINTR) {
      throw io_failure("write", name_);
    }
  }
}

void OutputFile::commit() {
  if (temporary_.empty()) return;
  // The new contents must be on the disk before the old ones go.
  if (replaces_ && ::fsync(descriptor_) != 0 && errno != EINVAL) throw io_failure("write", name_);
  owned_ = false;
  if (::close(descriptor_) != 0 || std::rename(temporary_.c_str(), target_.c_str()) != 0) {
    throw io_failure("write", name_);
  }
  set_temporary_file(nullptr);
  temporary_.clear();
}

bool OutputFile::feeds(int descriptor) const {
  struct stat file {};
  return ::fstat(descriptor_, &file) == 0 && S_ISREG(file.st_mode) && is_open_as(file, descriptor);
}

}  // namespace modcomb::cli
