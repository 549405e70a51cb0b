// The command's errors and exit statuses.
#pragma once

#include <cstdint>
#include <exception>
#include <stdexcept>
#include <string>
#include <string_view>

namespace modcomb::cli {

using u64 = std::uint64_t;

enum class Status : int { done = 0, io = 1, bad_input = 2, limit = 3 };

class Failure : public std::runtime_error {
 public:
  Failure(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}

  [[nodiscard]] Status status() const { return status_; }

  /// The same failure with `context` in front of its message.
  [[nodiscard]] Failure after(const std::string& context) const { return {status_, context + what()}; }

  [[nodiscard]] Failure at(const std::string& file, u64 line) const {
    return after(file + ":" + std::to_string(line) + ": ");
  }

 private:
  Status status_;
};

/// A doubt about a line of input that does not stop the command.
struct Warning {
  u64 lines_before = 0;
  std::string message;

  /// The line to show, where `lines_before` counts from `first_line` of `file`.
  [[nodiscard]] std::string text(const std::string& file, u64 first_line) const {
    return "modcomb: " + file + ":" + std::to_string(first_line + lines_before) + ": warning: " + message + "\n";
  }
};

/// The line to show for a doubt that belongs to no line of input.
inline std::string warning_text(const std::string& message) { return "modcomb: warning: " + message + "\n"; }

/// Whoever read our output has gone. That is how `| head` works, so it is no failure.
struct ClosedPipe : std::exception {};

inline Failure bad_input(const std::string& message) { return {Status::bad_input, message}; }
inline Failure past_limit(const std::string& message) { return {Status::limit, message}; }

/// "cannot `verb` `name`", and the reason that errno holds.
Failure io_failure(std::string_view verb, std::string_view name);

/// The user's text in quotes: cut to one short line, and with bytes that a terminal would act on or hide spelled out.
std::string cite(std::string_view text);

/// "1 column", "2 columns".
std::string counted(u64 count, std::string_view one, std::string_view many);

}  // namespace modcomb::cli
