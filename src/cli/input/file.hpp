// Where the bytes of the queries come from.
#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "failure.hpp"

namespace modcomb::cli {

class Input {
 public:
  Input() = default;
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  virtual ~Input() = default;

  /// Waits for at least one byte. Gives 0 at the end.
  virtual std::size_t read(std::span<char> into) = 0;
  /// Whether `read` would return at once, now or within `milliseconds`.
  virtual bool ready(int milliseconds) = 0;
  [[nodiscard]] virtual bool is_terminal() const = 0;
  [[nodiscard]] virtual std::string name() const = 0;
};

class InputFile final : public Input {
 public:
  /// "-" is standard input.
  explicit InputFile(const std::string& path);
  ~InputFile() override;

  std::size_t read(std::span<char> into) override;
  bool ready(int milliseconds) override;
  [[nodiscard]] bool is_terminal() const override;
  [[nodiscard]] std::string name() const override { return name_; }

  /// Known for a regular file.
  [[nodiscard]] std::optional<u64> size() const { return size_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// Makes a `read` that waits in another thread give up.
  void abandon() { abandoned_ = true; }

 private:
  std::string name_;
  int descriptor_;
  std::optional<u64> size_;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace modcomb::cli
