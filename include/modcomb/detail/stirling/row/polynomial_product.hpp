// Products of polynomials in any ring, in O(n log n), through the transforms of poly/.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/plan/rings.hpp"
#include "modcomb/detail/poly/middle_product.hpp"

namespace modcomb::detail {

/// The size of the transform that holds so many terms.
inline u64 transform_size_for(u64 terms) {
  return terms <= Ntt::min_size ? Ntt::min_size : u64{1} << bit_length(terms - 1);
}

/// The size of the transforms for a product of so many terms. A ring past a word pads one factor with zeros.
inline u64 product_transform_size(u64 terms, bool word) {
  return transform_size_for(word ? terms : terms + terms / 2 + 1);
}

/// The transforms of a ring on words: any odd modulus, or a power of two.
template <class Ring>
class WordPolynomialTransforms {
 public:
  using Value = typename Ring::Value;

  struct Scratch {
    Convolution::Fixed fixed;
    Buffer<u32> cycle;
  };

  WordPolynomialTransforms(const Ring& ring, size_t max_size) : ring_(ring), convolution_(ring.modulus(), max_size) {
    Value weight = 1;
    for (size_t f = 0; f < convolution_.primes(); ++f) {
      weights_[f] = weight;
      weight = ring.mul(weight, ring.from(convolution_.field(f).m));
    }
  }

  /// Makes room once, for products that will grow to the largest size.
  void reserve(Scratch& scratch) const {
    scratch.fixed.spectrum.hold(convolution_.primes() * convolution_.max_size());
    scratch.cycle.hold(convolution_.primes() * convolution_.max_size());
  }

  void multiply(std::span<const Value> a, std::span<const Value> b, std::span<Value> out, Scratch& scratch,
                const Task& task) const {
    constexpr u64 cached_values = 2048;
    const size_t size = product_transform_size(a.size() + b.size() - 1, true);
    convolution_.fix(scratch.fixed, Source{a.data()}, a.size(), size, task.part(1, 3));
    u32* const cycle = convolution_.cycle(scratch.fixed, Source{b.data()}, b.size(), scratch.cycle, task.part(2, 3));
    out[0] = ring_.mul(a[0], b[0]);
    for_slices(task.part(0, 1), out.size() - 1, cached_values,
               [&](u64 at, size_t taken) { join(cycle + size - at - taken, size, taken, &out[at + 1]); });
  }

 private:
  struct Source {
    const Value* values;

    void operator()(const Montgomery<u32>& field, size_t count, u32 scale, u32* to) const {
      if constexpr (sizeof(Value) == 4) {
        scale_array(field, to, values, scale, count);
      } else {
        load_words(field, values, count, scale, to);
      }
    }
  };

  /// Turns the residues at `first`, and at each further multiple of the size, into ring values in reverse order. A sum
  /// of products of Montgomery forms has the factor R^2, and the ring's product by a plain weight takes one R out.
  void join(u32* first, size_t size, size_t count, Value* out) const {
    const size_t primes = convolution_.primes();
    convolution_.to_digits(first, size, count);
    if constexpr (sizeof(Value) == 4) {
      combine_arrays(ring_, first, first, size, weights_, primes, count);
      std::reverse_copy(first, first + count, out);
    } else {
      const Ring ring = ring_;
      for (size_t i = 0; i < count; ++i) {
        u128 sum = first[i];  // Below 5 2^31 m, so its high word is below m.
        for (size_t f = 1; f < primes; ++f) sum += u128{first[f * size + i]} * weights_[f];
        const Value low = ring.mul(static_cast<u64>(sum), 1);
        constexpr bool montgomery = std::is_base_of_v<Montgomery<u64>, Ring>;
        out[count - 1 - i] = montgomery ? ring.add(static_cast<u64>(sum >> 64), low) : low;
      }
    }
  }

  Ring ring_;
  Convolution convolution_;
  Value weights_[max_primes] = {};  ///< The product of the earlier primes, as a plain residue.
};

/// The transforms of a ring past a word. A product is the middle product of one factor with the other among zeros.
template <class Ring>
class WidePolynomialTransforms {
 public:
  using Value = typename Ring::Value;

  struct Scratch {
    typename MiddleProduct<Ring>::Fixed fixed;
    typename MiddleProduct<Ring>::Scratch cycle;
    std::vector<Value> padded;
  };

  WidePolynomialTransforms(const Ring& ring, size_t max_size) : middle_(ring, max_size) {}

  void reserve(Scratch&) const {}

  /// a is no longer than b or `out`.
  void multiply(std::span<const Value> a, std::span<const Value> b, std::span<Value> out, Scratch& scratch,
                const Task& task) const {
    scratch.padded.assign(out.size() + a.size() - 1, Value{});
    std::copy(b.begin(), b.end(), &scratch.padded[a.size() - 1]);
    middle_.fix(scratch.fixed, a.data(), a.size(), transform_size_for(scratch.padded.size()), task.part(1, 3));
    middle_.slide(scratch.fixed, scratch.padded.data(), out.size(), out.data(), scratch.cycle, task.part(2, 3));
  }

 private:
  MiddleProduct<Ring> middle_;
};

/// Calls visit(ring) with a ring that has polynomial products, modulo an odd m or a power of two. Past a word, a power
/// of two takes the ring on plain residues, since the middle product on a few words needs an odd modulus.
template <class Int, class Visit>
auto with_product_ring(const Int& m, const Visit& visit) {
  if constexpr (!std::is_integral_v<Int>) {
    if (m % 2 == 0) return visit(typename Rings<Int>::Plain(m));
  }
  return Rings<Int>::narrowest(m, visit);
}

/// The costs of that ring, given the usual ones for the factor, where the longest product has so many terms. The
/// longest product decides how many primes all the transforms take.
template <class Int>
RingCosts product_ring_costs(const Factor<Int>& factor, RingCosts costs, [[maybe_unused]] double terms) {
  const double usual_primes = costs.transform_bytes / 4;
  double primes = usual_primes + 1;
  if constexpr (std::is_integral_v<Int>) {
    const u64 size = transform_size_for(static_cast<u64>(std::min(terms, real(max_transform))));
    primes = real(ntt_prime_count(factor.q, factor.prime && factor.e == 1, size));
  } else {
    if (factor.q % 2 == 0) return Rings<Int>::gmp_costs(factor.q);
  }
  costs.transform_ns *= primes / usual_primes;
  costs.transform_bytes = 4 * primes;
  return costs;
}

/// The ring comes from with_product_ring. Threads may share one PolynomialProduct, each with a Scratch of its own.
template <class Ring>
class PolynomialProduct {
 public:
  using Value = typename Ring::Value;
  static constexpr bool word = std::is_integral_v<Value>;
  using Transforms = std::conditional_t<word, WordPolynomialTransforms<Ring>, WidePolynomialTransforms<Ring>>;
  using Scratch = typename Transforms::Scratch;

  /// A factor of up to this many terms is multiplied term by term.
  static constexpr size_t schoolbook_terms = 8;

  /// For products of up to `most_terms` terms, before they are cut short.
  PolynomialProduct(const Ring& ring, u64 most_terms)
      : ring_(ring), transforms_(ring, product_transform_size(most_terms, word)) {}

  const Ring& ring() const { return ring_; }
  void reserve(Scratch& scratch) const { transforms_.reserve(scratch); }

  /// Fills `out` with the lowest coefficients of a b. It has at least one and at most all of them, and may overlap a
  /// and b.
  void multiply(std::span<const Value> a, std::span<const Value> b, std::span<Value> out, Scratch& scratch,
                const Task& task) const {
    if (a.size() > b.size()) std::swap(a, b);
    a = a.first(std::min(a.size(), out.size()));
    b = b.first(std::min(b.size(), out.size()));
    if (a.size() > schoolbook_terms) return transforms_.multiply(a, b, out, scratch, task);
    std::vector<Value> sums(out.size());
    for (size_t i = 0; i < a.size(); ++i) {
      for (size_t j = 0; j < std::min(b.size(), out.size() - i); ++j)
        sums[i + j] = ring_.add(sums[i + j], ring_.mul(a[i], b[j]));
    }
    std::move(sums.begin(), sums.end(), out.begin());
    task.advance(1, 1);
  }

 private:
  Ring ring_;
  Transforms transforms_;
};

/// The size of a buffer, as the allocator rounds it.
inline double buffer_bytes(double bytes) { return memory_cost(bytes).bytes; }

/// The time of one product of so many terms, and the memory of its transforms. The time is impossible_ns if the ring
/// has no transform so long.
inline Cost polynomial_product_cost(const RingCosts& costs, double terms) {
  constexpr double call_ns = 60;
  const bool word = costs.value_bytes <= 8;
  if (terms * (word ? 1 : 1.5) + (word ? 0 : 1) > real(costs.transform_limit)) return {impossible_ns, 0};
  const double size = real(product_transform_size(static_cast<u64>(terms), word));
  const double roots_bytes = costs.transform_bytes / 4 * buffer_bytes(4 * (size / 2 + Ntt::min_size));
  const double joining_ns = terms * costs.lane_ns * (word ? costs.transform_bytes / 2 : 4);
  return {2 * size * std::log2(size) * costs.transform_ns + joining_ns + call_ns * costs.transform_bytes / 4,
          2 * buffer_bytes(size * costs.transform_bytes) + roots_bytes + (word ? 0 : size * costs.value_bytes)};
}

}  // namespace modcomb::detail
