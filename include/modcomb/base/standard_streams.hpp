// Standard input and output by the system's own calls. Unlike fread, they return what a pipe or a terminal has so far.
#pragma once

#include "modcomb/base/integers.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace modcomb::detail {

/// Unless a signal interrupted the call, which is then to be made again.
MODCOMB_ONCE inline void fail_unless_interrupted(const char* action) {
  if (errno != EINTR) throw std::runtime_error(formatted("cannot %s: %s", action, std::strerror(errno)));
}

/// Returns 0 only at the end of the input.
inline size_t read_standard_input(char* to, unsigned most) {
  while (true) {
    const auto got = ::read(0, to, most);
    if (got >= 0) return size_t(got);
    fail_unless_interrupted("read standard input");
  }
}

MODCOMB_ONCE inline void write_standard_output(const char* from, size_t size) {
  while (size > 0) {
    const auto put = ::write(1, from, unsigned(size));
    if (put < 0) {
      fail_unless_interrupted("write standard output");
    } else {
      from += put;
      size -= size_t(put);
    }
  }
}

}  // namespace modcomb::detail
