// Numbers and text from standard input and to standard output, quickly.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include <algorithm>
#include <iosfwd>
#include <string>
#include <string_view>

#include "modcomb/detail/base/standard_streams.hpp"
#include "modcomb/detail/ring/digit_residue.hpp"
#include "modcomb/detail/simd/rows.hpp"

namespace modcomb {

/// Reads decimal integers and words that white space separates. It reads ahead, so a program may have only one Reader,
/// and nothing else may read standard input. Throws DomainError for bad or missing input.
class Reader {
  using u64 = detail::u64;
  using u128 = detail::u128;
  using size_t = std::size_t;

 public:
  Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// Whether anything but white space is left. It waits until it can tell.
  bool more() {
    skip_space();
    return !ended_;
  }

  /// T is a built-in integer type, which the number must fit; a modint, which takes a number of any length;
  /// std::string, for a word; or char, for the next character that is not white space.
  template <class T>
  T read() {
    static_assert(!std::is_floating_point_v<T>, "Reader reads integers, modints and text");
    skip_space();
    ++values_;
    if constexpr (std::is_same_v<T, char>) {
      return take_character();
    } else if constexpr (std::is_same_v<T, std::string>) {
      T word(1, take_character());
      while (has_next() && !detail::is_white_space(*next())) word += take_character();
      return word;
    } else {
      return read_number<T>();
    }
  }

  template <class T>
  Reader& operator>>(T& value) {
    value = read<T>();
    return *this;
  }

  /// Reads `count` rows, each with one number for each array. Arrays of std::uint64_t are the quickest.
  template <class... T>
  void columns(size_t count, T*... arrays) {
    static_assert(sizeof...(T) > 0, "a row needs a column");
    for (size_t row = 0; row < count;) {
      size_t singly = count;
      if constexpr ((std::is_same_v<T, u64> && ...)) {
        u64* const places[] = {arrays + row...};
        const size_t rows = read_alike(places, sizeof...(T), count - row);
        row += rows;
        // Where the spacing keeps changing, looking for a pattern costs more than it saves.
        singly = std::min(count, row + (rows < 8 ? 16 : 0));
      }
      for (; row < singly; ++row) (*this >> ... >> arrays[row]);
    }
  }

 private:
  static constexpr unsigned capacity = 1 << 16;
  static constexpr size_t margin = 64;  ///< The kernels read a little to each side of their text.

  const char* next() const { return buffer_ + margin + at_; }

  /// Whether there is a next character. It waits for input only when none is left.
  bool has_next() { return at_ < size_ || refill(); }

  MODCOMB_NOINLINE bool refill() {
    if (ended_) return false;
    size_ = detail::read_standard_input(buffer_ + margin, capacity);
    at_ = 0;
    // The sentinel is neither a digit nor white space, so a number that reaches it goes to read_slowly, which can
    // refill.
    buffer_[margin + size_] = 0;
    ended_ = size_ == 0;
    return !ended_;
  }

  void skip_space() {
    while (has_next() && detail::is_white_space(*next())) ++at_;
  }

  char take_character() {
    if (!has_next()) refuse("is missing");
    return buffer_[margin + at_++];
  }

  template <class T>
  T read_number() {
    const bool negative = *next() == '-';
    const char* const digits = next() + negative;
    const size_t length = detail::text::leading_digits(digits);
    u64 magnitude = 0;
    if (!detail::is_white_space(digits[length]) || !detail::text::read_before(digits + length, length, magnitude)) {
      return read_slowly<T>();
    }
    at_ += negative + length + 1;
    if constexpr (detail::is_builtin_integer<T>) {
      return narrowed<T>(magnitude, negative);
    } else {
      const T high = magnitude >> 63 != 0 ? T(1LL << 62) * T(2) : T(0);  // A modint may take only signed words.
      const T value = high + T(static_cast<long long>(magnitude << 1 >> 1));
      return negative ? T(0) - value : value;
    }
  }

  /// Reads up to `most` buffered rows that are spaced like the first of them, and returns how many it read.
  size_t read_alike(u64* const* places, size_t width, size_t most) {
    skip_space();
    const size_t size = std::min(std::min(size_ - at_, detail::row_window), 24 * width * most);
    const detail::RowsRead done = detail::read_rows(next(), size, places, width, most);
    at_ += done.bytes;
    values_ += done.rows * width;
    return done.rows;
  }

  [[noreturn]] MODCOMB_NOINLINE void refuse(const char* fault) const {
    detail::fail_domain("number %llu of the input %s", detail::Printed{values_}, fault);
  }

  template <class T>
  T narrowed(u128 magnitude, bool negative) const {
    const T value = T(negative ? -magnitude : magnitude);
    const bool below = detail::is_below_zero(value);
    if ((below ? -u128(value) : u128(value)) != magnitude || (below != negative && magnitude != 0)) {
      refuse("does not fit its type");
    }
    return value;
  }

  /// Calls take(digit) for each digit of the next number, and returns whether the number is negative.
  template <class Take>
  bool each_digit(const Take& take) {
    if (!has_next()) refuse("is missing");
    const bool negative = *next() == '-';
    if (negative || *next() == '+') ++at_;
    do {
      if (!has_next() || *next() < '0' || *next() > '9') refuse("is not an integer");
      take(unsigned(*next() - '0'));
      ++at_;
    } while (has_next() && !detail::is_white_space(*next()));
    return negative;
  }

  template <class T>
  MODCOMB_NOINLINE T read_slowly() {
    if constexpr (detail::is_builtin_integer<T>) {
      u128 magnitude = 0;
      const bool negative = each_digit([&](unsigned digit) {
        if (magnitude > ~u128{0} / 10 || 10 * magnitude > ~u128{digit}) refuse("does not fit its type");
        magnitude = 10 * magnitude + digit;
      });
      return narrowed<T>(magnitude, negative);
    } else {
      detail::DigitResidue<T> digits;
      const bool negative = each_digit([&](unsigned digit) { digits.push(digit); });
      return negative ? T(0) - digits.value() : digits.value();
    }
  }

  size_t at_ = 0;
  size_t size_ = 0;
  u64 values_ = 0;
  bool ended_ = false;
  char buffer_[margin + capacity + margin]{};
};

/// Writes numbers, modints and text into the buffer of stdio's `stdout`, without taking its lock. Throws
/// std::runtime_error if a write fails.
class Writer {
  using u64 = detail::u64;
  using u128 = detail::u128;
  using size_t = std::size_t;

 public:
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  /// Flushes. A destructor cannot throw, so a failed write prints its error and ends the program with status 1.
  ~Writer() {
    try {
      flush();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "modcomb: %s\n", error.what());
      std::_Exit(1);
    }
  }

  template <class T>
  Writer& operator<<(const T& value) {
    if constexpr (std::is_same_v<T, char>) {
      put_text({&value, 1});
    } else if constexpr (detail::is_builtin_integer<T>) {
      const bool negative = detail::is_below_zero(value);
      if (negative) *this << '-';
      const u128 magnitude = negative ? -u128(value) : u128(value);
      if constexpr (detail::is_wide_integer<T>) {
        put_wide(magnitude);
      } else {
        put_word(u64(magnitude));
      }
    } else if constexpr (std::is_convertible_v<const T&, std::string_view>) {
      put_text(value);
    } else if constexpr (std::is_floating_point_v<T> && sizeof(T) > sizeof(double)) {
      put_text(detail::formatted("%.15Lf", static_cast<long double>(value)));
    } else if constexpr (std::is_floating_point_v<T>) {
      put_text(detail::formatted("%.15f", double(value)));
    } else {
      *this << value.val();
    }
    return *this;
  }

  /// For std::endl and std::flush: writes what the manipulator would, and flushes. It is a template so that only a
  /// program that uses it needs <ostream>.
  template <class Char = char>
  Writer& operator<<(std::ostream& (*manipulator)(std::ostream&)) {
    struct Capture : std::basic_streambuf<Char> {
      Char written[64];

      Capture() { this->setp(written, written + sizeof written); }
      size_t size() const { return size_t(this->pptr() - written); }
    } capture;
    std::basic_ostream<Char> stream(&capture);
    manipulator(stream);
    if (!stream) detail::fail_domain("the manipulator writes too much");
    put_text({capture.written, capture.size()});
    flush();
    return *this;
  }

  /// Writes each value on a line of its own. An array of std::uint64_t is the quickest.
  template <class T>
  void lines(const T* values, size_t count) {
    if constexpr (std::is_same_v<T, u64>) {
      put_lines(values, count);
    } else {
      for (size_t i = 0; i < count; ++i) *this << values[i] << '\n';
    }
  }

  void flush() { detail::flush_standard_output(); }

 private:
  void put_text(std::string_view text) { detail::write_standard_output(text.data(), text.size(), text.size()); }

  void put_word(u64 value) {
    char digits[2 * detail::decimal_bytes]{};
    char* const end = digits + detail::decimal_bytes;
    const char* const start = detail::text::write_before(end, value);
    detail::write_standard_output(start, size_t(end - start), detail::decimal_bytes);
  }

  void put_wide(u128 value) {
    if (value >> 64 == 0) return put_word(u64(value));
    put_wide(value / 10);
    *this << char('0' + value % 10);
  }

  MODCOMB_NOINLINE void put_lines(const u64* values, size_t count) {
    constexpr size_t at_once = 256;
    char digits[(at_once + 1) * detail::decimal_bytes];
    char* const end = digits + sizeof digits;
    for (size_t done = 0; done < count; done += at_once) {
      const char* const start = detail::write_decimals(values + done, std::min(at_once, count - done), '\n', end);
      put_text({start, size_t(end - start)});
    }
  }
};

}  // namespace modcomb

#include "modcomb/detail/base/preamble/restore_macros.hpp"
