// The modulus of each row of a scope, which is one for all or each row's own. Queries of the counting functions go
// from here to the engines, as batches.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "modcomb/detail/formula/exact/scope.hpp"
#include "modcomb/detail/formula/modular/engines.hpp"
#include "modcomb/detail/formula/modular/plain_ring.hpp"
#include "modcomb/detail/formula/syntax/names.hpp"

namespace modcomb::detail {

/// Queries of one function, on words or on GMP integers. A function of one column has it as both `ns` and `ks`.
template <class Number>
struct Queries {
  Function function;
  std::span<const Number> ns;
  std::span<const Number> ks;
  RowList rows{};  ///< The row of each query. Empty if query i is row i.
  Numbers parameters{};
  bool unit_only = false;  ///< As in ManyForm.

  size_t row(size_t i) const { return rows.empty() ? i : rows[i]; }
};

template <class To, class From>
std::vector<To> converted(std::span<const From> from) {
  std::vector<To> to(from.size());
  for (size_t i = 0; i < from.size(); ++i) to[i] = convert<To>(from[i]);
  return to;
}

/// For numbers whose magnitudes fit words.
inline std::vector<i128> word_operands(Numbers numbers) {
  std::vector<i128> words(numbers.size());
  for (size_t i = 0; i < words.size(); ++i) words[i] = sgn(numbers[i]) * i128{convert<u64>(numbers[i])};
  return words;
}

/// The operands of one query, in the order of the function's signature.
inline std::vector<mpz_class> query_operands(Function function, const mpz_class& n, const mpz_class& k,
                                             Numbers parameters) {
  std::vector<mpz_class> operands(parameters.begin(), parameters.end());
  if (function == Function::rational_binom) {
    operands.push_back(k);
  } else {
    const mpz_class columns[] = {n, k};
    operands.insert(operands.begin(), columns, columns + signature_of(function).columns);
  }
  return operands;
}

inline void answer_on(FormulaEngine& engine, const Queries<u64>& queries, std::span<u64> out, const Share& share) {
  if (queries.unit_only) return word_units(engine.words(), queries.function, queries.ns, queries.ks, out, share);
  std::vector<i128> operands = word_operands(queries.parameters);
  if (queries.function != Function::rational_binom)
    return word_batch(engine.words(), queries.function, queries.ns, queries.ks, operands, out, share);
  const Task each = share.task->part(1, out.size());
  operands.emplace_back();
  for (size_t i = 0; i < out.size(); ++i) {
    operands.back() = queries.ks[i];
    out[i] = std::get<u64>(word_value(engine.words(), queries.function, operands, {&each, share.memory}));
  }
}

inline void answer_on(FormulaEngine& engine, const Queries<mpz_class>& queries, std::span<mpz_class> out,
                      const Share& share) {
  if (queries.unit_only) return big_units(engine.big(), queries.function, queries.ns, queries.ks, out, share);
  if (queries.function != Function::rational_binom)
    return big_batch(engine.big(), queries.function, queries.ns, queries.ks, queries.parameters, out, share);
  const Task each = share.task->part(1, out.size());
  for (size_t i = 0; i < out.size(); ++i) {
    const std::vector<mpz_class> operands = query_operands(queries.function, 0, queries.ks[i], queries.parameters);
    out[i] = std::get<mpz_class>(big_value(engine.big(), queries.function, operands, {&each, share.memory}));
  }
}

/// Int holds a modulus: u64, or a GMP integer.
template <class Int>
class RowModuli {
 public:
  static constexpr bool words = std::is_integral_v<Int>;
  using Ring = PlainRing<Int>;

  /// One modulus for all the rows.
  RowModuli(const Engines& engines, EnginePointer engine)
      : engines_(&engines), engine_(std::move(engine)), rings_{Ring(convert<Int>(engine_->modulus))} {}

  /// A modulus for each row.
  RowModuli(const Engines& engines, std::span<const Int> moduli)
      : engines_(&engines), rings_(moduli.begin(), moduli.end()) {}

  /// Null if each row has its own modulus.
  FormulaEngine* engine() const { return engine_.get(); }
  /// Where a row's entry is in a list that has one for each modulus.
  size_t index(size_t row) const { return engine_ ? 0 : row; }
  const Ring& ring(size_t row) const { return rings_[index(row)]; }
  RowModuli at(RowList rows) const {
    RowModuli some(*engines_, std::span<const Int>());
    some.engine_ = engine_;
    some.rings_ = rows_of(rings_, rows);
    return some;
  }

  /// The entries for some rows, of a list that has one for each modulus.
  template <class Entry>
  std::vector<Entry> rows_of(const std::vector<Entry>& list, RowList rows) const {
    if (engine_) return list;
    std::vector<Entry> some;
    some.reserve(rows.size());
    for (const size_t row : rows) some.push_back(list[row]);
    return some;
  }

  /// One row's modulus, as one for all.
  RowModuli of_row(size_t row) const { return {*engines_, engines_->passing(convert<mpz_class>(ring(row).modulus()))}; }

  bool is_unit(size_t row, const Int& x) const {
    if constexpr (words) {
      return std::gcd(x, ring(row).modulus()) == 1;
    } else {
      return gcd(x, ring(row).modulus()) == 1;
    }
  }

  /// Replaces each residue by its inverse, or by 0 if it has none. Under one modulus, all that are not 0 are first
  /// tried together, with one inversion (Montgomery's trick).
  void invert(std::vector<Int>& xs) const {
    if (engine_ && xs.size() > 1 && invert_together(xs)) return;
    for (size_t row = 0; row < xs.size(); ++row) xs[row] = is_unit(row, xs[row]) ? ring(row).inverse(xs[row]) : Int(0);
  }

  /// The plain residue of each query, modulo the modulus of its row.
  template <class Number>
  std::vector<Int> answer(const Queries<Number>& queries, const Share& share) const {
    if (queries.ns.empty()) return {};
    if constexpr (std::is_integral_v<Number>) {
      if constexpr (words) {
        if (std::all_of(queries.parameters.begin(), queries.parameters.end(), is_word))
          return answer_as(queries, share);
      }
      const std::vector<mpz_class> ns = converted<mpz_class>(queries.ns);
      const std::vector<mpz_class> ks = converted<mpz_class>(queries.ks);
      return answer(Queries<mpz_class>{queries.function, ns, ks, queries.rows, queries.parameters, queries.unit_only},
                    share);
    } else if constexpr (words) {
      return converted<u64, mpz_class>(answer_as(queries, share));
    } else {
      return answer_as(queries, share);
    }
  }

 private:
  bool invert_together(std::vector<Int>& xs) const {
    const Ring& all = rings_[0];
    std::vector<Int> before(xs.size());
    Int product = all.one();
    for (size_t i = 0; i < xs.size(); ++i) {
      before[i] = product;
      if (xs[i] != 0) product = all.mul(product, xs[i]);
    }
    if (!is_unit(0, product)) return false;
    Int inverse = all.inverse(product);
    for (size_t i = xs.size(); i-- > 0;) {
      if (xs[i] != 0) inverse = all.mul(inverse, std::exchange(xs[i], all.mul(inverse, before[i])));
    }
    return true;
  }

  template <class Number>
  std::vector<Number> answer_as(const Queries<Number>& queries, const Share& share) const {
    std::vector<Number> out(queries.ns.size());
    if (engine_) {
      answer_on(*engine_, queries, std::span(out), share);
      return out;
    }
    std::vector<Number> ms(out.size());
    for (size_t i = 0; i < ms.size(); ++i) ms[i] = convert<Number>(ring(queries.row(i)).modulus());
    const Task unmeasured = share.task->part(0, 1);
    const auto same_modulus = [&](RowList some) {
      std::vector<Number> ns;
      std::vector<Number> ks;
      for (const size_t i : some) {
        ns.push_back(queries.ns[i]);
        ks.push_back(queries.ks[i]);
      }
      std::vector<Number> answers(some.size());
      answer_on(*engines_->passing(convert<mpz_class>(ms[some[0]])),
                {queries.function, ns, ks, {}, queries.parameters, queries.unit_only}, std::span(answers),
                {&unmeasured, share.memory});
      for (size_t i = 0; i < some.size(); ++i) out[some[i]] = std::move(answers[i]);
    };
    const std::unique_ptr<ManyForm> form = many_form(queries.function, queries.parameters);
    if (form) form->unit_only = queries.unit_only;
    answer_call(ManyQueries<Number>{form.get(), queries.ns, queries.ks, ms, 0}, engines_->options, std::span(out),
                same_modulus, nullptr, share);
    return out;
  }

  const Engines* engines_;
  EnginePointer engine_;
  std::vector<Ring> rings_;
};

}  // namespace modcomb::detail
