#include "input/decoder.hpp"

#include <array>
#include <string_view>

namespace modcomb::cli {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  std::string_view kind;
};

constexpr std::array<Signature, 7> signatures{{
    {"PK\x03\x04", "a workbook or a zip archive"},
    {"\xd0\xcf\x11\xe0", "an Excel workbook"},
    {"%PDF", "a PDF document"},
    {"{\\rt", "a rich-text document"},
    {"\x1f\x8b", "a compressed file"},
    {"PAR1", "a Parquet file"},
    {"\x93NUM", "a NumPy array"},
}};

struct Encoding {
  std::string_view mark;
  std::size_t unit;
  bool big_endian;
};

constexpr std::array<Encoding, 5> marked_encodings{{
    {"\xef\xbb\xbf", 1, false},
    {"\xff\xfe\0\0"sv, 4, false},
    {"\0\0\xfe\xff"sv, 4, true},
    {"\xff\xfe", 2, false},
    {"\xfe\xff", 2, true},
}};

constexpr char32_t replacement = 0xfffd;

Failure not_text(std::string_view kind) {
  return bad_input("this is " + std::string(kind) + ", not a text file of queries; save it as CSV");
}

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  if (code > 0x10ffff) code = replacement;
  unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  out += static_cast<char>(0xff80U >> tail | code >> 6 * tail);
  while (tail-- > 0) out += static_cast<char>(0x80U | (code >> 6 * tail & 0x3fU));
}

}  // namespace

Failure binary_file() { return not_text("binary data"); }

std::size_t Decoder::read(std::span<char> into) {
  if (unit_ == 0) detect_encoding();
  while (taken_ == decoded_.size() && !ended_) {
    if (unit_ == 1) return input_.read(into);
    read_raw(std::size_t{1} << 16U);
    decode();
  }
  const std::size_t size = decoded_.copy(into.data(), into.size(), taken_);
  taken_ += size;
  return size;
}

void Decoder::detect_encoding() {
  // A whole line must be answered before more is asked for, however short it is.
  const auto short_line = [&] { return raw_.size() > 1 && raw_.find_first_of("\r\n") != std::string::npos; };
  while (raw_.size() < 4 && !ended_ && !(short_line() && !input_.ready(0))) read_raw(4096);
  for (const auto& [start, kind] : signatures) {
    if (raw_.starts_with(start)) throw not_text(kind);
  }
  unit_ = 1;
  if (raw_.size() > 1 && (raw_[0] == '\0') != (raw_[1] == '\0')) {
    unit_ = 2;
    big_endian_ = raw_[0] == '\0';
  }
  for (const Encoding& encoding : marked_encodings) {
    if (!raw_.starts_with(encoding.mark)) continue;
    unit_ = encoding.unit;
    big_endian_ = encoding.big_endian;
    raw_.erase(0, encoding.mark.size());
    break;
  }
  if (unit_ == 1) {
    decoded_.swap(raw_);
  } else {
    decode();
  }
}

void Decoder::read_raw(std::size_t most) {
  const std::size_t held = raw_.size();
  raw_.resize(held + most);
  raw_.resize(held + input_.read(std::span(raw_).subspan(held)));
  ended_ = raw_.size() == held;
}

char32_t Decoder::unit_at(std::size_t at) const {
  char32_t code = 0;
  for (std::size_t i = 0; i < unit_; ++i) {
    code = code << 8U | static_cast<unsigned char>(raw_[at + (big_endian_ ? i : unit_ - 1 - i)]);
  }
  return code;
}

void Decoder::decode() {
  decoded_.clear();
  taken_ = 0;
  std::size_t at = 0;
  for (; at + unit_ <= raw_.size(); at += unit_) {
    // A surrogate pair is never part of a number or a column's name, so its halves need not be joined.
    const char32_t code = unit_at(at);
    append_utf8(decoded_, code >= 0xd800 && code < 0xe000 ? replacement : code);
  }
  raw_.erase(0, at);
  // A file cut off inside a character must not pass for one whose last number is shorter.
  if (ended_ && !raw_.empty()) append_utf8(decoded_, replacement);
}

}  // namespace modcomb::cli
