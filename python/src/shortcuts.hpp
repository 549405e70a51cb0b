// The methods of modcomb.Engine that a table can answer. A look-up costs less than a Python frame or nanobind's
// dispatch, so these have neither, and pass all other calls to the methods as they are written in Python.
#pragma once

#include <array>
#include <string>
#include <utility>

#include "handle.hpp"

namespace modcomb::python {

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

class Shortcut {
 public:
  using Entry = PyObject* (*)(PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords);

  /// Takes the place of the operation's method of `type`, a subclass of _core.Engine, and keeps its docstring.
  void install(nb::handle type, const Operation& operation, Entry entry) {
    operation_ = &operation;
    arity_ = static_cast<Py_ssize_t>(operation.arity());
    name_ = operation.name;
    nb::object method = type.attr(name_.c_str());
    doc_ = name_ + "($self, /";
    for (std::size_t i = 0; i < operation.arity(); ++i) doc_.append(", ").append(operation.operands[i]);
    doc_.append(", *, dtype=None)\n--\n\n").append(nb::str(method.attr("__doc__")).c_str());
    definition_ = {name_.c_str(), reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(entry)),
                   METH_FASTCALL | METH_KEYWORDS, doc_.c_str()};
    general_ = method.release().ptr();
    type.attr(name_.c_str()) = owned(PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &definition_));
  }

  PyObject* call(PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) const {
    if (Word answer = 0; count == arity_ && !keywords && look_up(self, arguments, answer)) return new_int(answer);
    const nb::object bound = nb::steal(PyMethod_New(general_, self));
    return bound.is_valid() ? PyObject_Vectorcall(bound.ptr(), arguments, static_cast<std::size_t>(count), keywords)
                            : nullptr;
  }

 private:
  bool look_up(PyObject* self, PyObject* const* arguments, Word& answer) const noexcept {
    Word n = 0;
    if (!read_word(arguments[0], n)) return false;
    Word k = n;
    if ((arity_ == 2 && !read_word(arguments[1], k)) || !nb::inst_ready(self)) return false;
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
};

inline constexpr std::size_t max_shortcuts = 12;
inline std::array<Shortcut, max_shortcuts> shortcuts;

/// A C method carries no data of its own, so each shortcut has a function.
template <std::size_t... I>
constexpr std::array<Shortcut::Entry, sizeof...(I)> shortcut_entries(std::index_sequence<I...>) {
  return {[](PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) {
    return shortcuts[I].call(self, arguments, count, keywords);
  }...};
}

inline void install_shortcuts(const nb::type_object_t<Handle>& type) {
  constexpr auto entries = shortcut_entries(std::make_index_sequence<max_shortcuts>{});
  std::size_t used = 0;
  for (const Operation& operation : router::operations()) {
    if (operation.lookup == nullptr) continue;
    shortcuts.at(used).install(type, operation, entries.at(used));
    ++used;
  }
}

}  // namespace modcomb::python
