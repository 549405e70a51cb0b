// Cuts the input into blocks of whole records, in memory that does not grow with the number of lines.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "input/decoder.hpp"
#include "input/record.hpp"

namespace modcomb::cli {

/// Text that ends with a line end. The bytes around it may be read, which spares the plain scanner its edge cases.
class Block {
 public:
  static constexpr std::size_t padding = 64;

  [[nodiscard]] std::string_view text() const { return {bytes_.get() + padding, size_}; }

 private:
  friend class Blocks;

  /// Room for `extra` bytes after the text.
  char* room(std::size_t extra);
  void append(std::string_view more);

  std::unique_ptr<char[]> bytes_;
  std::size_t capacity_ = 0;
  std::size_t size_ = 0;
};

class Blocks {
 public:
  explicit Blocks(Input& input) : input_(input), decoder_(input) {}

  /// Fills `block` with about `target` bytes, or with less where more would mean waiting. Gives false at the end.
  bool next(Block& block, std::size_t target, const Dialect& dialect);
  /// Returns whole lines, to come first in the next block.
  void put_back(std::string_view text) { carry_.insert(0, text); }
  /// Whether there is more to read, now or within `milliseconds`.
  bool ready(int milliseconds) { return !carry_.empty() || ended_ || decoder_.ready(milliseconds); }
  [[nodiscard]] const Input& input() const { return input_; }

 private:
  void read_into(Block& block, std::size_t most);

  Input& input_;
  Decoder decoder_;
  std::string carry_;
  bool ended_ = false;
  bool line_feed_added_ = false;
};

}  // namespace modcomb::cli
