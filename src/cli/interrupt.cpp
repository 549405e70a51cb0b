#include "interrupt.hpp"

#include <gmp.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "failure.hpp"

namespace modcomb::cli {
namespace {

std::atomic<const char*> temporary_file = nullptr;
std::atomic<bool> progress_bar_shown = false;

void clean_up() {
  erase_progress_bar();
  if (const char* path = temporary_file.exchange(nullptr)) ::unlink(path);
}

// Dying by the signal itself tells a shell script that it, too, was interrupted.
void on_signal(int signal) {
  clean_up();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// GMP has no way to recover from a failed allocation, and by default aborts.
void* or_exit(void* memory) {
  if (memory != nullptr) return memory;
  clean_up();
  tell_user("modcomb: out of memory\n");
  ::_exit(static_cast<int>(Status::limit));
}

}  // namespace

void install_handlers() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // A job started in the background, or under nohup, is meant to go on ignoring them.
    if (std::signal(signal, on_signal) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                          [](void* old, std::size_t, std::size_t size) { return or_exit(std::realloc(old, size)); },
                          nullptr);
}

void set_temporary_file(const char* path) { temporary_file = path; }

void set_progress_bar_shown(bool shown) { progress_bar_shown = shown; }

void erase_progress_bar() {
  if (progress_bar_shown.exchange(false)) tell_user("\r\033[K");
}

void tell_user(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(STDERR_FILENO, text.data(), text.size());
    if (written <= 0) return;
    text.remove_prefix(static_cast<std::size_t>(written));
  }
}

}  // namespace modcomb::cli
