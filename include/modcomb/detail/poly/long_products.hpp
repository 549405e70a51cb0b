// Products of long integers, for the remainder tree, without GMP. Where one factor is short they go by rows, as in
// schoolbook multiplication. Otherwise they go through convolution.hpp, in O(n log n) for n words.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/base/word_packer.hpp"
#include "modcomb/detail/poly/middle_product.hpp"

namespace modcomb::detail {

/// A long integer: lowest word first, with no zero word at the top.
using Natural = std::vector<u64>;

/// Words of an integer that something else holds.
struct Digits {
  const u64* words;
  size_t size;

  Digits(const u64* first, size_t count) : words(first), size(count) {}
  Digits(const Natural& x) : words(x.data()), size(x.size()) {}

  Digits low(size_t count) const { return {words, std::min(size, count)}; }
};

inline void trim(Natural& x) {
  while (x.size() != 0 && x.back() == 0) x.resize(x.size() - 1);
}

/// A copy of x, padded with zero words to `size` if that is larger.
inline Natural copy_of(Digits x, size_t size = 0) {
  Natural copy(std::max(size, x.size));
  if (x.size != 0) std::copy_n(x.words, x.size, copy.data());
  return copy;
}

/// Adds `carry` at sum[at], modulo 2^(64 size).
inline void add_carry(u64* sum, size_t size, size_t at, u128 carry) {
  for (; carry != 0 && at < size; ++at) {
    const u128 low = u128{sum[at]} + static_cast<u64>(carry);
    sum[at] = static_cast<u64>(low);
    carry = (carry >> 64) + (low >> 64);
  }
}

/// Adds x * factor to `sum`, modulo 2^(64 size).
inline void add_row(u64* sum, size_t size, Digits x, u64 factor) {
  const size_t count = std::min(size, x.size);
  u64 carry = 0;
#pragma GCC unroll 4
  for (size_t i = 0; i < count; ++i) {
    const u128 product = u128{x.words[i]} * factor;
    u64 low = static_cast<u64>(product);
    u64 high = static_cast<u64>(product >> 64);
    high += __builtin_add_overflow(low, sum[i], &low);
    high += __builtin_add_overflow(low, carry, &low);
    sum[i] = low;
    carry = high;
  }
  add_carry(sum, size, count, carry);
}

inline void multiply_by_word(Natural& x, u64 factor) {
  if (const u64 carry = scale_words(x.data(), x.size(), factor)) x.push_back(carry);
}

/// Divides x in place by an odd divisor of it. Each word of the quotient is the one that clears the lowest word left.
inline void divide_exactly(Natural& x, u64 divisor) {
  const u64 inverse = word_inverse(divisor);
  u64 borrow = 0;
  for (u64& word : x) {
    const bool short_of = word < borrow;
    word = (word - borrow) * inverse;
    borrow = static_cast<u64>(u128{word} * divisor >> 64) + short_of;
  }
  trim(x);
}

/// Multiplies long integers, with one thread's work space. Several of these may share one Convolution.
class LongProducts {
 public:
  /// A factor that is ready for many products. It does not own its words.
  struct Factor {
    Digits digits{nullptr, 0};
    Convolution::Fixed fixed{};  ///< Of size 0 where the products go by rows.
  };

  /// A product with a factor of fewer words goes by rows.
  static constexpr size_t min_transformed = 64;

  /// The size of the shortest transform that holds `terms` words.
  static size_t size_for(size_t terms) { return std::max(Ntt::min_size, size_t{1} << bit_length(terms - 1)); }

  /// Transforms that serve wherever the shorter factor has at most `words` words.
  static Convolution transforms_for(size_t words) { return {max_u64, size_for(2 * words)}; }

  /// The products run on the task's threads and can be cancelled through it, but report no progress.
  LongProducts(const Convolution& transforms, const Task& task) : transforms_(transforms), task_(task.part(0, 1)) {
    u128 weight = 1;
    for (size_t f = 0; f < max_primes; ++f) {
      weights_[f] = weight;
      weight *= transforms.field(f).m;
    }
  }

  /// Makes x ready for `uses` products by numbers of about `other` words, with the transform size that costs least.
  void prepare(Factor& factor, Digits x, size_t other, size_t uses = 1) const {
    factor.digits = x;
    factor.fixed.size = 0;
    if (std::min(x.size, other) < min_transformed) return;
    size_t best = 0;
    size_t least = ~size_t{0};
    for (size_t size = size_for(x.size + 1); size <= transforms_.max_size(); size *= 2) {
      const size_t pieces = (other + size - x.size) / (size - x.size + 1);
      const size_t cost = size * (2 + 5 * uses * pieces);
      if (cost < least) best = size;
      least = std::min(least, cost);
      if (pieces == 1) break;
    }
    if (best != 0) prepare_at_size(factor, x, best);
  }

  /// Makes x ready for products by transforms of `size` words, a power of two that is at least as long as x.
  void prepare_at_size(Factor& factor, Digits x, size_t size) const {
    factor.digits = x;
    transforms_.fix(factor.fixed, Source{x.words}, x.size, size, task_for(size));
  }

  /// A number of size + 2 words that is x * factor modulo 2^(64 size) - 1, at half the cost of the whole product. The
  /// size is that of prepare_at_size. It is at least that of x, and at most half that of the longest transform.
  Natural wrapped_product(Digits x, const Factor& factor) {
    const size_t size = factor.fixed.size;
    Natural result(size + 2);
    u32* const residues = transforms_.cycle(factor.fixed, Source{x.words}, x.size, scratch_, task_for(size));
    add_terms(result.data(), result.size(), residues, size, size);
    return result;
  }

  /// Adds x * factor to `sum`, modulo 2^(64 size).
  void add_product(u64* sum, size_t size, Digits x, const Factor& factor) {
    const Convolution::Fixed& fixed = factor.fixed;
    x = x.low(size);
    if (fixed.size == 0) {
      const bool swapped = x.size > factor.digits.size;
      const Digits rows = swapped ? factor.digits.low(size) : x;
      for (size_t i = 0; i < rows.size; ++i) add_row(sum + i, size - i, swapped ? x : factor.digits, rows.words[i]);
      return;
    }
    const size_t piece = fixed.size - fixed.terms + 1;
    for (size_t at = 0; at < x.size; at += piece) {
      const size_t length = std::min(piece, x.size - at);
      u32* const residues = transforms_.cycle(fixed, Source{x.words + at}, length, scratch_, task_for(fixed.size));
      add_terms(sum + at, size - at, residues, fixed.size, std::min(size - at, length + fixed.terms - 1));
    }
  }

  /// a b modulo 2^(64 size), with that many words.
  Natural low_product(Digits a, Digits b, size_t size) {
    if (a.size < b.size) return low_product(b, a, size);
    Natural result(size);
    prepare(spare_, b.low(size), std::min(a.size, size));
    add_product(result.data(), size, a, spare_);
    return result;
  }

  Natural product(Digits a, Digits b) {
    Natural result = low_product(a, b, a.size + b.size);
    trim(result);
    return result;
  }

  /// The product of factors first .. end - 1, by a product tree. multiply(i, product) multiplies `product` by factor i.
  Natural product_of(size_t first, size_t end, Callback<void(size_t, Natural&)> multiply) {
    if (end - first > 16) {
      const size_t middle = (first + end) / 2;
      return product(product_of(first, middle, multiply), product_of(middle, end, multiply));
    }
    Natural result;
    result.reserve(16);
    result.push_back(1);
    for (size_t i = first; i < end; ++i) multiply(i, result);
    return result;
  }

 private:
  struct Source {
    const u64* words;

    void operator()(const Montgomery<u32>& field, size_t count, u32 scale, u32* to) const {
      load_words(field, words, count, scale, to);
    }
  };

  Task task_for(size_t size) const { return size < 16384 ? task_.alone() : task_; }

  /// Adds the first `count` terms of a result of Convolution::cycle to `sum`. Term i stands at index -i. A term is
  /// below 2^153, so a column and its carry fit two words each.
  void add_terms(u64* sum, size_t size, u32* residues, size_t stride, size_t count) const {
    constexpr size_t cached_terms = 1024;
    u128 carry = 0;
    for (size_t done = 0; done < count;) {
      const size_t length = done == 0 ? 1 : std::min(cached_terms, count - done);
      u32* const first = done == 0 ? residues : residues + stride - done - length + 1;
      transforms_.to_digits(first, stride, length);
      for (const u32* digit = first + length; digit-- != first; ++done) {
        const u64 third = digit[3 * stride];
        const u64 fourth = digit[4 * stride];
        u128 low = u128{digit[2 * stride]} * static_cast<u64>(weights_[2]) + sum[done] + carry;
        low += digit[0] + digit[stride] * static_cast<u64>(weights_[1]);
        low += u128{third} * static_cast<u64>(weights_[3]) + u128{fourth} * static_cast<u64>(weights_[4]);
        sum[done] = static_cast<u64>(low);
        carry = u128{fourth} * static_cast<u64>(weights_[4] >> 64) + (low >> 64) +
                third * static_cast<u64>(weights_[3] >> 64);
      }
    }
    add_carry(sum, size, count, carry);
  }

  const Convolution& transforms_;
  Task task_;
  u128 weights_[max_primes];  ///< Entry f is the product of the primes before prime f.
  Buffer<u32> scratch_;
  Factor spare_;
};

}  // namespace modcomb::detail
