// Prime-power tables, after Granville's "Binomial coefficients modulo prime powers", made small and taken several
// digits at a step.
//
// Let G(x) = U(x) U(x / p) ... U(x / p^(t-1)), so that the unit of n! is G(n) G(n / p^t) G(n / p^2t) ... Take h with
// 2h >= e, and the period Q = p^(h + t - 1). Moving x by Q moves each factor of G by a multiple of p^h, whose square is
// 0 modulo q. So G is linear across periods, up to a sign s:
//
//   G(a Q + b) = s^a (G(b) + a slope(b)),   slope(b) = s G(Q + b) - G(b)
//
// and so is 1 / G. The slopes are multiples of p^h, so only a mod p^(e - h) counts. With h = e there are no slopes, and
// with t = 1 too this is Granville's table of p^e entries; with h = e / 2 the table is near the square root of that.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/methods/ratio.hpp"
#include "modcomb/simd/inverses.hpp"
#include "modcomb/simd/word_lanes.hpp"

namespace modcomb::detail {

struct GranvilleShape {
  unsigned step = 1;    ///< t.
  unsigned exact = 1;   ///< h.
  u64 entries = 0;      ///< Q, or fewer where only n < entries is served; 0 if there can be no such table.
  bool sloped = false;  ///< Whether h < e.

  /// Tables of this many entries stay in the second-level cache.
  static constexpr u64 cached_entries = 8192;
  static constexpr u64 max_entries = u64{1} << 28;

  /// For every n, with the longest step that stays in cache.
  static GranvilleShape for_all(u64 p, unsigned e, bool sloped) {
    GranvilleShape shape{1, sloped ? (e + 1) / 2 : e, 1, sloped};
    for (unsigned j = 0; j < shape.exact; ++j) {
      if (shape.entries > max_entries / p) return {};
      shape.entries *= p;
    }
    for (; shape.entries * p <= cached_entries; shape.entries *= p) ++shape.step;
    return shape;
  }

  /// The quicker of the two above, for a table that stays in cache.
  static GranvilleShape best_for_all(u64 p, unsigned e) {
    const GranvilleShape plain = for_all(p, e, false), sloped = for_all(p, e, e > 1);
    const bool cached = plain.entries != 0 && plain.entries <= 8 * cached_entries;
    return cached && 2 * plain.step >= sloped.step ? plain : sloped;
  }

  /// For n <= reach, in one step.
  static GranvilleShape up_to(u64 p, unsigned e, u64 reach) {
    return {std::max(1U, digit_count(reach, p)), e, reach < max_entries ? reach + 1 : 0, false};
  }

  /// The exponent of p in the period.
  unsigned period() const { return exact + step - 1; }
  /// The values kept for each b: G and 1 / G, each with its slope if there are any.
  u64 values() const { return entries * (sloped ? 4 : 2); }
};

template <class Ring>
class GranvilleTable {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  GranvilleTable(const Ring& ring, const Factor<Int>& factor, GranvilleShape shape, const auto& task)
      : ring_(ring), factor_(factor), shape_(shape), values_(shape.values()) {
    const size_t size = shape.values() / 2;
    Value *up = values_.data(), *down = up + size;
    fill_terms(down, size - 1);
    products_and_inverses(ring, up, down, size - 1, task);
    // Each factor of G(Q) is made of whole blocks of p^h' units, h' >= h, which Wilson's theorem gives modulo p^h.
    alternates_ = factor.p == 2 ? shape.exact == 2 : shape.step % 2 != 0;
    if (!shape.sloped) return;
    for (Value* base : {up, down}) {
      for (Value *value = base, *next = base + shape.entries; value != base + shape.entries; ++value, ++next) {
        *next = ring.from(ring.sub(alternates_ ? ring.sub({}, *next) : *next, *value));
      }
    }
  }

  const Ring& ring() const { return ring_; }
  const Factor<Int>& factor() const { return factor_; }
  const GranvilleShape& shape() const { return shape_; }
  /// Whether s is -1.
  bool alternates() const { return alternates_; }
  /// G(b), or its inverse, for each b.
  const Value* values(bool invert) const { return values_.data() + (invert ? values_.size() / 2 : 0); }

  /// Their slopes, put into the ring's form a second time: a product with a plain integer is then in that form.
  const Value* slopes(bool invert) const { return values(invert) + shape_.entries; }

  Int unit(const Expansion<Int>& expansion) const {
    const auto window = [&](size_t row, size_t begin, size_t width) {
      Int sum = 0;
      for (size_t j = begin + width; j-- > begin;) sum = sum * factor_.p + expansion.digit(row, j);
      return sum;
    };
    Value product = ring_.one();
    for (size_t j = 0; j < expansion.length(); j += shape_.step) {
      for (size_t row = 0; row < expansion.rows.size(); ++row) {
        const u64 b = saturate(window(row, j, shape_.period()));
        const auto a = static_cast<Value>(window(row, j + shape_.period(), factor_.e - shape_.exact));
        const Value& value = values(row != 0)[b];
        product = ring_.mul(product, shape_.sloped ? ring_.add(value, ring_.mul(a, slopes(row != 0)[b])) : value);
      }
      if (alternates_ && expansion.odd_carry(j + shape_.period())) product = ring_.sub({}, product);
    }
    return ring_.to(product);
  }

 private:
  /// terms[x - 1] = G(x) / G(x - 1): x without its factors p, or 1 if it has t or more of them.
  void fill_terms(Value* terms, size_t count) const {
    const u64 p = saturate(factor_.p);
    fill_progression(ring_, terms, count, ring_.one(), ring_.one());
    u64 multiple = 1;
    for (unsigned j = 1; j <= shape_.step && multiple <= count / p; ++j) {
      multiple *= p;
      Value quotient = ring_.one();
      for (u64 x = multiple; x <= count; x += multiple) {
        terms[x - 1] = quotient;
        if (j < shape_.step) quotient = ring_.add(quotient, ring_.one());
      }
    }
  }

  Ring ring_;
  Factor<Int> factor_;
  GranvilleShape shape_;
  Buffer<Value> values_;
  bool alternates_ = false;
};

}  // namespace modcomb::detail
