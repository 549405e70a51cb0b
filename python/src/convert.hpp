// Python objects to the library's values, and back.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include <array>
#include <limits>
#include <string>

#include "router/calculator.hpp"

namespace modcomb::python {

namespace nb = nanobind;
using router::Number;
using router::Numbers;
using router::Operation;
using router::Value;
using router::Word;

/// Takes the new reference that a call of Python's C API returned, or throws its error.
inline nb::object owned(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

/// A quick test that every masked array passes, as its class is a sequence written in Python. Ints, NumPy's scalars and
/// plain arrays fail it.
inline bool may_be_masked(PyObject* object) {
  return PyType_HasFeature(Py_TYPE(object), Py_TPFLAGS_HEAPTYPE) && PySequence_Check(object);
}

/// A masked 0-d array has an __index__, which gives the value hidden under the mask.
inline void refuse_masked(nb::handle object) {
  if (!may_be_masked(object.ptr())) return;
  const nb::object numpy_ma = nb::module_::import_("sys").attr("modules").attr("get")("numpy.ma");
  if (!numpy_ma.is_none() && nb::cast<bool>(numpy_ma.attr("is_masked")(object)))
    throw nb::type_error("an array has masked entries: fill or drop them first");
}

/// The value of an int, or of anything with __index__.
inline std::optional<Number> try_number(nb::handle object) {
  refuse_masked(object);
  const nb::object integer = nb::steal(PyNumber_Index(object.ptr()));
  if (!integer.is_valid()) {
    if (!PyErr_ExceptionMatches(PyExc_TypeError)) throw nb::python_error();
    PyErr_Clear();
    return std::nullopt;
  }
  int overflow = 0;
  const long long small = PyLong_AsLongLongAndOverflow(integer.ptr(), &overflow);
  if (overflow == 0) return router::to_number(small);

  const nb::object magnitude = owned(PyNumber_Absolute(integer.ptr()));
  const std::size_t words = (nb::cast<std::size_t>(magnitude.attr("bit_length")()) + 63) / 64;
  const auto bytes = nb::cast<nb::bytes>(magnitude.attr("to_bytes")(8 * words, "little"));
  Number number;
  mpz_import(number.get_mpz_t(), words, -1, 8, -1, 0, bytes.data());
  if (overflow < 0) number = -number;
  return number;
}

[[noreturn]] inline void throw_wrong_type(std::string_view name, const char* wanted, nb::handle given) {
  const std::string text = std::string(name) + " must be " + wanted + ", not " + Py_TYPE(given.ptr())->tp_name;
  throw nb::type_error(text.c_str());
}

inline Number to_number(nb::handle object, std::string_view name) {
  std::optional<Number> number = try_number(object);
  if (!number) throw_wrong_type(name, "an integer", object);
  return std::move(*number);
}

inline Numbers to_numbers(nb::handle objects, std::string_view name) {
  Numbers numbers;
  for (const nb::handle object : objects) numbers.push_back(to_number(object, name));
  return numbers;
}

/// The value of an integer, or of anything whose numerator and denominator are integers. It is not in lowest terms.
inline std::optional<mpq_class> try_rational(nb::handle object) {
  if (const std::optional<Number> whole = try_number(object)) return mpq_class(*whole);
  if (!nb::hasattr(object, "numerator") || !nb::hasattr(object, "denominator")) return std::nullopt;
  const std::optional<Number> numerator = try_number(object.attr("numerator"));
  const std::optional<Number> denominator = try_number(object.attr("denominator"));
  if (!numerator || !denominator) return std::nullopt;
  return mpq_class(*numerator, *denominator);
}

inline mpq_class to_rational(nb::handle object, std::string_view name) {
  std::optional<mpq_class> number = try_rational(object);
  if (!number) throw_wrong_type(name, "an integer or a Fraction", object);
  return std::move(*number);
}

/// Nothing if any of them is not an integer.
inline std::optional<Numbers> try_numbers(const nb::tuple& objects) {
  Numbers numbers;
  numbers.reserve(objects.size());
  for (const nb::handle object : objects) {
    std::optional<Number> number = try_number(object);
    if (!number) return std::nullopt;
    numbers.push_back(std::move(*number));
  }
  return numbers;
}

/// A variadic operation has one operand, the tuple of its parts.
inline std::optional<Numbers> try_operands(const Operation& operation, const nb::tuple& operands) {
  if (!operation.variadic) return try_numbers(operands);
  const nb::handle parts = operands[0];
  return nb::isinstance<nb::tuple>(parts) ? try_numbers(nb::borrow<nb::tuple>(parts)) : std::nullopt;
}

template <class Unsigned>
Unsigned to_unsigned(nb::handle object, std::string_view name) {
  const Number number = to_number(object, name);
  constexpr Unsigned most = std::numeric_limits<Unsigned>::max();
  if (number < 0) throw DomainError(std::string(name) + " must be 0 or more");
  if (number > router::to_number(most))
    throw OverflowError(std::string(name) + " must be at most " + std::to_string(most));
  return static_cast<Unsigned>(router::to_word(number));
}

/// A new reference, or null. Only the signed constructor has a quick path for small values in every Python.
inline PyObject* new_int(Word word) {
  return word >> 63 == 0 ? PyLong_FromLongLong(static_cast<long long>(word)) : PyLong_FromUnsignedLongLong(word);
}

inline nb::object to_python(Word word) { return owned(new_int(word)); }

inline nb::object to_python(const Number& number) {
  const std::size_t words = (mpz_sizeinbase(number.get_mpz_t(), 2) + 63) / 64;
  nb::object magnitude;
  if (words == 1) {
    magnitude = to_python(router::to_word(number));
  } else {
    const nb::object bytes = owned(PyBytes_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(8 * words)));
    mpz_export(PyBytes_AsString(bytes.ptr()), nullptr, -1, 8, -1, 0, number.get_mpz_t());
    magnitude = nb::handle(reinterpret_cast<PyObject*>(&PyLong_Type)).attr("from_bytes")(bytes, "little");
  }
  return number < 0 ? -magnitude : magnitude;
}

inline nb::object to_python(const mpq_class& fraction) {
  return nb::module_::import_("modcomb._fractions")
      .attr("from_lowest_terms")(to_python(fraction.get_num()), to_python(fraction.get_den()));
}

template <class T>
nb::object to_python(const std::vector<T>& values) {
  nb::list list;
  for (const T& value : values) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    list.append(to_python(value));
  }
  return list;
}

inline nb::object to_python(const Value& value) {
  return std::visit([](const auto& held) { return to_python(held); }, value);
}

/// The fields of modcomb.Plan.
inline nb::object to_python(const Plan& plan) {
  nb::list steps;
  for (const Plan::Step& step : plan.steps) {
    steps.append(nb::make_tuple(to_python(Number(step.base)), step.exponent, to_string(step.method),
                                to_string(step.digit_method), step.reason, step.seconds, step.bytes));
  }
  return nb::make_tuple(steps, plan.seconds, plan.bytes, to_string(plan));
}

inline const Operation& to_operation(std::string_view name) {
  if (const Operation* operation = router::find_operation(name)) return *operation;
  throw DomainError("there is no operation " + std::string(name));
}

/// For a name that a user gives.
inline const Operation& to_function(std::string_view name) {
  std::string known;
  for (const Operation& operation : router::operations()) {
    if (!operation.function) continue;
    if (operation.name == name) return operation;
    known.append(known.empty() ? "" : ", ").append(operation.name);
  }
  throw DomainError("unknown function \"" + std::string(name) + "\": choose one of " + known);
}

/// The keyword arguments of a call. `progress` is not read here: it comes with each call into the module. The Python
/// side takes `dtype` out.
struct Settings {
  Options options;
  Numbers factors;

  Settings(const nb::dict& keywords, bool (*progress)(const Progress&)) {
    options.progress = progress;
    if (keywords.size() == 0) return;
    for (const auto& [key, value] : keywords) set(nb::cast<std::string_view>(key), value);
  }

 private:
  void set(std::string_view name, nb::handle value) {
    if (name == "threads") {
      options.threads = to_unsigned<unsigned>(value, name);
    } else if (name == "max_memory") {
      options.max_memory = to_unsigned<Word>(value, name);
    } else if (name == "expected_queries") {
      options.expected_queries = to_unsigned<Word>(value, name);
    } else if (name == "max_seconds") {
      refuse_masked(value);
      if (!nb::try_cast(value, options.max_seconds)) throw_wrong_type(name, "a number", value);
    } else if (name == "method") {
      if (!nb::isinstance<nb::str>(value)) throw_wrong_type(name, "a str", value);
      options.method = parse_method(nb::cast<std::string_view>(value));
    } else if (name == "factors") {
      if (!nb::isinstance<nb::iterable>(value)) throw_wrong_type(name, "a sequence of integers", value);
      factors = to_numbers(value, "each of factors");
    } else if (name != "progress") {
      const std::string text = "unknown option \"" + std::string(name) +
                               "\": choose from threads, max_memory, max_seconds, method, expected_queries, factors, "
                               "progress, dtype";
      throw nb::type_error(text.c_str());
    }
  }
};

/// A borrowed array of 64-bit integers, which the caller has made contiguous and aligned.
class WordBuffer {
 public:
  explicit WordBuffer(nb::handle object, int flags = 0) {
    if (PyObject_GetBuffer(object.ptr(), &view_, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | flags) != 0)
      throw nb::python_error();
  }
  WordBuffer(const WordBuffer&) = delete;
  WordBuffer& operator=(const WordBuffer&) = delete;
  ~WordBuffer() { PyBuffer_Release(&view_); }

  std::span<Word> words() const { return {static_cast<Word*>(view_.buf), static_cast<std::size_t>(view_.len) / 8}; }
  bool is_signed() const { return std::string_view(view_.format).find_first_of("lq") != std::string::npos; }
  router::Column column() const { return {words(), is_signed()}; }

 private:
  Py_buffer view_{};
};

}  // namespace modcomb::python
