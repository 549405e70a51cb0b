// The small primes that can be cancelled in the forest of series.
//
// When one stretch follows another, each entry of their product is a multiple of the first one's `above` or of the
// second one's `below`. So a common factor of those two can be left out, if it is prime to the moduli that the product
// will meet. Where the two polynomials have as many linear factors, n steps near step N then keep about log(N / n)
// bits for each factor and step, in place of log N. The primes come from a sieve, in O(log log n) for each of those.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "modcomb/detail/formula/series/tree/exact_steps.hpp"
#include "modcomb/detail/formula/series/tree/signed_products.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"

namespace modcomb::detail {

/// Odd prime powers that are known to divide an integer, by ascending prime. The integer may have more of each.
class KnownFactors {
 public:
  /// The prime is at least as large as those before it.
  void add(u32 prime, u32 exponent) {
    if (powers_.empty() || powers_.back().prime != prime) powers_.push_back({prime, 0});
    powers_.back().exponent += exponent;
  }

  /// Those of a product.
  friend KnownFactors operator*(const KnownFactors& a, const KnownFactors& b) {
    KnownFactors product;
    product.powers_.resize(a.powers_.size() + b.powers_.size());
    auto out = product.powers_.begin();
    auto x = a.powers_.begin();
    auto y = b.powers_.begin();
    while (x != a.powers_.end() && y != b.powers_.end()) {
      const bool from_a = x->prime <= y->prime;
      const bool from_b = y->prime <= x->prime;
      *out = {std::min(x->prime, y->prime), from_a * x->exponent + from_b * y->exponent};
      out += out->exponent != 0;
      x += from_a;
      y += from_b;
    }
    out = std::copy(y, b.powers_.end(), std::copy(x, a.powers_.end(), out));
    product.powers_.erase(out, product.powers_.end());
    return product;
  }

  /// Takes out of a and b what they have in common, and returns it.
  friend mpz_class take_common(KnownFactors& a, KnownFactors& b, SignedProducts& products) {
    std::vector<u64> words;
    const auto keep = [&](u64 word) { words.push_back(word); };
    WordPacker packer(keep);
    for (auto x = a.powers_.begin(), y = b.powers_.begin(); x != a.powers_.end() && y != b.powers_.end();) {
      const u32 prime = x->prime;
      const u32 other = y->prime;
      if (prime == other) {
        for (; x->exponent != 0 && y->exponent != 0; --x->exponent, --y->exponent) packer.add(prime);
      }
      x += prime <= other;
      y += other <= prime;
    }
    packer.finish();
    return product_of_words(words, products);
  }

 private:
  struct Power {
    u32 prime;
    u32 exponent;
  };

  static mpz_class product_of_words(std::span<const u64> words, SignedProducts& products) {
    if (words.size() > 32) {
      const size_t half = words.size() / 2;
      return products.product(product_of_words(words.first(half), products),
                              product_of_words(words.subspan(half), products));
    }
    Natural product;
    product.reserve(words.size() + 1);
    product.push_back(1);
    for (const u64 word : words) multiply_by_word(product, word);
    return signed_integer(product, false);
  }

  std::vector<Power> powers_;
};

/// Finds the small primes in the linear factors of a recurrence, apart from those that a later point's modulus has.
class FactorSieve {
 public:
  /// The largest prime worth looking for, however long the trees are.
  static constexpr u32 max_prime = u32{1} << 22;

  /// The degree of the part of `above`, or of `below`, that can cancel against the other.
  static unsigned matched_degree(const Recurrence<mpz_class>& recurrence) {
    const auto linear_degree = [](const StepPolynomial<mpz_class>& f) {
      unsigned degree = 0;
      for (const auto& factor : f.linear) degree += factor.step != 0 ? factor.times : 0;
      return degree;
    };
    return std::min(linear_degree(recurrence.above), linear_degree(recurrence.below));
  }

  /// For the primes up to `limit`, which is at most max_prime.
  FactorSieve(const Recurrence<mpz_class>& recurrence, std::span<SeriesPoint* const> points, u32 limit,
              const Task& task) {
    if (matched_degree(recurrence) == 0) return;
    std::vector<u32> primes;
    each_odd_prime(3, u64{limit} + 1, [&](u64 p) { primes.push_back(static_cast<u32>(p)); });
    std::vector<u64> free_from(primes.size());
    for (const SeriesPoint* point : points) {
      task.advance(0, 1);
      const size_t i = index_of_prime(point->modulus, primes);
      if (i < primes.size()) free_from[i] = std::max(free_from[i], point->steps);
    }
    for (size_t i = 0; i < primes.size(); ++i) {
      task.advance(0, 1);
      add_multiples(above_, recurrence.above, primes[i], free_from[i], limit);
      add_multiples(below_, recurrence.below, primes[i], free_from[i], limit);
    }
  }

  /// The factors of `above` and `below` in a stretch.
  struct Found {
    KnownFactors above;
    KnownFactors below;
  };

  /// The factors in each stretch from bounds[i] to before bounds[i + 1].
  std::vector<Found> factors_between(std::span<const u64> bounds) const {
    std::vector<Found> found(bounds.size() - 1);
    if (above_.empty() || below_.empty()) return found;
    std::vector<u32> stretch_of;
    for (size_t i = 0; i < found.size(); ++i) stretch_of.resize(bounds[i + 1] - bounds[0], static_cast<u32>(i));
    const auto sift = [&](const std::vector<Multiples>& all, KnownFactors Found::*side) {
      for (const Multiples& each : all) {
        const u64 from = std::max(bounds[0], each.free_from);
        const u64 ahead = (each.root + each.period - from % each.period) % each.period;
        for (u64 i = from - bounds[0] + ahead; i < stretch_of.size(); i += each.period)
          (found[stretch_of[i]].*side).add(each.prime, each.times);
      }
    };
    sift(above_, &Found::above);
    sift(below_, &Found::below);
    return found;
  }

 private:
  /// The steps at which `period`, a power of the prime, divides one linear factor: those congruent to `root`.
  struct Multiples {
    u64 free_from;  ///< No point of this prime has more steps, so from this step on the prime may be cancelled.
    u32 prime;
    u32 period;
    u32 root;
    u32 times;
  };

  /// The index of the prime whose power m is, or the number of primes if it is not among them. Since the primes are
  /// small, an e-th root in floating point is right to far less than 1/2.
  static size_t index_of_prime(const mpz_class& m, const std::vector<u32>& primes) {
    if (primes.empty()) return 0;
    const double bits = log2_of(m);
    for (auto e = std::max(1UL, static_cast<unsigned long>(bits / std::log2(primes.back() + 1.0)));; ++e) {
      const double root = std::exp2(bits / static_cast<double>(e));
      if (root < 2.5) return primes.size();
      const double nearest = std::floor(root + 0.5);
      if (nearest > primes.back() || std::abs(root - nearest) > 1e-3) continue;
      const auto p = std::lower_bound(primes.begin(), primes.end(), static_cast<u32>(nearest));
      if (mpz_divisible_ui_p(m.get_mpz_t(), *p)) return static_cast<size_t>(p - primes.begin());
    }
  }

  static void add_multiples(std::vector<Multiples>& all, const StepPolynomial<mpz_class>& f, u32 prime, u64 free_from,
                            u32 limit) {
    for (const auto& factor : f.linear) {
      if (mpz_divisible_ui_p(factor.step.get_mpz_t(), prime)) continue;
      for (u64 power = prime; power <= limit; power *= prime) {
        const auto period = static_cast<u32>(power);
        const Montgomery<u32> ring(period);
        const auto form_of = [&](const mpz_class& x) { return ring.from(u64{mpz_fdiv_ui(x.get_mpz_t(), period)}); };
        const u32 root = ring.mul(ring.sub(0, form_of(factor.start)), ring.inverse(form_of(factor.step)));
        all.push_back({free_from, prime, period, static_cast<u32>(ring.to(root)), factor.times});
      }
    }
  }

  std::vector<Multiples> above_;
  std::vector<Multiples> below_;
};

}  // namespace modcomb::detail
