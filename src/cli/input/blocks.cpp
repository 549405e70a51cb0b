#include "input/blocks.hpp"

#include <algorithm>
#include <cstring>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// The size of the whole records at the start of `text`.
std::size_t whole_records(std::string_view text, const Dialect& dialect) {
  while (!text.empty() && !is_line_end(text.back())) text.remove_suffix(1);
  if (!dialect.multiline || text.find('"') == std::string_view::npos) return text.size();
  Record record;
  std::size_t size = 0;
  while (size < text.size()) {
    record.split(text.substr(size), dialect);
    if (record.unclosed && size + record.text.size() == text.size()) break;
    size += record.text.size();
  }
  return size;
}

/// For an unfinished line that is past the limit. Throws, unless it is so only by an answer, which is then cut short.
std::size_t shortened_size(std::string_view line, const Dialect& dialect) {
  constexpr std::size_t digits_to_cite = 64;
  const std::size_t answer = answer_size(line, dialect);
  if (line.size() - answer <= max_line_bytes) return line.size() - answer + std::min(answer, digits_to_cite);
  if (line.find('\0') != npos) throw binary_file();
  const bool open_quote = first_line_size(line) < line.size();
  throw open_quote ? bad_input("a quote is not closed within 1 MiB") : line_too_long();
}

}  // namespace

char* Block::room(std::size_t extra) {
  if (!bytes_ || size_ + extra > capacity_) {
    capacity_ = 2 * (size_ + extra);
    // Not cleared: pages that are never written cost nothing.
    std::unique_ptr<char[]> larger(new char[capacity_ + 2 * padding]);
    std::memset(larger.get(), 0, padding);
    if (size_ > 0) text().copy(larger.get() + padding, size_);
    bytes_ = std::move(larger);
  }
  return bytes_.get() + padding + size_;
}

void Block::append(std::string_view more) { size_ += more.copy(room(more.size()), more.size()); }

void Blocks::read_into(Block& block, std::size_t most) {
  char* const fresh = block.room(most);
  const std::size_t size = decoder_.read({fresh, most});
  ended_ = size == 0;
  block.size_ += size;
  if (ended_) return;
  // A CR is answered at once, so it gets its LF here, and the LF that may follow in the input is dropped.
  const bool ends_with_return = fresh[size - 1] == '\r';
  if (line_feed_added_ && fresh[0] == '\n') {
    std::memmove(fresh, fresh + 1, size - 1);
    --block.size_;
  }
  line_feed_added_ = ends_with_return;
  if (line_feed_added_) block.append("\n");
}

bool Blocks::next(Block& block, std::size_t target, const Dialect& dialect) {
  // A program that sends this much at once is not waiting for an answer, and is worth a moment's wait for more.
  constexpr std::size_t bulk_bytes = 4096;
  constexpr int bulk_milliseconds = 5;

  block.size_ = 0;
  block.room(target);
  block.append(carry_);
  std::size_t whole = whole_records(block.text(), dialect);
  while (whole == 0 && !ended_) {
    if (block.size_ > max_line_bytes) block.size_ = shortened_size(block.text(), dialect);
    read_into(block, block.size_ < target ? target - block.size_ : block.size_);
    whole = whole_records(block.text(), dialect);
  }
  const std::size_t size_so_far = block.size_;
  while (!ended_ && block.size_ < target && decoder_.ready(block.size_ < bulk_bytes ? 0 : bulk_milliseconds)) {
    read_into(block, target - block.size_);
  }
  if (ended_) {
    if (block.size_ > 0 && !is_line_end(block.text().back())) block.append("\n");
    whole = block.size_;
  } else if (block.size_ > size_so_far) {
    whole = whole_records(block.text(), dialect);
  }
  carry_ = block.text().substr(whole);
  block.size_ = whole;
  std::memset(block.room(0), 0, Block::padding);
  return whole > 0;
}

}  // namespace modcomb::cli
