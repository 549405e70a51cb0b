// A formula's residues for a batch of rows. All are first tried on plain residues. Those that this loses are done a
// prime at a time by digit_search.hpp, and joined by the Chinese remainder theorem.
#pragma once

#include <algorithm>
#include <deque>
#include <span>
#include <vector>

#include "modcomb/detail/base/groups.hpp"
#include "modcomb/detail/formula/modular/digit_search.hpp"
#include "modcomb/detail/ring/crt.hpp"

namespace modcomb::detail {

/// The prime powers of m, and then any cofactor. The modulus 1 has 2^0, as DigitSearch wants.
inline Factors<mpz_class> formula_factors(FormulaEngine& engine) {
  return engine.modulus == 1 ? Factors<mpz_class>{{2, 0, 1, true}} : engine.factors();
}

/// For one call. Whole holds a modulus: u64, or a GMP integer.
template <class Whole>
class Solver {
 public:
  explicit Solver(PassRunner& runner) : runner_(runner), syntax_(runner.syntax), engines_(runner.engines) {}

  std::vector<Whole> one_modulus(const Scope& scope, const EnginePointer& engine, const Task& task) {
    const auto modulus = [&](size_t) { return engine->modulus; };
    std::vector<Whole> out = plain({engines_, engine}, {scope, engine, modulus}, task);
    const std::vector<size_t> lost = lost_rows(out);
    if (lost.empty()) return out;
    const Factors<mpz_class> factors = formula_factors(*engine);
    const double repeats = runner_.repeats;
    for (size_t begin = 0; begin < lost.size(); begin += lost_at_once) {
      const RowList rows = RowList(lost).subspan(begin, std::min(lost_at_once, lost.size() - begin));
      runner_.repeats = (repeats * real(lost.size()) - real(begin)) / real(rows.size());
      const std::vector<mpz_class> found =
          by_primes(scope.at(rows, syntax_.root), engine->modulus, factors, task.part(rows.size(), scope.rows));
      for (size_t i = 0; i < rows.size(); ++i) out[rows[i]] = convert<Whole>(found[i]);
    }
    runner_.repeats = repeats;
    return out;
  }

  /// A modulus with many rows, or one of only a few, gets a kept engine. The other rows go together.
  std::vector<Whole> own_moduli(const Scope& scope, std::span<const Whole> ms, const Task& task) {
    constexpr size_t many_rows = 256;
    constexpr size_t few_moduli = 8;
    const Groups groups(
        scope.rows, [&](size_t i) { return convert<u64>(ms[i]); }, [&](size_t i, size_t j) { return ms[i] == ms[j]; });
    std::vector<Whole> out(scope.rows);
    const auto solve = [&](RowList rows, const auto& work) {
      std::vector<Whole> values = work(scope.at(rows, syntax_.root), task.part(rows.size(), scope.rows));
      for (size_t i = 0; i < rows.size(); ++i) out[rows[i]] = std::move(values[i]);
    };
    std::vector<size_t> together;
    for (size_t group = 0; group < groups.size(); ++group) {
      const RowList rows(groups.places(group), groups.size(group));
      if (engines_.options.method == Method::tree || (rows.size() < many_rows && groups.size() > few_moduli)) {
        together.insert(together.end(), rows.begin(), rows.end());
      } else {
        solve(rows, [&](const Scope& some, const Task& part) {
          return one_modulus(some, engines_.kept(convert<mpz_class>(ms[rows[0]])), part);
        });
      }
    }
    std::vector<Whole> moduli(together.size());
    for (size_t i = 0; i < together.size(); ++i) moduli[i] = ms[together[i]];
    if (!together.empty())
      solve(together, [&](const Scope& some, const Task& part) { return joint(some, moduli, part); });
    return out;
  }

 private:
  /// So many lost rows, with an item for each prime, stay in the cache.
  static constexpr size_t lost_at_once = 1 << 14;

  std::vector<Whole> plain(RowModuli<Whole> moduli, const PassOutline& outline, const Task& task) {
    const PassRunner::Admitted admitted = runner_.admit(outline);
    std::vector<Whole> out = runner_.run(Residues<Whole>{std::move(moduli)}, outline.scope, admitted, task);
    if (syntax_.root.op != Op::call) runner_.refund(admitted.ns * real(lost_rows(out).size()) / real(out.size()));
    return out;
  }

  static std::vector<size_t> lost_rows(const std::vector<Whole>& values) {
    std::vector<size_t> rows;
    for (size_t row = 0; row < values.size(); ++row) {
      if (Residues<Whole>::is_lost(values[row])) rows.push_back(row);
    }
    return rows;
  }

  std::vector<Whole> joint(const Scope& scope, std::span<const Whole> ms, const Task& task) {
    const auto modulus = [&](size_t row) { return convert<mpz_class>(ms[row]); };
    std::vector<Whole> out = plain({engines_, ms}, {scope, nullptr, modulus}, task);
    const std::vector<size_t> lost = lost_rows(out);
    const Task each_row = task.part(1, scope.rows);
    DigitSearch search(runner_, scope, true);
    std::deque<Factor<mpz_class>> factors;
    for (const size_t row : lost) {
      const Factors<mpz_class> own = formula_factors(*engines_.passing(modulus(row)));
      out[row] = own.back().prime
                     ? Whole(0)
                     : convert<Whole>(by_primes(scope.slice(row, 1, syntax_.root), modulus(row), own, each_row)[0]);
      for (size_t i = 0; i < own.size() && own.back().prime; ++i)
        search.items.push_back({row, &factors.emplace_back(own[i])});
      if (row % 256 == 0) task.advance(0, 1);
    }
    search.run(each_row.part(lost.size(), 1));
    for (const DigitSearch::Item& item : search.items) {
      const BigRing ring(modulus(item.row));
      out[item.row] = convert<Whole>(
          ring.from(convert<mpz_class>(out[item.row]) + item.residue * crt_weight(ring, item.factor->q)));
    }
    return out;
  }

  /// All the rows of a scope modulo m, one factor at a time.
  std::vector<mpz_class> by_primes(const Scope& scope, const mpz_class& m, Factors<mpz_class> factors,
                                   const Task& task) {
    std::vector<mpz_class> sums(scope.rows);
    const BigRing ring(m);
    if (!factors.back().prime && !modulo_cofactor(scope, factors.back().q, sums, task.part(1, factors.size()))) {
      factors = factor_big_patiently(m, hints_for(m), engines_.options);
      if (!factors.back().prime && !modulo_cofactor(scope, factors.back().q, sums, task.part(0, 1)))
        refuse_cofactor(factors.back().q.get_str());
    }
    const mpz_class weight = factors.back().prime ? 0 : crt_weight(ring, factors.back().q);
    for (mpz_class& sum : sums) sum *= weight;

    DigitSearch search(runner_, scope, false);
    search.items.reserve(factors.size() * scope.rows);
    for (const Factor<mpz_class>& factor : factors) {
      for (size_t row = 0; row < scope.rows && factor.prime; ++row) search.items.push_back({row, &factor});
    }
    search.run(task);
    for (size_t first = 0; first < search.items.size(); first += scope.rows) {
      const mpz_class scale = crt_weight(ring, search.items[first].factor->q);
      for (size_t row = 0; row < scope.rows; ++row)
        mpz_addmul(sums[row].get_mpz_t(), search.items[first + row].residue.get_mpz_t(), scale.get_mpz_t());
    }
    for (mpz_class& sum : sums) sum %= m;
    return sums;
  }

  std::vector<mpz_class> hints_for(const mpz_class& m) const {
    std::vector<mpz_class> divisors(engines_.hints().begin(), engines_.hints().end());
    std::erase_if(divisors, [&](const mpz_class& hint) { return m % hint != 0; });
    return divisors;
  }

  /// Finds the residues modulo a cofactor. Returns false if some row needs its primes.
  bool modulo_cofactor(const Scope& scope, const mpz_class& cofactor, std::vector<mpz_class>& out, const Task& task) {
    const EnginePointer engine = engines_.kept(cofactor);
    const auto modulus = [&](size_t) { return cofactor; };
    out = runner_.run(Residues<mpz_class>{{engines_, engine}}, scope, runner_.admit({scope, engine, modulus}), task);
    for (size_t row = 0; row < scope.rows; ++row) {
      if (Residues<mpz_class>::is_lost(out[row]) &&
          !residue_from_exact(syntax_, engines_.options, scope, row, cofactor, out[row]))
        return false;
    }
    return true;
  }

  PassRunner& runner_;
  const Syntax& syntax_;
  Engines& engines_;
};

}  // namespace modcomb::detail
