// Decimal text to words and back, for the command, Reader and Writer.
//
// The portable forms treat eight characters as one word. AVX2 also serves processors with AVX-512.
#pragma once

#include <algorithm>
#include <cstring>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/simd/isa.hpp"
#include "modcomb/detail/simd/vec.hpp"

namespace modcomb::detail {

/// find_non_digits may write this many positions past those it counts, and reads up to 63 bytes past its text.
inline constexpr size_t non_digit_slack = 64;

/// write_decimals needs (count + 1) times this many bytes for `count` values.
inline constexpr size_t decimal_bytes = 24;

namespace text {

inline constexpr u64 each_byte = 0x0101010101010101;
inline constexpr u64 ten_to_8 = 100'000'000;

/// Converts, either way, between a word in memory order and one whose lowest byte is the first character.
inline u64 in_text_order(u64 word) {
  return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

inline u64 load(const char* at) {
  u64 word;
  std::memcpy(&word, at, sizeof word);
  return in_text_order(word);
}

inline void store(char* at, u64 word) {
  word = in_text_order(word);
  std::memcpy(at, &word, sizeof word);
}

/// The top bit of each byte says that the character is not a digit. Adding 118 carries into it from 10 on.
inline u64 non_digit_bytes(const char* at) {
  const u64 x = load(at) ^ '0' * each_byte;
  return (((x & 127 * each_byte) + 118 * each_byte) | x) & 128 * each_byte;
}

/// Bit i says that at[i] is not a digit.
inline u64 non_digit_mask(const char* at) {
  u64 mask = 0;
  // The product gathers the eight top bits.
  for (unsigned i = 0; i < 64; i += 8) mask |= non_digit_bytes(at + i) * 0x2040810204081 >> 56 << i;
  return mask;
}

/// How many digits in a row start at `at`, or 24 if there are more.
inline size_t leading_digits(const char* at) {
  for (size_t i = 0; i < 24; i += 8) {
    if (const u64 others = non_digit_bytes(at + i)) return i + size_t(__builtin_ctzll(others)) / 8;
  }
  return 24;
}

inline int trailing_zeros(u64 x) { return x == 0 ? 64 : __builtin_ctzll(x); }

/// Lists the positions of the non-digits, and returns their number. They are written five at a time, so that the count
/// of rounds is easy on branch prediction (as in Langdale and Lemire's simdjson).
template <u64 (*Mask)(const char*)>
__attribute__((always_inline)) inline size_t list_non_digits(const char* text, size_t size, std::int32_t* out) {
  size_t found = 0;
  for (size_t at = 0; at < size; at += 64) {
    u64 mask = Mask(text + at);
    if (size - at < 64) mask &= (u64{1} << (size - at)) - 1;
    std::int32_t* next = out + found;
    found += static_cast<size_t>(__builtin_popcountll(mask));
    do {
#pragma GCC unroll 5
      for (int i = 0; i < 5; ++i, mask &= mask - 1) *next++ = static_cast<std::int32_t>(at) + trailing_zeros(mask);
    } while (mask != 0);
  }
  return found;
}

/// Entry 16 + n is the mask that keeps the digit values of a word's last n characters, for any n from -16 to 20.
struct DigitMasks {
  u64 masks[37]{};

  constexpr DigitMasks() {
    for (size_t n = 1; n <= 20; ++n) masks[16 + n] = 15 * each_byte << (n < 8 ? 64 - 8 * n : 0);
  }

  constexpr u64 operator[](size_t i) const { return masks[i]; }
};
inline constexpr DigitMasks last_digits;

/// The value of the digits that `mask` keeps of the eight characters before `end`. Each product joins neighbours.
inline u64 value_before(const char* end, u64 mask) {
  u64 x = load(end - 8) & mask;
  x = (x * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
  x = (x * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
  return x * (u64{10'000} << 32 | 1) >> 32;
}

/// Reads the `length` digits before `end` into `value`. Returns false unless there are 1 to 20 and they fit a word.
inline bool read_before(const char* end, size_t length, u64& value) {
  if (length - 1 >= 20) return false;
  value = value_before(end, last_digits[16 + length]);
  if (__builtin_expect(length <= 8, 1)) return true;
  value += value_before(end - 8, last_digits[8 + length]) * ten_to_8;
  u64 top = value_before(end - 16, last_digits[length]);
  return !__builtin_mul_overflow(top, ten_to_8 * ten_to_8, &top) && !__builtin_add_overflow(value, top, &value);
}

/// The eight digits of x < 10^8, one a byte. Each round halves the groups, and divides by multiplying.
inline u64 digits_of(u64 x) {
  u64 high = x / 10'000;
  x = high | (x - high * 10'000) << 32;
  high = (x * 5243 >> 19) & 0x0000007f0000007f;
  x = high | (x - high * 100) << 16;
  high = (x * 103 >> 10) & 0x000f000f000f000f;
  return high | (x - high * 10) << 8;
}

/// Writes x in decimal so that it ends at `end`, and returns its start. Leading zeros may be written before the start,
/// where the next number will overwrite them.
inline char* write_before(char* end, u64 x) {
  for (; x >= ten_to_8; x /= ten_to_8, end -= 8) store(end - 8, digits_of(x % ten_to_8) + '0' * each_byte);
  const u64 digits = x < 10 ? x << 56 : digits_of(x);
  store(end - 8, digits + '0' * each_byte);
  return end - 8 + __builtin_ctzll(digits | u64{1} << 56) / 8;
}

#ifdef __x86_64__
#define MODCOMB_TEXT_AVX2 __attribute__((target("avx2,bmi,popcnt")))
// Marks a function that takes or returns a vector. MinGW moves such values as if its stack were aligned to 32 bytes,
// which it is not (GCC bug 54412), so no call may be left, even at -O0.
#define MODCOMB_TEXT_STEP MODCOMB_TEXT_AVX2 __attribute__((always_inline))

inline bool use_avx2() { return active_isa() >= Isa::avx2 && __builtin_cpu_supports("bmi"); }

// The built-in functions below are the ones that GCC and Clang share, and these are the types that they take.
using Bytes = char __attribute__((vector_size(32)));
using SignedBytes = signed char __attribute__((vector_size(32)));
using Shorts = short __attribute__((vector_size(32)));
using Ints = int __attribute__((vector_size(32)));
using Longs = long long __attribute__((vector_size(32)));
// The unsigned vectors wrap around, and shift in zeros.
using Chars = unsigned char __attribute__((vector_size(32)));
using Halves = unsigned short __attribute__((vector_size(32)));
using Words = unsigned __attribute__((vector_size(32)));
using Quads = unsigned long long __attribute__((vector_size(32)));

MODCOMB_TEXT_STEP inline Quads load_quads(const void* from) {
  Quads x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

/// Bit i says that byte i of x is above `bound`, as signed numbers.
MODCOMB_TEXT_STEP inline u32 bytes_above(Quads x, signed char bound) {
  return u32(__builtin_ia32_pmovmskb256(Bytes(SignedBytes(x) > bound)));
}

MODCOMB_TEXT_AVX2 inline u64 non_digit_mask_avx2(const char* at) {
  u64 mask = 0;
  for (unsigned i = 0; i < 64; i += 32) {
    // The sum moves the digits to the ten lowest signed values.
    mask |= u64{bytes_above(Quads(Chars(load_quads(at + i)) + (128 - '0')), -119)} << i;
  }
  return mask;
}

MODCOMB_TEXT_AVX2 inline size_t list_non_digits_avx2(const char* text, size_t size, std::int32_t* out) {
  return list_non_digits<non_digit_mask_avx2>(text, size, out);
}

MODCOMB_TEXT_STEP inline bool none(Quads x) { return __builtin_ia32_ptestz256(Longs(x), Longs(x)) != 0; }

/// All ones in each lane that is above `bound`, as signed numbers.
MODCOMB_TEXT_STEP inline Quads lanes_above(Quads x, long long bound) { return Quads(Longs(x) > bound); }

/// The low half of each lane times `factor`.
MODCOMB_TEXT_STEP inline Quads low_times(Quads x, u32 factor) {
  return Quads(__builtin_ia32_pmuludq256(Ints(x), Ints(Quads{} + factor)));
}

/// The high half of each 16-bit product.
MODCOMB_TEXT_STEP inline Halves high_times(Halves x, Shorts factors) {
  return Halves(__builtin_ia32_pmulhuw256(Shorts(x), factors));
}

MODCOMB_TEXT_STEP inline Ints spread(const void* from) {
  u64 word;
  std::memcpy(&word, from, sizeof word);
  return Ints(Quads{} + word);
}

/// The words at four addresses. Four loads and three blends take less time than the gather instruction.
MODCOMB_TEXT_STEP inline Quads words_at(const void* a, const void* b, const void* c, const void* d) {
  const Ints low = __builtin_ia32_pblendd256(spread(a), spread(b), 0x0c);
  const Ints high = __builtin_ia32_pblendd256(spread(c), spread(d), 0xc0);
  return Quads(__builtin_ia32_pblendd256(low, high, 0xf0));
}

/// The decimal value of each lane's eight characters, ignoring the lane's lowest `dropped` bits. A negative `dropped`
/// ignores none.
MODCOMB_TEXT_STEP inline Quads values_of(Quads characters, Quads dropped) {
  const Ints shift = Ints(dropped);
  const Quads kept = Quads(__builtin_ia32_psllv4di(Longs(Bytes{} + 15), Longs(shift > 0 ? shift : Ints{})));
  const Shorts pairs = __builtin_ia32_pmaddubsw256(Bytes(characters & kept), Bytes(Shorts{} + (1 << 8 | 10)));
  const Quads fours = Quads(__builtin_ia32_pmaddwd256(pairs, Shorts(Ints{} + (1 << 16 | 100))));
  return low_times(fours, 10'000) + (fours >> 32);
}

/// read_decimals, four numbers at a time. It stops before any four that the scalar code must check, and returns how
/// many it read.
MODCOMB_TEXT_AVX2 inline size_t read_fours_avx2(const char* text, const std::int32_t* ends, size_t stride, size_t count,
                                                char follower, u64* values) {
  size_t i = 0;
  for (; i + 4 <= count; i += 4, ends += 4 * stride) {
    const auto characters = [&](int back) MODCOMB_TEXT_STEP {
      const char* const from = text - back;
      return words_at(from + ends[0], from + ends[stride], from + ends[2 * stride], from + ends[3 * stride]);
    };
    // `size` is in bits and counts the follower, which shares a word with the last seven digits.
    const Quads bounds = words_at(ends - 1, ends + stride - 1, ends + 2 * stride - 1, ends + 3 * stride - 1);
    const Quads size = low_times((bounds >> 32) - bounds, 8);
    const Quads last = characters(7);
    const Quads wrong = ((last >> 56) ^ u64(follower)) | Quads(size == 8);
    Quads value = values_of(last << 8, 72 - size);
    if (!none(wrong | lanes_above(size, 64))) {
      const Quads middle = values_of(characters(15), 128 - size);
      const Quads first = values_of(characters(23), 192 - size);
      // 2^64 is about 18446.7 * 10^15, so a number fits a word if its digits above the last 15 are at most 18445.
      if (!none(wrong | lanes_above(first, 18'445) | lanes_above(size, 168))) break;
      const Quads top = low_times(low_times(first, 3125), 9'765'625);  // 5^15
      value += low_times(middle, 10'000'000) + (top << 15);
    }
    std::memcpy(values + i, &value, sizeof value);
  }
  return i;
}

/// Each 16-bit lane holds a number below 100, and gets its two digits.
MODCOMB_TEXT_STEP inline Quads digit_pairs(Quads x) {
  return Quads((Halves(x) << 8) - high_times(Halves(x), Shorts{} + 6554) * (10 * 256 - 1));
}

/// Writes one half of `characters` so that it ends at `end`, and returns where its text starts. `shown` has a bit for
/// each byte of both halves, and the half's lowest set bit marks that start.
MODCOMB_TEXT_STEP inline char* put_half(char* end, Quads characters, unsigned half, u32 shown) {
  using Pair = unsigned long long __attribute__((vector_size(16)));
  const Pair pair = Pair(half == 0 ? __builtin_ia32_extract128i256(Longs(characters), 0)
                                   : __builtin_ia32_extract128i256(Longs(characters), 1));
  std::memcpy(end - 16, &pair, 16);
  return end - 16 + __builtin_ia32_tzcnt_u32(shown >> 16 * half);
}

inline constexpr size_t write_round = 64;

/// Writes `write_round` values, if all are below 2^32; otherwise returns null. Three short loops overlap better than
/// one long chain of products.
MODCOMB_TEXT_AVX2 inline char* write_round_avx2(const u64* values, char separator, char* end) {
  constexpr size_t vectors = write_round / 4;
  Quads high[vectors];
  Quads low[vectors];
  Quads all{};
  for (size_t i = 0; i < vectors; ++i) {
    const Quads x = load_quads(values + 4 * i);
    const Quads top = low_times(x, 1'441'151'881) >> 57;    // x / 10^8
    const Quads upper = low_times(x, 3'518'437'209) >> 45;  // x / 10^4
    // The two groups of four digits fit 16 bits, so the products need no more.
    low[i] = Quads(Halves(upper | x << 32) - Halves(top | upper << 32) * Halves(Ints{} + 10'000));
    high[i] = top << 48;
    all |= x;
  }
  if (!none(all >> 32)) return nullptr;
  for (size_t i = 0; i < vectors; ++i) {
    const Halves hundreds = high_times(Halves(low[i]), Shorts(Ints{} + 5243)) >> 3;
    const Halves units = Halves(low[i]) - hundreds * Halves(Ints{} + 100);
    low[i] = digit_pairs(Quads(hundreds) | Quads(Words(units) << 16));
    high[i] = digit_pairs(high[i]);
  }
  const u64 separators = u64(separator ^ '0') << 56;
  for (size_t i = vectors; i-- > 0;) {
    // Fifteen digits and the separator for each of values 0 and 2, and of 1 and 3.
    const Quads front = (high[i] >> 8 | low[i] << 56) ^ '0' * each_byte;
    const Quads back = (low[i] >> 8 | separators) ^ '0' * each_byte;
    const Quads even = MODCOMB_SHUFFLE(front, back, 0, 4, 2, 6);
    const Quads odd = MODCOMB_SHUFFLE(front, back, 1, 5, 3, 7);
    const u32 even_shown = bytes_above(even, '0') | 0x40004000;
    const u32 odd_shown = bytes_above(odd, '0') | 0x40004000;
    end = put_half(end, odd, 1, odd_shown);
    end = put_half(end, even, 1, even_shown);
    end = put_half(end, odd, 0, odd_shown);
    end = put_half(end, even, 0, even_shown);
  }
  return end;
}
#endif

}  // namespace text

/// Lists the positions of the bytes that are not digits, and returns their number.
inline size_t find_non_digits(const char* text, size_t size, std::int32_t* out) {
#ifdef __x86_64__
  if (text::use_avx2()) return text::list_non_digits_avx2(text, size, out);
#endif
  return text::list_non_digits<text::non_digit_mask>(text, size, out);
}

/// Reads up to `count` numbers into `values`; number i lies between the positions ends[i * stride - 1] and ends[i *
/// stride]. Returns how many in a row are followed by `follower`, have 1 to 20 digits and fit a word. Reads up to 24
/// bytes before the text.
inline size_t read_decimals(const char* text, const std::int32_t* ends, size_t stride, size_t count, char follower,
                            u64* values) {
  for (size_t i = 0; i < count;) {
    size_t one_by_one = count;
#ifdef __x86_64__
    if (text::use_avx2()) {
      i += text::read_fours_avx2(text, ends + i * stride, stride, count - i, follower, values + i);
      one_by_one = std::min(count, i + 4);
    }
#endif
    for (; i < one_by_one; ++i) {
      const char* const end = text + ends[i * stride];
      const size_t length = static_cast<u32>(ends[i * stride] - (ends - 1)[i * stride] - 1);
      if (*end != follower || !text::read_before(end, length, values[i])) return i;
    }
  }
  return count;
}

/// Writes each value and a separator, so that the text ends at `end`, and returns its start.
inline char* write_decimals(const u64* values, size_t count, char separator, char* end) {
#ifdef __x86_64__
  for (; count >= text::write_round && text::use_avx2(); count -= text::write_round) {
    char* const start = text::write_round_avx2(values + count - text::write_round, separator, end);
    if (start == nullptr) break;
    end = start;
  }
#endif
  while (count > 0) {
    *--end = separator;
    end = text::write_before(end, values[--count]);
  }
  return end;
}

}  // namespace modcomb::detail
