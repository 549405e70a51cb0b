// The calls on small integers that take less time than a Python frame or nanobind's dispatch, and so have neither. Each
// passes all other calls to the function or the method as it is written in Python.
#pragma once

#include <array>
#include <string>
#include <utility>

#include "handle.hpp"

namespace modcomb::python {

using router::SmallNumber;

/// Whether the object is plainly an integer in [0, 2^64). Sets no error.
inline bool read_word(PyObject* object, Word& word) {
  if (may_be_masked(object)) return false;
  int overflow = 0;
  const long long value = PyLong_AsLongLongAndOverflow(object, &overflow);
  word = static_cast<Word>(value);
  if (value >= 0) return true;
  if (overflow > 0) word = PyLong_AsUnsignedLongLong(object);
  if (!PyErr_Occurred()) return overflow > 0;
  PyErr_Clear();
  return false;
}

/// A new reference, or null. It may reorder the bytes of the number.
inline PyObject* new_int(SmallNumber& number) {
  if (number.size == 1) return new_int(number.words[0]);
  for (std::size_t i = 0; __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && i < number.size; ++i)
    number.words[i] = __builtin_bswap64(number.words[i]);
  const auto* bytes = reinterpret_cast<const unsigned char*>(number.words);
#if PY_VERSION_HEX >= 0x030D0000
  return PyLong_FromUnsignedNativeBytes(bytes, 8 * number.size, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
#else
  return _PyLong_FromByteArray(bytes, 8 * number.size, 1, 0);
#endif
}

class Shortcut {
 public:
  using Entry = PyObject* (*)(PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords);

  /// Takes the place of the operation's method of `type`, a subclass of _core.Engine.
  void install_method(nb::handle type, const Operation& operation, Entry entry) {
    replace(type, operation, entry, "$self, /", "*, dtype=None");
    type.attr(name_.c_str()) = owned(PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &definition_));
  }

  /// Takes the place of its function in the package.
  void install_function(nb::handle package, const Operation& operation, Entry entry) {
    replace(package, operation, entry, "$module, /", "mod=None, **options");
    mod_keyword_ = owned(PyUnicode_InternFromString("mod")).release().ptr();
    const nb::object package_name = package.attr("__name__");
    package.attr(name_.c_str()) = owned(PyCFunction_NewEx(&definition_, package.ptr(), package_name.ptr()));
  }

  PyObject* call_method(PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) const {
    if (Word answer = 0; count == arity_ && !keywords && look_up(self, arguments, answer)) return new_int(answer);
    const nb::object bound = nb::steal(PyMethod_New(general_, self));
    return bound.is_valid() ? PyObject_Vectorcall(bound.ptr(), arguments, static_cast<std::size_t>(count), keywords)
                            : nullptr;
  }

  PyObject* call_function(PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) const {
    const bool named = keywords && PyTuple_GET_SIZE(keywords) == 1 && PyTuple_GET_ITEM(keywords, 0) == mod_keyword_;
    const bool has_mod = keywords ? named && count == arity_ : count == arity_ + 1;
    Word n = 0;
    Word k = 0;
    if ((has_mod || (!keywords && count == arity_)) && read_operands(arguments, n, k)) {
      if (!has_mod || arguments[arity_] == Py_None) {
        if (SmallNumber value; operation_->quick.exact(n, k, value)) return new_int(value);
      } else if (Word m = 0; read_word(arguments[arity_], m) && m != 0) {
        if (Word residue = 0; operation_->quick.modulo(n, k, m, residue)) return new_int(residue);
      }
    }
    return PyObject_Vectorcall(general_, arguments, static_cast<std::size_t>(count), keywords);
  }

 private:
  /// Keeps what `owner` has under the operation's name, and its docstring.
  void replace(nb::handle owner, const Operation& operation, Entry entry, const char* before, const char* after) {
    operation_ = &operation;
    arity_ = static_cast<Py_ssize_t>(operation.arity());
    name_ = operation.name;
    nb::object general = owner.attr(name_.c_str());
    doc_ = name_ + "(" + before;
    for (std::size_t i = 0; i < operation.arity(); ++i) doc_.append(", ").append(operation.operands[i]);
    doc_.append(", ").append(after).append(")\n--\n\n").append(nb::str(general.attr("__doc__")).c_str());
    definition_ = {name_.c_str(), reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(entry)),
                   METH_FASTCALL | METH_KEYWORDS, doc_.c_str()};
    general_ = general.release().ptr();
  }

  bool read_operands(PyObject* const* arguments, Word& n, Word& k) const {
    if (!read_word(arguments[0], n)) return false;
    k = n;
    return arity_ == 1 || read_word(arguments[1], k);
  }

  bool look_up(PyObject* self, PyObject* const* arguments, Word& answer) const noexcept {
    Word n = 0;
    Word k = 0;
    if (!read_operands(arguments, n, k) || !nb::inst_ready(self)) return false;
    try {
      return nb::inst_ptr<Handle>(self)->calculator().look_up(*operation_, n, k, answer);
    } catch (const std::exception&) {
      return false;  // The general method meets the error again, and reports it.
    }
  }

  const Operation* operation_ = nullptr;
  Py_ssize_t arity_ = 0;
  std::string name_;
  std::string doc_;
  PyMethodDef definition_{};
  PyObject* general_ = nullptr;
  PyObject* mod_keyword_ = nullptr;
};

inline constexpr std::size_t max_shortcuts = 8;
inline std::array<Shortcut, max_shortcuts> methods;
inline std::array<Shortcut, max_shortcuts> functions;

/// A C function carries no data of its own, so each shortcut has one.
template <std::size_t... I>
void install_each(nb::handle package, nb::handle type, std::index_sequence<I...>) {
  constexpr std::array<Shortcut::Entry, max_shortcuts> method_entries{
      [](PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) {
        return methods[I].call_method(self, arguments, count, keywords);
      }...};
  constexpr std::array<Shortcut::Entry, max_shortcuts> function_entries{
      [](PyObject*, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) {
        return functions[I].call_function(arguments, count, keywords);
      }...};
  std::size_t used = 0;
  for (const Operation& operation : router::operations()) {
    if (!operation.is_batched_ratio()) continue;
    if (type.is_valid()) methods.at(used).install_method(type, operation, method_entries.at(used));
    if (package.is_valid()) functions.at(used).install_function(package, operation, function_entries.at(used));
    ++used;
  }
}

inline void install_methods(const nb::type_object_t<Handle>& type) {
  install_each({}, type, std::make_index_sequence<max_shortcuts>{});
}

inline void install_functions(const nb::module_& package) {
  install_each(package, {}, std::make_index_sequence<max_shortcuts>{});
}

}  // namespace modcomb::python
