// Part of `polynomial`: the table, which gives U(x) modulo a large power of a small prime.
//
// The product of the units in (y, y + s] is a polynomial in y. Where p^v divides y, only its first e / v terms count.
// Write x in a mixed radix, p first; from the top digit down, each digit d adds d blocks of its size at a y that the
// larger sizes divide. One short polynomial for each place and digit gives U(x).
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/ring/factoring.hpp"
#include "modcomb/detail/simd/products.hpp"

namespace modcomb::detail {

/// One place of the mixed radix, and where its polynomials are kept.
struct PolynomialPlace {
  u64 radix;
  size_t terms;   ///< How many coefficients each of the place's polynomials has.
  size_t offset;  ///< Where the place's coefficients start, among those of all places.

  /// Where the next place starts. A place has a polynomial for each digit, and one for the radix itself.
  size_t end() const { return offset + (radix + 1) * terms; }
  double products() const { return static_cast<double>(radix * terms * (offset == 0 ? 1 : terms)); }
};

inline constexpr u64 usual_radix = 32;

/// The places of numbers below q. After the first, the radix is a power of p where p is small, so that the polynomials
/// shrink from place to place.
template <class Int>
std::vector<PolynomialPlace> polynomial_places(const Factor<Int>& factor) {
  const u64 p = saturate(factor.p);
  const unsigned gain = digit_count(usual_radix, p) - 1;
  const u64 radix = gain == 0 ? usual_radix : integer_power(p, gain);
  std::vector<PolynomialPlace> places;
  places.push_back({p, std::min<u64>(factor.e, p), 0});
  size_t valuation = 1;
  for (Int rest = (factor.q - 1) / factor.p; rest != 0; rest /= convert<Int>(radix)) {
    valuation += gain;
    places.push_back({radix, (factor.e + valuation - 1) / valuation, places.back().end()});
  }
  return places;
}

template <class Ring>
class UnitPolynomials {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  const Ring ring;

  UnitPolynomials(Ring given, const Factor<Int>& factor, const Task& task)
      : ring(std::move(given)),
        places_(polynomial_places(factor)),
        sizes_(places_.size()),
        polynomials_(places_.back().end()) {
    double products = 0;
    for (const PolynomialPlace& place : places_) products += place.products();
    Value size = ring.one();
    for (size_t i = 0; i < places_.size(); ++i) {
      const PolynomialPlace& place = places_[i];
      sizes_[i] = size;
      size = ring.mul(size, residue(ring, place.radix));
      std::fill_n(&polynomials_[place.offset], place.terms, Value{});
      polynomials_[place.offset] = ring.one();
      const Task part = task.part(place.products(), products);
      if (i == 0) {
        fill_first(part);
      } else {
        fill_place(i, part);
      }
    }
  }

  /// U(x) for x < q.
  Value operator()(Int x) const {
    Value y = ring.from(x);
    Value product = ring.one();
    for (size_t i = 0; x != 0; ++i) {
      const PolynomialPlace& place = places_[i];
      const u64 digit = take_digit(x, place.radix);
      if (digit == 0) continue;
      y = ring.sub(y, ring.mul(sizes_[i], residue(ring, digit)));
      const Value* polynomial = &polynomials_[place.offset + digit * place.terms];
      Value sum = polynomial[place.terms - 1];
      for (size_t term = place.terms - 1; term-- > 0;) sum = ring.add(ring.mul(sum, y), polynomial[term]);
      product = ring.mul(product, sum);
    }
    return product;
  }

 private:
  static u64 take_digit(Int& x, u64 radix) {
    const Int divisor = convert<Int>(radix);
    const Int rest = radix == usual_radix ? Int(x / unsigned{usual_radix}) : Int(x / divisor);
    const u64 digit = convert<u64>(Int(x - rest * divisor));
    x = rest;
    return digit;
  }

  /// Fills the lowest place, where row d is row d - 1 times y + d.
  void fill_first(const Task& task) {
    const size_t terms = places_[0].terms;
    Value d{};
    for (u64 digit = 1; digit < places_[0].radix; ++digit) {
      Value* row = &polynomials_[digit * terms];
      const Value* before = row - terms;
      d = ring.add(d, ring.one());
      row[0] = ring.mul(before[0], d);
      for (size_t i = 1; i < terms; ++i) row[i] = ring.add(ring.mul(before[i], d), before[i - 1]);
      if (digit % 4096 == 0) task.advance(4096, places_[0].radix);
    }
  }

  /// Fills a higher place. Row d is row d - 1 times block(y + (d - 1) size), where `block` is the polynomial for all
  /// the digits of the place below.
  void fill_place(size_t index, const Task& task) {
    const PolynomialPlace& place = places_[index];
    const PolynomialPlace& below = places_[index - 1];
    const Value* block = &polynomials_[below.offset + (index == 1 ? below.radix - 1 : below.radix) * below.terms];
    const size_t needed = std::min(place.terms, below.terms);
    std::vector<Value> moved(below.terms);
    Value shift{};
    for (u64 digit = 1; digit <= place.radix; ++digit) {
      std::copy_n(block, below.terms, moved.data());
      for (size_t done = 0; done < needed; ++done) {  // Each round of Horner's rule fixes one more term.
        for (size_t i = below.terms - 1; i-- > done;) moved[i] = ring.add(moved[i], ring.mul(moved[i + 1], shift));
      }
      Value* row = &polynomials_[place.offset + digit * place.terms];
      const Value* before = row - place.terms;
      for (size_t i = 0; i < place.terms; ++i) {
        Value sum{};
        for (size_t j = 0; j <= i && j < needed; ++j) sum = ring.add(sum, ring.mul(moved[j], before[i - j]));
        row[i] = sum;
      }
      shift = ring.add(shift, sizes_[index]);
      task.advance(1, place.radix);
    }
  }

  std::vector<PolynomialPlace> places_;
  std::vector<Value> sizes_;   ///< How many integers one block of each place spans.
  Buffer<Value> polynomials_;  ///< Row d of a place is the product of d blocks from y, lowest term first.
};

}  // namespace modcomb::detail
