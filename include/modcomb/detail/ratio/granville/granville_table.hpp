// Part of `granville`: the table itself. It is that of Granville's "Binomial coefficients modulo prime powers", made
// smaller and read several digits at a step.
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

#include <algorithm>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/simd/inverses.hpp"
#include "modcomb/detail/simd/word_lanes.hpp"

namespace modcomb::detail {

struct GranvilleShape {
  unsigned step = 1;    ///< t: the digits that one look-up covers.
  unsigned exact = 1;   ///< h: across a period, G changes only by its sign modulo p^h.
  u64 entries = 0;      ///< Q, or fewer where only n < entries is served; 0 if there can be no such table.
  bool sloped = false;  ///< Whether h < e.

  /// Tables of this many entries stay in the second-level cache.
  static constexpr u64 cached_entries = 8192;
  static constexpr u64 max_entries = u64{1} << 28;

  /// A shape for every n, with the longest step that keeps within `wanted_entries`, or else with a step of 1.
  static GranvilleShape for_all(u64 p, unsigned e, bool sloped, u64 wanted_entries = cached_entries) {
    GranvilleShape shape{1, sloped ? (e + 1) / 2 : e, 1, sloped};
    for (unsigned j = 0; j < shape.exact; ++j) {
      if (shape.entries > max_entries / p) return {};
      shape.entries *= p;
    }
    for (; shape.entries * p <= wanted_entries; shape.entries *= p) ++shape.step;
    return shape;
  }

  /// The quicker of the shapes for every n, with slopes and without. The one without must stay in cache.
  static GranvilleShape best_for_all(u64 p, unsigned e) {
    const GranvilleShape plain = for_all(p, e, false);
    const GranvilleShape sloped = for_all(p, e, e > 1);
    const bool cached = plain.entries != 0 && plain.entries <= 8 * cached_entries;
    return cached && 2 * plain.step >= sloped.step ? plain : sloped;
  }

  /// A shape that serves only n <= reach, and takes all its digits in one step.
  static GranvilleShape up_to(u64 p, unsigned e, u64 reach) {
    return {std::max(1U, digit_count(reach, p)), e, reach < max_entries ? reach + 1 : 0, false};
  }

  /// The exponent of p in the period.
  unsigned period() const { return exact + step - 1; }
  /// How many values the table holds: for each b, G and 1 / G, each with its slope if there are slopes.
  u64 values() const { return entries * (sloped ? 4 : 2); }
};

template <class Ring>
class GranvilleTable {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  const Ring ring;
  const Factor<Int> factor;
  const GranvilleShape shape;
  /// Whether the sign s is -1. Each factor of G(Q) is U(p^j) for some j >= h, which Wilson's theorem gives modulo p^h.
  const bool alternates;

  GranvilleTable(Ring given_ring, Factor<Int> given_factor, GranvilleShape given_shape, const Task& task)
      : ring(std::move(given_ring)),
        factor(std::move(given_factor)),
        shape(given_shape),
        alternates(factor.p == 2 ? shape.exact == 2 : shape.step % 2 != 0),
        values_(shape.values()) {
    const size_t size = shape.values() / 2;
    Value* up = values_.data();
    Value* down = up + size;
    fill_terms(down, size - 1);
    products_and_inverses(ring, up, down, size - 1, task);
    for (Value* values = up; shape.sloped && values <= down; values += size) {
      Value* next = values + shape.entries;
      for (size_t b = 0; b < shape.entries; ++b) {
        next[b] = ring.from(ring.sub(alternates ? ring.sub({}, next[b]) : next[b], values[b]));
      }
    }
  }

  /// G(b), or its inverse, for each b.
  const Value* values(bool invert) const { return values_.data() + (invert ? values_.size() / 2 : 0); }

  /// The slopes of G, or of its inverse. They are put into the ring's form twice, so that a product with a plain
  /// integer is in that form.
  const Value* slopes(bool invert) const { return values(invert) + shape.entries; }

  /// G(a Q + b), or its inverse, but for the sign. `a` is plain, and reduced modulo p^(e - h).
  Value at(const Value& a, u64 b, bool invert) const {
    return shape.sloped ? ring.add(values(invert)[b], ring.mul(a, slopes(invert)[b])) : values(invert)[b];
  }

 private:
  /// terms[x - 1] = G(x) / G(x - 1): x without its factors p, or 1 if it has t or more of them.
  void fill_terms(Value* terms, size_t count) const {
    const u64 p = saturate(factor.p);
    fill_progression(ring, terms, count, ring.one(), ring.one());
    u64 multiple = 1;
    for (unsigned j = 1; j <= shape.step && multiple <= count / p; ++j) {
      multiple *= p;
      Value quotient = ring.one();
      for (u64 x = multiple; x <= count; x += multiple) {
        terms[x - 1] = quotient;
        if (j < shape.step) quotient = ring.add(quotient, ring.one());
      }
    }
  }

  Buffer<Value> values_;
};

}  // namespace modcomb::detail
