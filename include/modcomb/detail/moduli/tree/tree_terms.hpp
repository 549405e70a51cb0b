// Part of the method `tree`: reduces a ratio of words, modulo one prime power, to the few factorials that it needs.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/ratio_runs.hpp"

namespace modcomb::detail {

/// One query of a batch, modulo one prime power of its modulus. It has fewer than e carries. With a fraction on top,
/// its ratio is k!, and its valuation is left at 0.
template <class Int>
struct LocalQuery {
  size_t row;  ///< The query's index in the batch.
  WordRatio ratio;
  Factor<Int> factor;
  unsigned valuation;
  Int residue;
};

/// The unit of a ratio is plus or minus 4^((p - 1) blocks) times the product of U(x)^exponent.
///
/// For p >= 5 and e <= 3, every whole block of p - 1 units is (p - 1)!, and by Morley's congruence that is (-1)^h
/// 4^(p - 1) h!^2 with h = (p - 1) / 2. So the tree need only reach h for such a block.
class TreeTerms {
 public:
  struct Term {
    u64 x;
    i64 exponent;
  };

  /// The most factors p that x! may have. The tree finds x! to one more base-p digit for each.
  static constexpr u64 max_multiples = 24;
  static constexpr size_t max_terms = 24;
  /// A query with fewer factors left is quicker without the forest.
  static constexpr u64 min_length = 1024;
  /// With fewer factors left than this, multiplying them out takes less time than planning them would.
  static constexpr u64 handful = 64;

  Term terms[max_terms];  ///< By descending x.
  size_t count = 0;
  i64 blocks = 0;
  bool negative = false;
  bool applies = true;

  template <class Int>
  explicit TreeTerms(const LocalQuery<Int>& query) : p_(saturate(query.factor.p)), e_(query.factor.e) {
    const u64 q = saturate(query.factor.q);
    const u64 numbers[3] = {query.ratio.top, query.ratio.first, query.ratio.second};
    applies = p_ != 2 && query.ratio.top != max_u64;
    for (size_t i = 0; i < 3; ++i) {
      for (u64 rest = numbers[i]; rest > 1 && applies; rest = rest < p_ ? 0 : rest / p_) {
        if (rest >= q) negative ^= rest / q % 2 != 0;
        take(rest < q ? rest : rest % q, i == 0 ? 1 : -1, q);
      }
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; ++i) {
      if (terms[i].exponent != 0) terms[kept++] = terms[i];
    }
    count = kept;
    applies = applies && (count == 0 || multiples(terms[0].x) <= std::min(max_multiples, p_ - 1));
  }

  u64 multiples(u64 x) const { return x < p_ ? 0 : x / p_; }

  /// Calls visit(from, to, exponent) for each run from + 1 .. to that does not cancel, among terms[first] and those
  /// after.
  template <class Visit>
  void each_run(size_t first, const Visit& visit) const {
    i64 exponent = 0;
    for (size_t i = first; i < count; ++i) {
      exponent += terms[i].exponent;
      if (exponent != 0) visit(i + 1 < count ? terms[i + 1].x : 0, terms[i].x, exponent);
    }
  }

  /// How many factors are left after cancelling.
  u64 length() const {
    u64 sum = 0;
    each_run(0, [&](u64 from, u64 to, i64) { sum += to - from; });
    return sum;
  }

  /// Whether so few factors are left that Tree best multiplies them out, with no forest. The bound is higher after
  /// Morley's congruence, which the other methods do not use: it shortens C(p - 1, (p - 1) / 2) and C(2p - 1, p - 1).
  bool shortened() const { return length() < (by_morley_ && p_ > 2 * min_length ? min_length : handful); }

 private:
  /// Multiplies by U(x)^exponent, after Wilson's reflection into the lower half of [0, q).
  void take(u64 x, i64 exponent, u64 q) {
    if (q != max_u64 && x > q / 2) {
      x = q - 1 - x;
      exponent = -exponent;
      negative ^= reflection_negative(x, Factor<u64>{p_, e_, q, true});
    }
    const u64 offset = x < p_ ? x : x % p_;
    if (x >= p_ && offset == 0) return take(x - 1, exponent, q);
    if (offset == p_ - 1 && e_ <= 3 && p_ >= 5 && x >> 48 == 0) {
      exponent *= static_cast<i64>(multiples(x) + 1);
      blocks += exponent;
      by_morley_ = true;
      x = p_ / 2;
      negative ^= exponent % 2 != 0 && x % 2 != 0;
      exponent *= 2;
    }
    if (x > 1) insert({x, exponent});
  }

  void insert(Term term) {
    size_t at = 0;
    while (at < count && terms[at].x > term.x) ++at;
    if (at < count && terms[at].x == term.x) {
      terms[at].exponent += term.exponent;
      return;
    }
    applies = count < max_terms;
    if (!applies) return;
    for (size_t i = count++; i > at; --i) terms[i] = terms[i - 1];
    terms[at] = term;
  }

  u64 p_;
  unsigned e_;
  bool by_morley_ = false;
};

}  // namespace modcomb::detail
