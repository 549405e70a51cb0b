// All the state of a big::Formula, and its calls: the variables are bound to slots, and a long batch is taken in parts.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "modcomb/detail/base/guard.hpp"
#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/big/formula_values.hpp"
#include "modcomb/detail/formula/exact/exact_batch.hpp"
#include "modcomb/detail/formula/modular/explanation.hpp"
#include "modcomb/detail/formula/syntax/grouping.hpp"

namespace modcomb::detail {

/// Rows `begin` to before begin + count of a variable.
inline Exacts exacts_of(const FormulaValues& values, size_t begin, size_t count) {
  const auto column = [&]<class Given>(const Given& given) -> Exacts {
    if constexpr (std::is_same_v<Given, mpq_class>) {
      return Exacts::of({given});
    } else {
      using Entry = typename Given::value_type;
      const Given some = given.subspan(begin, count);
      if constexpr (std::is_integral_v<Entry>) {
        Exacts small{{some.begin(), some.end()}};
        const i64 least = *std::min_element(small.words.begin(), small.words.end());
        if (least >= (std::is_signed_v<Entry> ? -max_small : 0)) return small;
      } else if constexpr (std::is_same_v<Entry, mpz_class>) {
        Exacts small{std::vector<i64>(count)};
        size_t done = 0;
        while (done < count && is_small(some[done], small.words[done])) ++done;
        if (done == count) return small;
      }
      std::vector<mpq_class> numbers(count);
      for (size_t i = 0; i < count; ++i) {
        if constexpr (std::is_same_v<Entry, mpq_class>) {
          numbers[i] = lowest_terms(some[i]);
        } else {
          numbers[i] = convert<mpz_class>(some[i]);
        }
      }
      return Exacts::of(std::move(numbers));
    }
  };
  return std::visit(column, values);
}

/// A column of words, if it is one and has no negative entry.
inline std::optional<std::span<const u64>> as_unsigned(const FormulaValues& values) {
  if (const auto* words = std::get_if<std::span<const u64>>(&values)) return *words;
  const auto* column = std::get_if<std::span<const i64>>(&values);
  if (!column || std::reduce(column->begin(), column->end(), i64{0}, std::bit_or{}) < 0) return std::nullopt;
  return std::span(reinterpret_cast<const u64*>(column->data()), column->size());
}

/// Throws for a variable of the formula that is not among the given names. It suggests the nearest of those that the
/// formula does not use.
[[noreturn]] inline void fail_unknown_name(const Syntax& syntax, size_t slot, std::vector<std::string> names) {
  for (const size_t used : syntax.root.slots) std::erase(names, syntax.slots[used].name);
  const Syntax::Slot& variable = syntax.slots[slot];
  const char* name = variable.name.c_str();
  const std::string hint = find_callee(variable.name) ? formatted("; the function is written %s(...)", name)
                                                      : suggestion(variable.name, names);
  syntax.fail_at(variable.first_use,
                 formatted("unknown name \"%.40s\"%s", name, hint.empty() ? "; give it a value" : hint.c_str()));
}

class FormulaState {
 public:
  const Options options;
  const Syntax syntax;
  std::vector<std::string> names;  ///< Of the variables, in the order of their first use.

  FormulaState(std::string_view text, const std::vector<mpz_class>& factors, const Options& given)
      : options(checked(given)), syntax(parse_formula(text, Grammar::formula)), engines_(options, factors) {
    if (std::any_of(factors.begin(), factors.end(), [](const mpz_class& x) { return x < 1; }))
      fail_domain("a factor must be 1 or more");
    for (const size_t slot : syntax.root.slots) names.push_back(syntax.slots[slot].name);
  }

  /// The variables of one call, by slot.
  struct Bound {
    std::vector<const FormulaValues*> values;
    size_t rows;
  };

  /// `rows` is how many entries each column must have. By default it is as many as the first has.
  template <class Variable>
  Bound bind(const std::vector<Variable>& variables, std::optional<size_t> rows) const {
    std::vector<std::string> given;
    for (const Variable& variable : variables) {
      if (std::find(given.begin(), given.end(), variable.name) != given.end())
        fail_domain("%s is given more than once", variable.name.c_str());
      given.push_back(variable.name);
      const std::optional<size_t> length = length_of(variable.values);
      if (!rows) rows = length;
      if (length && length != rows) {
        fail_domain("a batch has %llu values of %s for %llu answers", Printed{*length}, variable.name.c_str(),
                    Printed{*rows});
      }
    }
    Bound bound{std::vector<const FormulaValues*>(syntax.slots.size()), rows.value_or(1)};
    for (const size_t slot : syntax.root.slots) {
      const auto found = std::find(given.begin(), given.end(), syntax.slots[slot].name);
      if (found == given.end()) fail_unknown_name(syntax, slot, given);
      bound.values[slot] = &variables[static_cast<size_t>(found - given.begin())].values;
    }
    return bound;
  }

  void exact(const Bound& bound, std::span<mpq_class> out) const {
    in_parts(bound, out.size(), [&](const Scope& scope, size_t begin, const Task& task) {
      std::vector<mpq_class> values = exact_batch(syntax, options, scope, task);
      std::move(values.begin(), values.end(), out.data() + begin);
    });
  }

  template <class Out>
  void residues(const Bound& bound, const mpz_class& m, std::span<Out> out) {
    checked_modulus(sgn(m));
    if (std::is_integral_v<Out> && !is_word(m))
      fail_overflow("the modulus does not fit 64 bits, so the answers need GMP integers");
    const EnginePointer engine = engines_.kept(m);
    if constexpr (std::is_integral_v<Out>) {
      if (answer_as_batch(bound, *engine, out)) return;
    }
    PassRunner runner(syntax, engines_);
    in_parts(bound, part_rows(runner, m, 1 << 20), [&](const Scope& scope, size_t begin, const Task& task) {
      runner.repeats = real(bound.rows - begin) / real(scope.rows);
      if (is_word(m)) return store(Solver<u64>(runner).one_modulus(scope, engine, task), out.subspan(begin));
      store(Solver<mpz_class>(runner).one_modulus(scope, engine, task), out.subspan(begin));
    });
  }

  template <class Whole>
  void residues(const Bound& bound, std::span<const Whole> ms, std::span<Whole> out) {
    check_column(ms, out);
    if (ms.empty()) return;
    const auto extremes = std::minmax_element(ms.begin(), ms.end());
    checked_modulus(*extremes.first > 0 ? 1 : 0);
    const mpz_class largest = convert<mpz_class>(*extremes.second);
    PassRunner runner(syntax, engines_);
    in_parts(bound, part_rows(runner, largest, ms.size()), [&](const Scope& scope, size_t begin, const Task& task) {
      runner.repeats = real(bound.rows - begin) / real(scope.rows);
      const std::span<const Whole> some = ms.subspan(begin, scope.rows);
      if (is_word(largest))
        return store(Solver<u64>(runner).own_moduli(scope, converted<u64>(some), task), out.subspan(begin));
      store(Solver<mpz_class>(runner).own_moduli(scope, converted<mpz_class>(some), task), out.subspan(begin));
    });
  }

  u64 memory_used() { return engines_.memory_used(); }

  /// With no moduli, the plan is for exact values.
  Plan explain(const Bound& bound, Numbers ms, bool own_moduli) {
    if (bound.rows == 0) fail_domain("a batch with no rows has no plan");
    for (const mpz_class& m : ms) checked_modulus(sgn(m));
    const double rows = real(std::max<u64>(bound.rows, options.expected_queries));
    return guarding_memory([&] {
      const Scope scope = scope_of(bound, 0, bound.rows);
      return ms.empty() ? explain_exact(syntax, options, scope, rows)
                        : explain_residues(syntax, engines_, scope, ms, own_moduli, rows);
    });
  }

 private:
  Scope scope_of(const Bound& bound, size_t begin, size_t count) const {
    Scope scope{count, std::vector<Exacts>(syntax.slots.size())};
    for (const size_t slot : syntax.root.slots) scope.columns[slot] = exacts_of(*bound.values[slot], begin, count);
    return scope;
  }

  /// A formula that is one call on columns of words is that function's own batch, and needs no copies of them. Returns
  /// whether it is, and so has been answered.
  bool answer_as_batch(const Bound& bound, FormulaEngine& engine, std::span<u64> out) const {
    const Node& call = syntax.root;
    if (call.op != Op::call || call.operands.size() != signature_of(call.function).columns) return false;
    std::vector<std::span<const u64>> columns;
    for (const Node& operand : call.operands) {
      const auto words = operand.op == Op::variable ? as_unsigned(*bound.values[operand.index]) : std::nullopt;
      if (!words) return false;
      columns.push_back(*words);
    }
    Monitor monitor(options);
    const Task task{&monitor, 1, Context(engines_.options).threads()};
    word_batch(engine.words(), call.function, columns.front(), columns.back(), {}, out, {&task, Engines::memory_share});
    return true;
  }

  /// How many rows may be in hand at once, if they all need their primes one at a time.
  size_t part_rows(const PassRunner& runner, const mpz_class& m, size_t most) const {
    const double row_bytes = 128 + runner.row_bytes(is_word(m) ? 32 : 96 + bits_of(m) / 4);
    return static_cast<size_t>(std::min(real(most), std::max(64.0, real(options.max_memory) / 4 / row_bytes)));
  }

  /// Calls work(scope, begin, task) for each part of at most `length` rows.
  void in_parts(const Bound& bound, size_t length, Callback<void(const Scope&, size_t, const Task&)> work) const {
    Monitor monitor(options);
    const bool brief = bound.rows == 1 && syntax.root.simple;
    const Task whole{&monitor, 1, brief ? 1 : Context(engines_.options).threads()};
    for (size_t begin = 0; begin < bound.rows; begin += length) {
      const size_t count = std::min(length, bound.rows - begin);
      guarding_memory([&] { work(scope_of(bound, begin, count), begin, whole.part(count, bound.rows)); });
    }
  }

  template <class Whole, class Out>
  static void store(std::vector<Whole> values, std::span<Out> out) {
    if constexpr (std::is_same_v<Whole, Out>) {
      std::move(values.begin(), values.end(), out.begin());
    } else {
      for (size_t i = 0; i < values.size(); ++i) out[i] = convert<Out>(values[i]);
    }
  }

  Engines engines_;
};

}  // namespace modcomb::detail
