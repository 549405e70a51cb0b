// modcomb._core.Formula: a parsed formula with its tables.
#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "abandon.hpp"
#include "convert.hpp"
#include "fork_safe.hpp"
#include "modcomb/big.hpp"
#include "released.hpp"

namespace modcomb::python {

using Rationals = std::vector<mpq_class>;

/// The variables of one call. It owns the numbers, and borrows the buffers.
class Bindings {
 public:
  big::Formula::Variables variables;
  std::size_t rows = 1;

  Bindings() = default;

  /// A column is a list of numbers, or a buffer of words.
  Bindings(const nb::dict& numbers, const nb::dict& columns) {
    for (const auto& [key, value] : numbers) {
      const auto name = nb::cast<std::string>(key);
      variables.emplace_back(name, to_rational(value, name));
    }
    for (const auto& [key, column] : columns) {
      const auto name = nb::cast<std::string>(key);
      if (nb::isinstance<nb::list>(column)) {
        add_list(name, column);
      } else {
        add_buffer(name, column);
      }
    }
  }

  Bindings(const Bindings&) = delete;
  Bindings& operator=(const Bindings&) = delete;

  /// Returns false if some value is not a number.
  bool try_add(const nb::dict& numbers) {
    variables.reserve(numbers.size());
    for (const auto& [key, value] : numbers) {
      const std::optional<mpq_class> number = try_rational(value);
      if (!number) return false;
      variables.emplace_back(nb::cast<std::string>(key), *number);
    }
    return true;
  }

 private:
  void add_list(const std::string& name, nb::handle column) {
    Rationals& numbers = lists_.emplace_back();
    numbers.reserve(rows = nb::len(column));
    for (const nb::handle item : column) numbers.push_back(to_rational(item, name));
    variables.emplace_back(name, std::span<const mpq_class>(numbers));
  }

  void add_buffer(const std::string& name, nb::handle column) {
    const WordBuffer& buffer = buffers_.emplace_back(column);
    const std::span<const Word> words = buffer.words();
    rows = words.size();
    if (buffer.is_signed()) {
      variables.emplace_back(name, std::span(reinterpret_cast<const std::int64_t*>(words.data()), rows));
    } else {
      variables.emplace_back(name, words);
    }
  }

  std::list<Rationals> lists_;
  std::list<WordBuffer> buffers_;
};

class FormulaHandle {
 public:
  FormulaHandle(std::string_view text, const nb::dict& keywords)
      : state_(std::make_shared<State>(text, Settings(keywords, Released::progress))) {}

  nb::list variables() const {
    nb::list names;
    for (const std::string& name : state_.get().formula.variables()) names.append(name);
    return names;
  }

  /// The bytes in tables when a call last ended. It takes no lock.
  Word memory_used() const { return memory_used_; }

  /// None if a variable or the modulus is not a number.
  nb::object value(const nb::dict& numbers, nb::handle mod, nb::handle report) {
    const auto given = std::make_shared<Bindings>();
    if (!given->try_add(numbers)) return nb::none();
    if (mod.is_none()) return int_or_fraction(exact(given, report)[0]);
    const std::optional<Number> m = try_number(mod);
    if (!m) return nb::none();
    Number residue;
    residues(*given, *m, std::span(&residue, 1), report);
    return to_python(residue);
  }

  /// Each column must be a list, since a thread without the GIL may be the last to hold it.
  nb::list exact_batch(const nb::dict& numbers, const nb::dict& columns, nb::handle report) {
    nb::list values;
    for (const mpq_class& value : exact(std::make_shared<Bindings>(numbers, columns), report)) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      values.append(int_or_fraction(value));
    }
    return values;
  }

  /// `mod` is an int, or a buffer of moduli, none of them negative.
  void word_batch(const nb::dict& numbers, const nb::dict& columns, nb::handle mod, nb::handle out, nb::handle report) {
    const Bindings given(numbers, columns);
    const WordBuffer answers(out, PyBUF_WRITABLE);
    if (nb::isinstance<nb::int_>(mod)) return residues(given, to_number(mod, "mod"), answers.words(), report);
    const WordBuffer moduli(mod);
    residues(given, std::span<const Word>(moduli.words()), answers.words(), report);
  }

  /// `mod` is an int, or a list of moduli.
  nb::object big_batch(const nb::dict& numbers, const nb::dict& columns, nb::handle mod, nb::handle report) {
    const Bindings given(numbers, columns);
    const bool one_modulus = nb::isinstance<nb::int_>(mod);
    Numbers answers(one_modulus ? given.rows : nb::len(mod));
    if (one_modulus) {
      residues(given, to_number(mod, "mod"), std::span(answers), report);
    } else {
      const Numbers moduli = to_numbers(mod, "mod");
      residues(given, std::span(moduli), std::span(answers), report);
    }
    return to_python(answers);
  }

 private:
  struct State {
    Settings settings;
    big::Formula formula;
    big::Formula brief;  ///< Refuses an exact value that is worth a thread.

    State(std::string_view text, Settings given)
        : settings(std::move(given)),
          formula(text, settings.factors, settings.options),
          brief(text, with_brief_limit(settings.options)) {}
  };

  static nb::object int_or_fraction(const mpq_class& x) {
    return x.get_den() == 1 ? to_python(x.get_num()) : to_python(x);
  }

  /// Returns work(state), run without the GIL.
  template <class Work>
  auto run(nb::handle report, const Work& work) {
    const auto held =
        state_.hold([](const State& old) { return std::make_shared<State>(old.formula.text(), old.settings); });
    return Released::run(report, [&] { return work(*held); });
  }

  template <class Moduli, class Whole>
  void residues(const Bindings& given, const Moduli& moduli, std::span<Whole> out, nb::handle report) {
    run(report, [&](const State& state) {
      try {
        state.formula.evaluate(given.variables, moduli, out);
      } catch (...) {
        memory_used_ = state.formula.memory_used();
        throw;
      }
      memory_used_ = state.formula.memory_used();
    });
  }

  Rationals exact(const std::shared_ptr<const Bindings>& given, nb::handle report) {
    const auto values = [given](const big::Formula& formula) {
      Rationals out(given->rows);
      formula.evaluate(given->variables, out);
      return out;
    };
    return run(report, [&](const State& state) {
      if (std::optional<Rationals> out = unless_too_long([&] { return values(state.brief); })) return std::move(*out);
      return abandonable(state.settings.options, [values, text = state.formula.text()](const Options& inner) {
        return values(big::Formula(text, inner));
      });
    });
  }

  ForkSafe<State> state_;
  std::atomic<Word> memory_used_{0};
};

}  // namespace modcomb::python
