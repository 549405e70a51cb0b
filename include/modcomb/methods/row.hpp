// Walks along a row of Pascal's triangle modulo a prime power, keeping the powers of p apart from the units.
#pragma once

#include "modcomb/base/buffer.hpp"
#include "modcomb/methods/ratio.hpp"
#include "modcomb/simd/products.hpp"

namespace modcomb::detail {

/// The factors of C(n, k) = (n / 1) ((n - 1) / 2) ..., one k at a time, each without its factors p.
template <class Ring, class Index>
class RowWalk {
 public:
  using Value = typename Ring::Value;
  using Int = typename Ring::Int;

  /// An unfactored modulus has no p to take out.
  RowWalk(const Ring& ring, const Factor<Int>& factor, const Index& n)
      : ring_(ring),
        n_(n),
        p_(convert<Index>(factor.p)),
        period_(saturate(factor.p)),
        above_(ring.add(residue(ring, n), ring.one())),
        next_above_(factor.prime ? saturate(Index(n % p_ + 1)) : max_u64),
        next_below_(factor.prime ? period_ : max_u64),
        powers_(factor.e) {
    fill_powers(ring, powers_.data(), powers_.size(), ring.from(factor.p));
  }

  /// Moves to the next k <= n, and returns the units of n - k + 1 and of k.
  std::pair<Value, Value> step() {
    ++k_;
    above_ = ring_.sub(above_, ring_.one()), below_ = ring_.add(below_, ring_.one());
    std::pair<Value, Value> units{above_, below_};
    if (k_ == next_above_) units.first = strip(n_ - convert<Index>(k_ - 1), 1), next_above_ += period_;
    if (k_ == next_below_) units.second = strip(convert<Index>(k_), -1), next_below_ += period_;
    return units;
  }

  /// The power of p in C(n, k), as a residue.
  Value scale() const { return valuation_ < std::ssize(powers_) ? powers_[static_cast<size_t>(valuation_)] : Value{}; }

 private:
  Value strip(Index x, i64 sign) {
    u64 word = saturate(x);
    for (; word == max_u64 && x % p_ == 0; word = saturate(x)) x /= p_, valuation_ += sign;
    if (word == max_u64) return residue(ring_, x);
    for (; word % period_ == 0; word /= period_) valuation_ += sign;
    return residue(ring_, word);
  }

  const Ring& ring_;
  Index n_, p_;
  u64 period_;
  Value above_, below_{};
  u64 k_ = 0;
  u64 next_above_, next_below_;  ///< The next k at which p divides each factor. One that wraps is never reached.
  i64 valuation_ = 0;
  std::vector<Value> powers_;
};

/// Calls sink(k, C(n, k)) for k = 1 .. last <= n, in O(last) with one inversion for each slice.
template <class Ring, class Index, class Sink>
void walk_row(const Ring& ring, const Factor<typename Ring::Int>& factor, const Index& n, u64 last, const Task& task,
              Sink sink) {
  using Value = typename Ring::Value;
  const size_t slice = std::min<u64>(last, 2048);
  RowWalk<Ring, Index> walk(ring, factor, n);
  std::vector<Value> above(slice), scales(slice), up(slice + 1), down(slice + 1);
  Value unit = ring.one();
  for (u64 done = 0; done < last; done += slice) {
    const size_t count = std::min<u64>(slice, last - done);
    for (size_t i = 0; i < count; ++i) std::tie(above[i], down[i]) = walk.step(), scales[i] = walk.scale();
    sweep<true>(ring, above.data(), above.data(), count, unit);
    products_and_inverses(ring, up.data(), down.data(), count);
    multiply_arrays(ring, above.data(), above.data(), down.data() + 1, count);
    unit = above[count - 1];
    multiply_arrays(ring, above.data(), above.data(), scales.data(), count);
    for (size_t i = 0; i < count; ++i) sink(done + i + 1, above[i]);
    task.advance(count, last);
  }
}

}  // namespace modcomb::detail
