// Standard input and output. Input is by the system's own call, which unlike fread returns what a pipe or a terminal
// has so far. Output goes into the buffer of stdio's `stdout`, so it stays in order with printf, freopen and fclose.
//
// Where _IO_EOF_SEEN is defined the C library is glibc. The fields of its FILE are part of its binary interface, since
// its putc_unlocked writes through them inline. Other libraries get a call of stdio for each piece of text.
#pragma once

#include "modcomb/detail/base/integers.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

namespace modcomb::detail {

/// Throws for a failed system call, unless a signal interrupted it. The caller then makes the call again.
inline void fail_unless_interrupted(const char* action) {
  if (errno != EINTR) throw std::runtime_error(formatted("cannot %s: %s", action, std::strerror(errno)));
}

/// Reads up to `most` bytes, and returns how many: 0 only at the end of the input.
inline size_t read_standard_input(char* to, unsigned most) {
  while (true) {
    const auto got = ::read(0, to, most);
    if (got >= 0) return size_t(got);
    fail_unless_interrupted("read standard input");
  }
}

/// Throws, once, if a write to stdout has failed. The write may have been a printf's, which lost our buffered text with
/// its own.
inline void check_standard_output(bool failed) {
  if (!failed && !std::ferror(stdout)) return;
  std::clearerr(stdout);
  throw std::runtime_error(formatted("cannot write standard output: %s", std::strerror(failed ? errno : EIO)));
}

#ifdef _IO_EOF_SEEN
/// Whether stdout is descriptor 1, fully buffered, and in the course of writing with no seek to make first.
inline bool is_filling(const std::FILE& file) {
  return file._fileno == 1 && file._IO_buf_base && file._IO_write_end == file._IO_buf_end &&
         file._IO_write_base == file._IO_buf_base && file._IO_read_end == file._IO_buf_base;
}
#endif

/// Flushes stdout. After fclose(stdout) it does nothing.
inline void flush_standard_output() {
#ifdef _IO_EOF_SEEN
  // fflush would drop the text if a signal interrupted it.
  if (std::FILE& file = *stdout; is_filling(file)) {
    const char* const end = file._IO_write_ptr;
    for (const char* from = file._IO_write_ptr = file._IO_write_base; from < end;) {
      const auto put = ::write(1, from, size_t(end - from));
      if (put < 0) fail_unless_interrupted("write standard output");
      if (put > 0) from += put;
    }
  }
#endif
  // On some systems fflush fails for a closed stream, but sets no error on it.
  check_standard_output(std::fflush(stdout) != 0 && std::ferror(stdout));
}

inline void write_through_stdio(const char* from, size_t size) {
#ifdef _IO_EOF_SEEN
  std::FILE& file = *stdout;
  if (!file._IO_buf_base && size > 0) {  // The first character makes stdio choose its buffer.
    check_standard_output(std::fputc(*from++, stdout) < 0);
    --size;
  }
  while (is_filling(file)) {
    const size_t part = std::min(size, size_t(file._IO_write_end - file._IO_write_ptr));
    if (part > 0) std::memcpy(file._IO_write_ptr, from, part);
    file._IO_write_ptr += part;
    if (part == size) return;
    from += part;
    size -= part;
    flush_standard_output();
    // stdio's own buffer, which freopen brings back, is 4 KiB: a system call for every few hundred numbers.
    static char larger[1 << 16];
    if (size_t(file._IO_buf_end - file._IO_buf_base) < sizeof larger &&
        std::setvbuf(stdout, larger, _IOFBF, sizeof larger) == 0) {
      file._IO_write_end = file._IO_buf_end;
    }
  }
#endif
  check_standard_output(size == 1 ? std::fputc(*from, stdout) < 0
                                  : size > 0 && std::fwrite(from, 1, size, stdout) < size);
}

/// Writes `size` bytes. It may read `readable` >= size bytes at `from`, since a copy of a constant length is quicker.
inline void write_standard_output(const char* from, size_t size, [[maybe_unused]] size_t readable) {
#ifdef _IO_EOF_SEEN
  std::FILE& file = *stdout;
  char* const to = file._IO_write_ptr;
  // In a stream that is not fully buffered, _IO_write_end is never past _IO_write_ptr, so this test fails.
  if (file._IO_write_end - to > std::ptrdiff_t(readable)) {
    std::memcpy(to, from, readable);
    file._IO_write_ptr = to + size;
    return;
  }
#endif
  write_through_stdio(from, size);
}

}  // namespace modcomb::detail
