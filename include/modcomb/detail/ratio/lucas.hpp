// The method `lucas`. Lucas's theorem: modulo a prime p, a ratio of factorials is 0 if there is a carry in base p, and
// is otherwise the product of the same ratio over the digits. A query takes O(log_p n) ratios of digits.
//
// Here the digits go to a factorial table. The other methods get them as UnitTerms, whose windows are digits for e = 1.
// See docs/algorithms.md, "lucas".
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/ratio_problem.hpp"
#include "modcomb/detail/ratio/table/factorial_batch.hpp"
#include "modcomb/detail/ratio/table/factorial_table.hpp"
#include "modcomb/detail/ratio/table/table_short_runs.hpp"

namespace modcomb::detail {

/// Every method goes by digits modulo a prime, so forcing this one only insists on a square-free modulus.
struct Lucas : AnyMethod {
  static constexpr Method name = Method::lucas;
  static constexpr bool leaves_choice = true;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }
};

/// The kept table of the methods `table` and `sparse`: factorials below p, read once for each digit of a ratio.
template <class Ring, class Int = typename Ring::Int>
class LucasTable final : public RatioTable<Int> {
 public:
  using Value = typename Ring::Value;

  const FactorialTable<Ring> factorials;

  LucasTable(const Ring& ring, TableShape shape, const Task& task, BlockSource<Value> source)
      : factorials(ring, Naturals<Ring>(ring), shape, task, source), p_(saturate(ring.modulus())), runs_(ring) {
    if constexpr (std::is_same_v<Value, u32>) {
      if (shape.shift != 0) return;
      this->full = {shape.reach + 1, factorials.kept(false), factorials.kept(true), p_.m, word_inverse(p_.m)};
    }
  }

  Int unit(const Expansion<Int>& expansion, const Task&) const override {
    const Ring& ring = factorials.ring;
    Value product = ring.one();
    for (size_t row = 0; row < expansion.rows(); ++row) {
      for (size_t j = 0; j < expansion.length(row); ++j) {
        product = ring.mul(product, factorials.get(saturate(expansion.digit(row, j)), row != 0));
      }
    }
    for (size_t j = 1; j < expansion.length(); ++j) {
      if (expansion.odd_carry(j)) product = ring.sub({}, product);  // Wilson's theorem.
    }
    return ring.to(product);
  }

  Int ratio(const WordRatio& one) const override {
    if constexpr (std::is_integral_v<Int>) {
      const TableShape& shape = factorials.shape;
      if (shape.shift != 0 && shape.shift <= max_short_shift && one.top <= shape.reach) {
        return runs_.ratio(factorials, one);
      }
      // Most large queries have a carry, and need no entry.
      for (WordRatio rest = one; rest.top >= p_.m;) {
        rest = without_last_digits(rest);
        if (rest.top != rest.first + rest.second) return 0;
      }
      Value product = 1;  // A plain 1, so that the result is a plain residue.
      for (WordRatio rest = one; rest.top != 0;) {
        const WordRatio high = without_last_digits(rest);
        product = factorials.ring.mul(product, digit_ratio({rest.top - high.top * p_.m, rest.first - high.first * p_.m,
                                                            rest.second - high.second * p_.m}));
        rest = high;
      }
      return product;
    } else {
      if constexpr (Naturals<Ring>::packs_terms) {
        if (factorials.shape.mirror == 0) return convert<Int>(factorials.sequence.ratio(factorials, one));
      }
      return factorials.ring.to(digit_ratio(one));
    }
  }

  void ratios(const Columns& columns, u64* out) const {
    if (columns.top < p_.m) return FactorialBatch<FactorialTable<Ring>>::ratios(factorials, columns, out);
    const size_t count = columns.count;
    u64 rest[3][Columns::max_count];
    u64 digits[Columns::max_count];
    u64 carries[Columns::max_count];
    FactorialBatch<FactorialTable<Ring>> batch(factorials, count);
    for (size_t row = 0; row < columns.height; ++row) std::copy_n(columns.rows[row], count, rest[row]);
    for (u64 top = columns.top; top != 0; top = p_.quotient(top)) {
      for (size_t row = 0; row < columns.height; ++row) {
        for (size_t i = 0; i < count; ++i) {
          const u64 high = p_.quotient(rest[row][i]);
          digits[i] = rest[row][i] - high * p_.m;
          rest[row][i] = high;
          carries[i] = row == 0 ? high : carries[i] - high;
        }
        batch.multiply(digits, row != 0);
      }
      for (size_t i = 0; i < count; ++i) batch.make_zero_if(i, carries[i] != 0);
    }
    batch.finish(out);
  }

 private:
  WordRatio without_last_digits(const WordRatio& x) const {
    return {p_.quotient(x.top), p_.quotient(x.first), p_.quotient(x.second)};
  }

  Value digit_ratio(const WordRatio& digits) const {
    const Ring& ring = factorials.ring;
    return ring.mul(factorials.get(digits.top, false),
                    ring.mul(factorials.get(digits.first, true), factorials.get(digits.second, true)));
  }

  Barrett p_;
  ShortRuns<Ring> runs_;
};

}  // namespace modcomb::detail
