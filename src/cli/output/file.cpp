#include "output/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <tuple>

#include "descriptors.hpp"
#include "failure.hpp"
#include "interrupt.hpp"

namespace modcomb::cli {
namespace {

bool is_open_as(const struct stat& file, int descriptor) {
  struct stat other {};
  return ::fstat(descriptor, &other) == 0 && other.st_dev == file.st_dev && other.st_ino == file.st_ino;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, ProgressBar& progress)
    : progress_(progress), name_(path == "-" ? "standard output" : path), descriptor_(STDOUT_FILENO) {
  if (path != "-") open(path);
  terminal_ = ::isatty(descriptor_) != 0;
}

void OutputFile::open(const std::string& path) {
  const Destination destination = destination_of(path);
  if (destination.descriptor && !destination.other_process) {
    descriptor_ = *destination.descriptor;
    if (is_writable(descriptor_)) return;
    errno = EBADF;
    throw io_failure("write", name_);
  }

  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) throw io_failure("write", name_);
  if (exists && is_open_as(old, STDOUT_FILENO) && is_writable(STDOUT_FILENO)) return;
  if (destination.other_process || (exists && !S_ISREG(old.st_mode))) {
    descriptor_ = ::open(path.c_str(), S_ISREG(old.st_mode) ? O_WRONLY | O_APPEND : O_WRONLY);
    if (descriptor_ < 0) throw io_failure("write", name_);
    owned_ = true;
    return;
  }

  replaces_ = exists;
  if (replaces_ && ::access(path.c_str(), W_OK) != 0) throw io_failure("write", name_);
  target_ = destination.path;
  open_temporary();
  if (replaces_) {
    // As far as the user's rights and the file system allow.
    std::ignore = ::fchown(descriptor_, old.st_uid, old.st_gid);
    std::ignore = ::fchmod(descriptor_, old.st_mode & 0777U);
  }
}

void OutputFile::open_temporary() {
  const std::string stem = folder_of(target_) + ".modcomb-" + std::to_string(::getpid()) + "-";
  unsigned attempt = 0;
  do {
    temporary_ = stem + std::to_string(attempt++);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL, replaces_ ? 0600 : 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ < 0) throw io_failure("write", name_);
  owned_ = true;
  set_temporary_file(temporary_.c_str());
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
