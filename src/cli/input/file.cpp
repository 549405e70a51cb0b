#include "input/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace modcomb::cli {

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "<stdin>" : path), descriptor_(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY)) {
  struct stat status {};
  if (descriptor_ < 0 || ::fstat(descriptor_, &status) != 0) throw io_failure("open", name_);
  if (S_ISREG(status.st_mode)) size_ = static_cast<u64>(status.st_size);
}

InputFile::~InputFile() {
  if (descriptor_ != STDIN_FILENO) ::close(descriptor_);
}

std::size_t InputFile::read(std::span<char> into) {
  constexpr int milliseconds_between_looks = 200;
  while (!abandoned_) {
    if (!ready(milliseconds_between_looks)) continue;
    const ssize_t size = ::read(descriptor_, into.data(), into.size());
    if (size >= 0) return static_cast<std::size_t>(size);
    if (errno != EINTR && errno != EAGAIN) throw io_failure("read", name_);
  }
  return 0;
}

bool InputFile::ready(int milliseconds) {
  pollfd watched{descriptor_, POLLIN, 0};
  return size_ || ::poll(&watched, 1, milliseconds) != 0;
}

bool InputFile::is_terminal() const { return !size_ && ::isatty(descriptor_) != 0; }

}  // namespace modcomb::cli
