// The residues of rows that divide by a multiple of a prime of the modulus. Each is evaluated p-adically, first for its
// valuations alone, which say how many digits its divisions cost. It is evaluated again with more digits for as long as
// too few of its answer's are certain. See docs/algorithms.md, "Formulas".
#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

#include "modcomb/detail/formula/modular/pass_runner.hpp"

namespace modcomb::detail {

/// The error for a value whose denominator shares `factor` with the modulus.
[[noreturn]] inline void fail_no_residue(const Syntax& syntax, const Scope& scope, size_t row,
                                         const mpz_class& factor) {
  const char* kind = is_prime_big(factor) ? "prime" : "factor";
  scope.fail(syntax, syntax.root, row,
             formatted("has no residue: its denominator and the modulus share the %s %s", kind,
                       abridged(factor.get_str()).c_str()));
}

/// Sets `residue` to a row's value modulo m, and returns true, if the exact value is quickly found.
inline bool residue_from_exact(const Syntax& syntax, const Options& options, const Scope& scope, size_t row,
                               const mpz_class& m, mpz_class& residue) {
  constexpr double quick_seconds = 0.25;
  ExactForecast exact(syntax, {.max_memory = options.max_memory, .max_seconds = quick_seconds});
  load_row(exact.evaluator, syntax.root, scope, row);
  mpq_class value;
  try {
    exact.check(exact.size(syntax.root));
    value = exact.evaluator.value(syntax.root);
  } catch (const LimitError&) {
    return false;
  }
  if (const mpz_class shared = gcd(value.get_den(), m); shared != 1)
    fail_no_residue(syntax, scope, row, factor_big_quickly(shared)[0].p);
  const BigRing ring(m);
  residue = ring.mul(value.get_num(), ring.inverse(value.get_den()));
  return true;
}

class DigitSearch {
 public:
  /// One row modulo one prime power. The modulus 1 stands as 2^0, so that a division by 0 is still found.
  struct Item {
    size_t row;
    const Factor<mpz_class>* factor;
    unsigned digits = 0;  ///< For its next pass.
    mpz_class residue{};
  };

  std::vector<Item> items;

  /// With `own_moduli`, the items of a round go in one pass. Otherwise those that share a prime and a count of digits
  /// do, on a kept engine.
  DigitSearch(PassRunner& runner, const Scope& scope, bool own_moduli)
      : runner_(runner), syntax_(runner.syntax), scope_(scope), own_moduli_(own_moduli) {}

  /// Fills in the residues.
  void run(const Task& task) {
    std::vector<size_t> pending = find_valuations(task.part(0, 1), nullptr);
    for (Task round = task; !pending.empty(); round = task.part(0, 1)) {
      std::vector<Pass> passes = passes_for(pending);
      double ns = 0;
      for (Pass& pass : passes) {
        pass.admitted = with_outline(pass, 1, [&](const PassOutline& outline) { return runner_.admit(outline); });
        ns += pass.admitted.ns;
      }
      pending.clear();
      for (const Pass& pass : passes) evaluate(pass, round.part(pass.admitted.ns, ns), pending, nullptr);
    }
  }

  /// The pass with no digits. Returns the items that it leaves open. `divides_by_p` is as in PAdics.
  std::vector<size_t> find_valuations(const Task& task, bool* divides_by_p) {
    std::vector<size_t> all(items.size());
    std::iota(all.begin(), all.end(), size_t{0});
    std::vector<size_t> pending;
    for (const Pass& pass : passes_for(all)) evaluate(pass, task, pending, divides_by_p);
    return pending;
  }

  /// Calls visit(outline) for each pass that those items need next, where each stands for `weight` rows.
  void outline_passes(const std::vector<size_t>& pending, double weight, Callback<void(const PassOutline&)> visit) {
    for (const Pass& pass : passes_for(pending)) with_outline(pass, weight, visit);
  }

 private:
  /// The search goes this many bits, and at least so many digits, past the modulus for a divisor that seems to be 0.
  static constexpr double patience_bits = 1024;
  static constexpr unsigned patience_digits = 8;
  /// No pass has a longer modulus.
  static constexpr double most_bits = 1 << 20;

  struct Pass {
    std::vector<size_t> items;
    Scope scope{};
    std::vector<mpz_class> moduli{};  ///< One for all, or one for each item.
    EnginePointer engine{};
    PassRunner::Admitted admitted{};
  };

  std::vector<Pass> passes_for(const std::vector<size_t>& pending) {
    std::map<std::pair<const Factor<mpz_class>*, unsigned>, std::vector<size_t>> groups;
    for (const size_t i : pending)
      groups[own_moduli_ ? decltype(groups)::key_type() : std::pair(items[i].factor, items[i].digits)].push_back(i);
    std::vector<Pass> passes;
    for (auto& group : groups) {
      Pass pass{std::move(group.second)};
      std::vector<size_t> rows;
      for (const size_t i : pass.items) {
        rows.push_back(items[i].row);
        if (own_moduli_ || pass.moduli.empty())
          pass.moduli.push_back(integer_power(items[i].factor->p, items[i].digits));
      }
      pass.scope = scope_.at(rows, syntax_.root);
      passes.push_back(std::move(pass));
    }
    return passes;
  }

  EnginePointer engine_for(const Pass& pass) const {
    if (own_moduli_) return nullptr;
    return pass.moduli[0] == 1 ? runner_.engines.passing(1)
                               : runner_.engines.kept(pass.moduli[0], items[pass.items[0]].factor->p);
  }

  template <class Visit>
  auto with_outline(const Pass& pass, double weight, const Visit& visit) const
      -> decltype(visit(std::declval<PassOutline>())) {
    const auto modulus = [&](size_t row) { return pass.moduli[row]; };
    return visit(PassOutline{pass.scope, engine_for(pass), modulus, true, weight});
  }

  void evaluate(const Pass& pass, const Task& task, std::vector<size_t>& pending, bool* divides_by_p) {
    const auto has_word_prime = [this](size_t i) { return is_word(items[i].factor->p); };
    if (std::all_of(pass.moduli.begin(), pass.moduli.end(), is_word) &&
        std::all_of(pass.items.begin(), pass.items.end(), has_word_prime)) {
      try {
        return evaluate_on<u64>(pass, task, pending, divides_by_p);
      } catch (const WideValuation&) {
        return evaluate_on<mpz_class>(pass, task.part(0, 1), pending, divides_by_p);
      }
    }
    evaluate_on<mpz_class>(pass, task, pending, divides_by_p);
  }

  template <class Int>
  void evaluate_on(const Pass& pass, const Task& task, std::vector<size_t>& pending, bool* divides_by_p) {
    RowModuli<Int> moduli = own_moduli_ ? RowModuli<Int>(runner_.engines, converted<Int, mpz_class>(pass.moduli))
                                        : RowModuli<Int>(runner_.engines, engine_for(pass));
    PAdics<Int> arithmetic{std::move(moduli), {}, divides_by_p};
    arithmetic.rings.reserve(pass.moduli.size());
    for (size_t i = 0; i < pass.moduli.size(); ++i) {
      const Item& item = items[pass.items[i]];
      arithmetic.rings.push_back({arithmetic.moduli.ring(i), convert<Int>(item.factor->p), item.digits});
    }
    const std::vector<PAdic<Int>> values = runner_.run(arithmetic, pass.scope, pass.admitted, task);
    for (size_t i = 0; i < values.size(); ++i) {
      if (!settle(items[pass.items[i]], values[i], arithmetic.moduli.ring(i))) pending.push_back(pass.items[i]);
    }
  }

  /// Sets the item's residue and returns true, or else sets the digits for its next pass.
  template <class Int, class Ring>
  bool settle(Item& item, const PAdic<Int>& value, const Ring& ring) const {
    const Factor<mpz_class>& factor = *item.factor;
    // With no digits, the valuation of a loop is only guessed.
    const bool certain = item.digits != 0 || syntax_.loops == 0;
    if (value.known == Known::nothing) return widen(item, 0);
    if (certain && (value.known == Known::zero || factor.e == 0 || value.v >= factor.e)) return true;
    if (certain && value.known == Known::valuation && value.v < 0) fail_no_residue(syntax_, scope_, item.row, factor.p);
    const double missing = factor.e - (capped(value.v) + value.digits);
    if (item.digits == 0 || missing > 0) return widen(item, std::max(missing, 1.0));
    const Int scale = integer_power(convert<Int>(factor.p), saturate(Signed<Int>(value.v)));
    item.residue = convert<mpz_class>(ring.mul(value.unit, scale));
    if (item.digits != factor.e) item.residue %= factor.q;
    return true;
  }

  /// Gives the item the digits that its answer lacks. `missing` is 0 if that is not known, because a divisor has shown
  /// only zeros. Returns true if the item has been settled in another way instead.
  bool widen(Item& item, double missing) const {
    const Factor<mpz_class>& factor = *item.factor;
    const double digit_bits = log2_of(factor.p);
    const double least = std::max(factor.e, 1U);
    const double patience = least + std::max<double>(patience_digits, patience_bits / digit_bits);
    double digits = item.digits + missing;
    if (missing == 0 || digits * digit_bits > most_bits) {
      // More digits may yet show that the divisor is not 0, or that there is no residue.
      if (item.digits >= std::floor(patience)) return give_up(item, missing == 0);
      digits = std::min(patience, 2.0 * item.digits);
    } else if (digits > patience) {
      digits = std::min(digits, std::max(8.0 * item.digits, least));
    }
    item.digits = rounded(std::max(digits, least), least, digit_bits);
    return false;
  }

  /// Rounds the extra digits up, so that many rows need few engines, but not out of a word.
  unsigned rounded(double digits, double least, double digit_bits) const {
    const auto extra = static_cast<unsigned>(digits - least);
    const unsigned step = 1U << (std::max(bit_length(extra), 3U) - 3);
    const double more = least + (own_moduli_ ? extra : (extra + step - 1) / step * step);
    const double in_a_word = std::floor(63.999 / digit_bits);
    return static_cast<unsigned>(digits <= in_a_word ? std::min(more, in_a_word) : more);
  }

  bool give_up(Item& item, bool zero_divisor) const {
    const Factor<mpz_class>& factor = *item.factor;
    if (residue_from_exact(syntax_, runner_.options, scope_, item.row, factor.q, item.residue)) return true;
    const std::string p = abridged(factor.p.get_str());
    if (zero_divisor)
      scope_.fail(syntax_, syntax_.root, item.row,
                  formatted("has a divisor that may be 0: all of its %u digits tried in base %s are 0", item.digits,
                            p.c_str()));
    fail_limit(LimitError::Kind::size,
               "the formula divides a sum by so high a power of %s that its residue would take over 2^20 bits to find",
               p.c_str());
  }

  PassRunner& runner_;
  const Syntax& syntax_;
  const Scope& scope_;
  bool own_moduli_;
};

}  // namespace modcomb::detail
