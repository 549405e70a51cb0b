// Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark, and refuses files that are not text.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "input/file.hpp"

namespace modcomb::cli {

class Decoder {
 public:
  explicit Decoder(Input& input) : input_(input) {}

  /// As Input::read.
  std::size_t read(std::span<char> into);
  bool ready(int milliseconds) { return taken_ < decoded_.size() || ended_ || input_.ready(milliseconds); }

 private:
  void detect_encoding();
  void read_raw(std::size_t most);
  void decode();
  [[nodiscard]] char32_t unit_at(std::size_t at) const;

  Input& input_;
  std::size_t unit_ = 0;  ///< Bytes in a code unit; 0 before the first read.
  bool big_endian_ = false;
  bool ended_ = false;
  std::string raw_;
  std::string decoded_;
  std::size_t taken_ = 0;
};

/// For bytes that no text holds.
Failure binary_file();

}  // namespace modcomb::cli
