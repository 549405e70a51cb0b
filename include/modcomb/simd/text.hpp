// Decimal text to words and back, for the command. The library does not include this file.
//
// The portable forms treat eight characters as one word. AVX2 also serves processors with AVX-512.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "modcomb/base/integers.hpp"
#include "modcomb/simd/isa.hpp"

namespace modcomb::detail {

/// find_non_digits may write this many positions past those it counts, and reads up to 63 bytes past its text.
inline constexpr size_t non_digit_slack = 64;

/// write_decimals needs this many bytes for each value, and as many again once.
inline constexpr size_t decimal_bytes = 24;

namespace text {

inline constexpr u64 each_byte = 0x0101010101010101;
inline constexpr u64 ten_to_8 = 100'000'000;

/// Between a word in memory and one whose lowest byte is the first character.
inline u64 in_text_order(u64 word) {
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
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

/// Bit i says that at[i] is not a digit.
inline u64 non_digit_mask(const char* at) {
  u64 mask = 0;
  for (unsigned i = 0; i < 64; i += 8) {
    // Adding 118 carries into a byte's top bit from 10 on, and the product gathers the eight top bits.
    const u64 x = load(at + i) ^ '0' * each_byte;
    mask |= ((((x & 127 * each_byte) + 118 * each_byte) | x) & 128 * each_byte) * 0x2040810204081 >> 56 << i;
  }
  return mask;
}

/// Writes positions in fixed rounds, whose number branch prediction can learn (Langdale and Lemire's simdjson).
template <u64 (*Mask)(const char*)>
__attribute__((always_inline)) inline size_t list_non_digits(const char* text, size_t size, std::int32_t* out) {
  size_t found = 0;
  for (size_t at = 0; at < size; at += 64) {
    u64 mask = Mask(text + at);
    if (size - at < 64) mask &= (u64{1} << (size - at)) - 1;
    std::int32_t* next = out + found;
    found += static_cast<size_t>(std::popcount(mask));
    do {
#pragma GCC unroll 5
      for (int i = 0; i < 5; ++i, mask &= mask - 1) *next++ = static_cast<std::int32_t>(at) + std::countr_zero(mask);
    } while (mask != 0);
  }
  return found;
}

/// Entry 16 + n keeps the values of a word's last n characters, for any n from -16 to 20.
inline constexpr auto last_digits = [] {
  std::array<u64, 37> masks{};
  for (size_t n = 1; n <= 20; ++n) masks[16 + n] = 15 * each_byte << (n < 8 ? 64 - 8 * n : 0);
  return masks;
}();

/// The value of the digits that `mask` keeps of the eight characters before `end`. Each product joins neighbours.
inline u64 value_before(const char* end, u64 mask) {
  u64 x = load(end - 8) & mask;
  x = (x * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
  x = (x * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
  return x * (u64{10'000} << 32 | 1) >> 32;
}

/// Whether the `length` digits before `end` are 1 to 20 and fit `value`.
inline bool read_before(const char* end, size_t length, u64& value) {
  if (length - 1 >= 20) return false;
  value = value_before(end, last_digits[16 + length]);
  if (length <= 8) [[likely]]
    return true;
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

/// Writes x to end at `end`, and returns its start. Leading zeros land before that, where the next number goes.
inline char* write_before(char* end, u64 x) {
  for (; x >= ten_to_8; x /= ten_to_8, end -= 8) store(end - 8, digits_of(x % ten_to_8) + '0' * each_byte);
  const u64 digits = x < 10 ? x << 56 : digits_of(x);
  store(end - 8, digits + '0' * each_byte);
  return end - 8 + std::countr_zero(digits | u64{1} << 56) / 8;
}

#ifdef __x86_64__
#define MODCOMB_TEXT_AVX2 __attribute__((target("avx2,bmi,popcnt")))

inline bool use_avx2() { return active_isa() >= Isa::avx2 && __builtin_cpu_supports("bmi"); }

MODCOMB_TEXT_AVX2 inline u64 non_digit_mask_avx2(const char* at) {
  u64 mask = 0;
  for (unsigned i = 0; i < 64; i += 32) {
    // The sum moves the digits to the ten lowest signed values.
    const __m256i x = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at + i));
    const __m256i others = _mm256_cmpgt_epi8(_mm256_add_epi8(x, _mm256_set1_epi8(128 - '0')), _mm256_set1_epi8(-119));
    mask |= u64{static_cast<u32>(_mm256_movemask_epi8(others))} << i;
  }
  return mask;
}

MODCOMB_TEXT_AVX2 inline size_t list_non_digits_avx2(const char* text, size_t size, std::int32_t* out) {
  return list_non_digits<non_digit_mask_avx2>(text, size, out);
}

MODCOMB_TEXT_AVX2 inline __m256i lanes_of(std::int64_t x) { return _mm256_set1_epi64x(x); }

MODCOMB_TEXT_AVX2 inline bool none(__m256i x) { return _mm256_testz_si256(x, x) != 0; }

MODCOMB_TEXT_AVX2 inline __m256i spread(const void* word) {
  return _mm256_broadcastq_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(word)));
}

/// Four loads and three blends take less time than the gather instruction.
MODCOMB_TEXT_AVX2 inline __m256i words_at(const void* a, const void* b, const void* c, const void* d) {
  return _mm256_blend_epi32(_mm256_blend_epi32(spread(a), spread(b), 0x0c),
                            _mm256_blend_epi32(spread(c), spread(d), 0xc0), 0xf0);
}

/// The value of each lane's characters, less its lowest `dropped` bits, or of all where that is negative.
MODCOMB_TEXT_AVX2 inline __m256i values_of(__m256i characters, __m256i dropped) {
  const __m256i kept = _mm256_sllv_epi64(_mm256_set1_epi8(15), _mm256_max_epi32(dropped, _mm256_setzero_si256()));
  const __m256i pairs = _mm256_maddubs_epi16(_mm256_and_si256(characters, kept), _mm256_set1_epi16(1 << 8 | 10));
  const __m256i fours = _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 100));
  return _mm256_add_epi64(_mm256_mul_epu32(fours, lanes_of(10'000)), _mm256_srli_epi64(fours, 32));
}

/// As read_decimals, four at a time. It stops short of any four that need a closer look.
MODCOMB_TEXT_AVX2 inline size_t read_fours_avx2(const char* text, const std::int32_t* ends, size_t stride, size_t count,
                                                char follower, u64* values) {
  size_t i = 0;
  for (; i + 4 <= count; i += 4, ends += 4 * stride) {
    const auto characters = [&](int back) MODCOMB_TEXT_AVX2 {
      const char* const from = text - back;
      return words_at(from + ends[0], from + ends[stride], from + ends[2 * stride], from + ends[3 * stride]);
    };
    // In bits, and with the follower: it shares a word with the last seven digits.
    const __m256i bounds = words_at(ends - 1, ends + stride - 1, ends + 2 * stride - 1, ends + 3 * stride - 1);
    const __m256i size = _mm256_mul_epu32(_mm256_sub_epi32(_mm256_srli_epi64(bounds, 32), bounds), lanes_of(8));
    const __m256i last = characters(7);
    __m256i wrong = _mm256_or_si256(_mm256_xor_si256(_mm256_srli_epi64(last, 56), lanes_of(follower)),
                                    _mm256_cmpeq_epi64(size, lanes_of(8)));
    __m256i value = values_of(_mm256_slli_epi64(last, 8), _mm256_sub_epi64(lanes_of(72), size));
    if (!none(_mm256_or_si256(wrong, _mm256_cmpgt_epi64(size, lanes_of(64))))) {
      const __m256i middle = values_of(characters(15), _mm256_sub_epi64(lanes_of(128), size));
      const __m256i first = values_of(characters(23), _mm256_sub_epi64(lanes_of(192), size));
      // 2^64 is 18446.7 10^15.
      wrong = _mm256_or_si256(wrong, _mm256_cmpgt_epi64(first, lanes_of(18'445)));
      if (!none(_mm256_or_si256(wrong, _mm256_cmpgt_epi64(size, lanes_of(21 * 8))))) break;
      const __m256i top = _mm256_mul_epu32(_mm256_mul_epu32(first, lanes_of(3125)), lanes_of(9'765'625));  // 5^15
      value = _mm256_add_epi64(value, _mm256_mul_epu32(middle, lanes_of(10'000'000)));
      value = _mm256_add_epi64(value, _mm256_slli_epi64(top, 15));
    }
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(values + i), value);
  }
  return i;
}

/// Each 16-bit lane holds a number below 100, and gets its two digits.
MODCOMB_TEXT_AVX2 inline __m256i digit_pairs(__m256i x) {
  const __m256i tens = _mm256_mulhi_epu16(x, _mm256_set1_epi16(6554));
  return _mm256_sub_epi16(_mm256_slli_epi16(x, 8), _mm256_mullo_epi16(tens, _mm256_set1_epi16(10 * 256 - 1)));
}

inline constexpr size_t write_round = 64;

/// Writes `write_round` values, if all are below 2^32; otherwise returns null. Three short loops overlap better than
/// one long chain of products.
MODCOMB_TEXT_AVX2 inline char* write_round_avx2(const u64* values, char separator, char* end) {
  constexpr size_t vectors = write_round / 4;
  __m256i high[vectors], low[vectors], all = _mm256_setzero_si256();
  for (size_t i = 0; i < vectors; ++i) {
    const __m256i x = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(values + 4 * i));
    const __m256i top = _mm256_srli_epi64(_mm256_mul_epu32(x, lanes_of(1'441'151'881)), 57);    // x / 10^8
    const __m256i upper = _mm256_srli_epi64(_mm256_mul_epu32(x, lanes_of(3'518'437'209)), 45);  // x / 10^4
    const __m256i both = _mm256_or_si256(upper, _mm256_slli_epi64(x, 32));
    const __m256i above = _mm256_or_si256(top, _mm256_slli_epi64(upper, 32));
    // The two groups of four digits fit 16 bits, so the products need no more.
    low[i] = _mm256_sub_epi16(both, _mm256_mullo_epi16(above, _mm256_set1_epi32(10'000)));
    high[i] = _mm256_slli_epi64(top, 48);
    all = _mm256_or_si256(all, x);
  }
  if (!none(_mm256_srli_epi64(all, 32))) return nullptr;
  for (size_t i = 0; i < vectors; ++i) {
    const __m256i hundreds = _mm256_srli_epi16(_mm256_mulhi_epu16(low[i], _mm256_set1_epi32(5243)), 3);
    const __m256i units = _mm256_sub_epi16(low[i], _mm256_mullo_epi16(hundreds, _mm256_set1_epi32(100)));
    low[i] = digit_pairs(_mm256_or_si256(hundreds, _mm256_slli_epi32(units, 16)));
    high[i] = digit_pairs(high[i]);
  }
  const __m256i zeros = _mm256_set1_epi8('0');
  const __m256i separators = _mm256_set1_epi8(static_cast<char>(separator ^ '0'));
  for (size_t i = vectors; i-- > 0;) {
    // Fifteen digits and the separator for each of values 0 and 2, and of 1 and 3.
    const __m256i even =
        _mm256_xor_si256(_mm256_alignr_epi8(separators, _mm256_unpacklo_epi64(high[i], low[i]), 1), zeros);
    const __m256i odd =
        _mm256_xor_si256(_mm256_alignr_epi8(separators, _mm256_unpackhi_epi64(high[i], low[i]), 1), zeros);
    const u32 even_shown = static_cast<u32>(_mm256_movemask_epi8(_mm256_cmpgt_epi8(even, zeros))) | 0x40004000;
    const u32 odd_shown = static_cast<u32>(_mm256_movemask_epi8(_mm256_cmpgt_epi8(odd, zeros))) | 0x40004000;
    const auto put = [&](__m128i characters, u32 shown) MODCOMB_TEXT_AVX2 {
      _mm_storeu_si128(reinterpret_cast<__m128i*>(end - 16), characters);
      end += std::ptrdiff_t{_tzcnt_u32(shown)} - 16;
    };
    put(_mm256_extracti128_si256(odd, 1), odd_shown >> 16);
    put(_mm256_extracti128_si256(even, 1), even_shown >> 16);
    put(_mm256_castsi256_si128(odd), odd_shown);
    put(_mm256_castsi256_si128(even), even_shown);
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

/// Number i lies between the positions ends[i * stride - 1] and ends[i * stride]. Returns how many in a row are
/// followed by `follower`, have 1 to 20 digits and fit a word. Reads up to 24 bytes before the text.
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
