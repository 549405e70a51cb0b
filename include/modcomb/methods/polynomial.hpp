// Prime-power polynomials: U(x) modulo a large power of a small prime, with no table of size p^e.
//
// The product of the units in (y, y + s] is a polynomial in y. Where p^v divides y, only its first e / v terms count.
// Write x in a mixed radix, p first; from the top digit down, each digit d adds d blocks of its size at a y that the
// larger sizes divide. One short polynomial for each place and digit gives U(x).
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/methods/ratio.hpp"
#include "modcomb/simd/products.hpp"

namespace modcomb::detail {

struct PolynomialPlace {
  u64 radix;
  size_t terms;  ///< Of each of its polynomials.
};

/// The places of numbers below q. After the first, the radix is a power of p where p is small, so that the polynomials
/// shrink from place to place.
template <class Int>
std::vector<PolynomialPlace> polynomial_places(const Factor<Int>& factor) {
  constexpr u64 largest_radix = 32;
  const u64 p = saturate(factor.p);
  const unsigned gain = digit_count(largest_radix, p) - 1;
  const u64 radix = gain == 0 ? largest_radix : integer_power(p, gain);
  std::vector<PolynomialPlace> places{{p, std::min<u64>(factor.e, p)}};
  size_t valuation = 1;
  for (Int rest = (factor.q - 1) / factor.p; rest != 0; rest /= convert<Int>(radix)) {
    valuation += gain;
    places.push_back({radix, (factor.e + valuation - 1) / valuation});
  }
  return places;
}

template <class Ring>
class UnitPolynomials {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  UnitPolynomials(const Ring& ring, const Factor<Int>& factor, const Task& task) : ring_(ring) {
    const std::vector<PolynomialPlace> places = polynomial_places(factor);
    double work = 0;
    for (const PolynomialPlace& place : places) work += weight(place, &place == places.data());
    std::vector<Value> block;  // The polynomial of one block of the current place.
    Value size = ring.one();
    for (const PolynomialPlace& place : places) {
      const bool first = places_.empty();
      Place& stored = places_.emplace_back(Place{place, size, Buffer<Value>((place.radix + 1) * place.terms)});
      Value* row = stored.polynomials.data();
      std::fill_n(row, place.terms, Value{});
      *row = ring.one();
      const Task part = task.part(weight(place, first), work);
      first ? fill_first(stored, part) : fill(stored, block, part);
      row += (first ? place.radix - 1 : place.radix) * place.terms;
      block.assign(row, row + place.terms);
      size = ring.mul(size, residue(ring, place.radix));
    }
  }

  /// U(x) for x < q.
  Value operator()(Int x) const {
    Value y = ring_.from(x), product = ring_.one();
    for (const Place& place : places_) {
      if (x == 0) break;
      const u64 digit = take_digit(x, place.shape.radix);
      if (digit == 0) continue;
      y = ring_.sub(y, ring_.mul(place.size, residue(ring_, digit)));
      const Value* polynomial = &place.polynomials[digit * place.shape.terms];
      Value sum = polynomial[place.shape.terms - 1];
      for (size_t i = place.shape.terms - 1; i-- > 0;) sum = ring_.add(ring_.mul(sum, y), polynomial[i]);
      product = ring_.mul(product, sum);
    }
    return product;
  }

  Int unit(const UnitTerms<Int>& unit, const Task& task) const {
    Fraction<Ring> fraction(ring_);
    for (const auto& term : unit.terms) {
      fraction.multiply((*this)(term.x), term.exponent);
      if (unit.terms.size() > 256 || !std::is_integral_v<Value>) task.advance(1, unit.terms.size());
    }
    return fraction.result(unit.negative);
  }

 private:
  struct Place {
    PolynomialPlace shape;
    Value size;                 ///< Of one block.
    Buffer<Value> polynomials;  ///< Row d is the product of d blocks from y, lowest term first.
  };

  static double weight(const PolynomialPlace& place, bool first) {
    return static_cast<double>(place.radix * place.terms * (first ? 1 : place.terms));
  }

  static u64 take_digit(Int& x, u64 radix) {
    const Int divisor = convert<Int>(radix);
    const Int rest = radix == 32 ? Int(x / 32) : Int(x / divisor);
    const u64 digit = convert<u64>(Int(x - rest * divisor));
    x = rest;
    return digit;
  }

  /// Row d is row d - 1 times y + d.
  void fill_first(Place& place, const Task& task) const {
    const size_t terms = place.shape.terms;
    Value* row = place.polynomials.data();
    Value d{};
    for (u64 digit = 1; digit < place.shape.radix; ++digit, row += terms) {
      d = ring_.add(d, ring_.one());
      row[terms] = ring_.mul(row[0], d);
      for (size_t i = 1; i < terms; ++i) row[terms + i] = ring_.add(ring_.mul(row[i], d), row[i - 1]);
      if (digit % 4096 == 0) task.advance(4096, place.shape.radix);
    }
  }

  /// Row d is row d - 1 times block(y + (d - 1) size).
  void fill(Place& place, const std::vector<Value>& block, const Task& task) const {
    const size_t terms = place.shape.terms, live = std::min(terms, block.size());
    Value* row = place.polynomials.data();
    Value offset{};
    std::vector<Value> moved;
    for (u64 digit = 1; digit <= place.shape.radix; ++digit, row += terms, offset = ring_.add(offset, place.size)) {
      moved = block;
      for (size_t done = 0; done < live; ++done) {  // Each round of Horner's rule fixes one more term.
        for (size_t i = moved.size() - 1; i-- > done;) moved[i] = ring_.add(moved[i], ring_.mul(moved[i + 1], offset));
      }
      for (size_t i = 0; i < terms; ++i) {
        Value sum{};
        for (size_t j = 0; j <= i && j < live; ++j) sum = ring_.add(sum, ring_.mul(moved[j], row[i - j]));
        row[terms + i] = sum;
      }
      task.advance(1, place.shape.radix);
    }
  }

  Ring ring_;
  std::vector<Place> places_;
};

}  // namespace modcomb::detail
