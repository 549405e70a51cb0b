#include "output/progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <string>
#include <system_error>

#include "interrupt.hpp"

namespace modcomb::cli {

ProgressBar::ProgressBar() : enabled_(::isatty(STDERR_FILENO) != 0) {
  if (!enabled_) return;
  try {
    painter_ = std::thread([this] {
      std::unique_lock lock(mutex_);
      while (!closing_.wait_for(lock, std::chrono::milliseconds(100), [this] { return closed_; })) draw();
    });
  } catch (const std::system_error&) {
    enabled_ = false;
  }
}

ProgressBar::~ProgressBar() {
  if (!enabled_) return;
  {
    const auto lock = hide();
    closed_ = true;
  }
  closing_.notify_one();
  painter_.join();
}

void ProgressBar::working_on(double from, double to) {
  if (!enabled_) return;
  const std::lock_guard lock(mutex_);
  if (!working_) start_ = Clock::now();
  done_ = working_ ? std::max(done_, from) : from;
  working_ = true;
  from_ = from;
  to_ = to;
}

void ProgressBar::report(double fraction) {
  if (!enabled_) return;
  const std::lock_guard lock(mutex_);
  done_ = from_ + fraction * (to_ - from_);
}

void ProgressBar::rest() {
  if (!enabled_) return;
  const auto lock = hide();
  working_ = false;
}

std::unique_lock<std::mutex> ProgressBar::hide() {
  std::unique_lock lock(mutex_);
  erase_progress_bar();
  return lock;
}

void ProgressBar::say(std::string_view text) {
  const auto lock = hide();
  tell_user(text);
}

void ProgressBar::draw() const {
  const auto tenths = static_cast<std::size_t>((Clock::now() - start_) / std::chrono::milliseconds(100));
  if (!working_ || tenths < 10) return;
  // The job of a user who has put it in the background must not draw over their prompt.
  if (const pid_t foreground = ::tcgetpgrp(STDERR_FILENO); foreground > 0 && foreground != ::getpgrp()) return;

  constexpr std::size_t width = 30;
  const double done = std::clamp(done_, 0.0, 0.99);
  std::string bar(width, ' ');
  std::string figures = std::to_string(tenths / 10) + " s";
  if (done > 0) {
    std::fill_n(bar.begin(), static_cast<std::size_t>(done * width), '#');
    figures = std::to_string(static_cast<int>(done * 100)) + "%  " + figures;
  } else {
    bar.replace(tenths % (width - 2), 3, "<=>");
  }
  std::string line = "[" + bar + "] " + figures;
  winsize window{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 && window.ws_col <= line.size()) {
    line = figures;
  }
  set_progress_bar_shown(true);
  tell_user("\r" + line + "\033[K");
}

}  // namespace modcomb::cli
