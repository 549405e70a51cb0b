// The methods that keep a table, behind one interface.
#pragma once

#include <memory>

#include "modcomb/methods/granville_batch.hpp"
#include "modcomb/methods/lucas.hpp"
#include "modcomb/methods/sparse.hpp"
#include "modcomb/plan/rings.hpp"

namespace modcomb::detail {

/// One ratio of words.
struct WordRatio {
  u64 rows[3];  ///< The top, and then the bottoms.
  size_t height;

  bool binomial() const { return height == 3 && rows[0] - rows[1] == rows[2]; }
  Columns columns() const { return {{rows, rows + 1, rows + 2}, height, 1, rows[0]}; }
  Ratio<i128> wide() const { return {rows[0], {rows + 1, rows + height}}; }
};

/// Never changes once built. Its members serve tops up to spec.reach.
template <class Int>
class AnyTable {
 public:
  TableSpec spec;

  AnyTable() = default;
  AnyTable(const AnyTable&) = delete;
  AnyTable& operator=(const AnyTable&) = delete;
  virtual ~AnyTable() = default;

  /// The ratio without its factors p, where it has fewer than e.
  virtual Int unit(const Expansion<Int>& expansion, const Task& task) const = 0;

  /// The whole residues, straight from words. Only where Int is a word.
  virtual void ratios(const Columns& columns, u64* out) const = 0;
  virtual u64 ratio(const WordRatio& one) const {
    u64 result = 0;
    ratios(one.columns(), &result);
    return result;
  }
};

template <class Ring, class Int = typename Ring::Int>
class LucasTable final : public AnyTable<Int> {
 public:
  LucasTable(const Ring& ring, const TableSpec& wanted, const Task& task)
      : table_(wanted.method == Method::sparse
                   ? sparse_table(ring, wanted.factorials, task)
                   : FactorialTable<Ring>(ring, Naturals<Ring>(ring), wanted.factorials, task)),
        p_(saturate(ring.modulus())) {}

  Int unit(const Expansion<Int>& expansion, const Task&) const override { return lucas(table_, expansion); }

  void ratios(const Columns& columns, u64* out) const override {
    if constexpr (std::is_integral_v<Int>) {
      columns.top >= p_.m ? lucas(table_, p_, columns, out) : table_.ratios(columns, out);
    }
  }

  u64 ratio(const WordRatio& one) const override {
    if constexpr (std::is_integral_v<Int>) {
      const Ring& ring = table_.ring();
      const auto [top, first, second] = one.rows;  // A bottom that is not in use is 0.
      if (table_.keeps(top)) {
        return ring.mul(ring.mul(table_.kept(false)[top], 1),
                        ring.mul(table_.kept(true)[first], table_.kept(true)[second]));
      }
      if (top < p_.m)
        return ring.to(ring.mul(table_.get(top, false), ring.mul(table_.get(first, true), table_.get(second, true))));
    }
    return AnyTable<Int>::ratio(one);
  }

 private:
  FactorialTable<Ring> table_;
  Barrett p_;
};

template <class Ring, class Int = typename Ring::Int>
class PrimePowerTable final : public AnyTable<Int> {
 public:
  PrimePowerTable(const Ring& ring, const Factor<Int>& factor, const TableSpec& wanted, const Task& task)
      : table_(ring, factor, wanted.granville, task) {}

  Int unit(const Expansion<Int>& expansion, const Task&) const override { return table_.unit(expansion); }

  void ratios(const Columns& columns, u64* out) const override {
    if constexpr (std::is_integral_v<Int>) table_.ratios(columns, out);
  }

 private:
  std::conditional_t<std::is_integral_v<Int>, GranvilleBatch<Ring>, GranvilleTable<Ring>> table_;
};

template <class Ring, class Int = typename Ring::Int>
class PolynomialTable final : public AnyTable<Int> {
 public:
  PolynomialTable(const Ring& ring, const Factor<Int>& factor, const Task& task)
      : factor_(factor), polynomials_(ring, factor, task) {}

  Int unit(const Expansion<Int>& expansion, const Task& task) const override {
    return polynomials_.unit(UnitTerms<Int>(expansion, factor_), task);
  }

  void ratios(const Columns& columns, u64* out) const override {
    if constexpr (std::is_integral_v<Int>) {
      for (size_t i = 0; i < columns.count; ++i) {
        Ratio<i128> ratio{columns.rows[0][i], std::vector<i128>(columns.height - 1)};
        for (size_t row = 1; row < columns.height; ++row) ratio.bottoms[row - 1] = columns.rows[row][i];
        const Expansion<Int> expansion(ratio, factor_);
        const unsigned v = expansion.valuation;
        out[i] = v == factor_.e
                     ? 0
                     : unit(expansion, {}) % integer_power(factor_.p, factor_.e - v) * integer_power(factor_.p, v);
      }
    }
  }

 private:
  Factor<Int> factor_;
  UnitPolynomials<Ring> polynomials_;
};

template <class Int>
std::unique_ptr<AnyTable<Int>> build_table(const Factor<Int>& factor, const TableSpec& spec, const Task& task) {
  using Table = AnyTable<Int>;
  Table* table = nullptr;
  if (spec.method == Method::granville) {
    table = Rings<Int>::narrowest(factor.q, [&]<class Ring>(const Ring& ring) -> Table* {
      return new PrimePowerTable<Ring>(ring, factor, spec, task);
    });
  } else if (spec.method == Method::polynomial) {
    table = Rings<Int>::wide(factor.q, [&]<class Ring>(const Ring& ring) -> Table* {
      return new PolynomialTable<Ring>(ring, factor, task);
    });
  } else {
    table = Rings<Int>::odd(
        factor.q, [&]<class Ring>(const Ring& ring) -> Table* { return new LucasTable<Ring>(ring, spec, task); });
  }
  table->spec = spec;
  return std::unique_ptr<Table>(table);
}

}  // namespace modcomb::detail
