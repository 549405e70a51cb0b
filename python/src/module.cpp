// modcomb._core. The package's Python files add broadcasting, the public names and their documentation.

#include <vector>

#include "convert.hpp"
#include "library.hpp"
#include "modcomb/version.hpp"
#include "released.hpp"

namespace modcomb::python {
namespace {

/// How many forks lie between the import and this process.
unsigned forks = 0;

class Handle {
 public:
  Handle(nb::handle mod, const nb::dict& keywords) {
    const Number m = to_number(mod, "mod");
    const Settings settings(keywords, Released::progress);
    engines_ =
        Released::run(nb::none(), [&] { return std::make_shared<Engines>(m, settings.factors, settings.options); });
  }

  /// For what cannot block.
  const Engines& engines() const { return *engines_; }

  /// Returns work(engines), run without the GIL.
  template <class Work>
  auto run(nb::handle report, const Work& work) {
    // A call holds a reference. One that was under way at a fork never ends in the child, and may hold a lock for good,
    // so the child starts afresh. Idle engines keep their tables.
    if (forks_seen_ != forks && engines_.use_count() > 1)
      engines_ = std::make_shared<Engines>(engines_->modulus, engines_->factors, engines_->options);
    forks_seen_ = forks;
    const std::shared_ptr<const Engines> held = engines_;
    return Released::run(report, [&] { return work(*held); });
  }

 private:
  std::shared_ptr<const Engines> engines_;
  unsigned forks_seen_ = forks;
};

/// Whether the object is plainly an integer in [0, 2^64). Sets no error.
bool read_word(PyObject* object, Word& word) {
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

/// A method of modcomb.Engine. A table look-up costs less than a Python frame or nanobind's dispatch, so this has
/// neither, and passes all other calls to the method as it is written in Python.
template <Function F, Py_ssize_t Arity>
class Shortcut {
 public:
  /// Takes the place of the method `name` of `type`, a subclass of _core.Engine, and keeps its docstring.
  static void install(nb::handle type, const char* name) {
    nb::object method = type.attr(name);
    static const std::string doc = std::string(name) + (Arity == 1 ? "($self, /, n" : "($self, /, n, k") +
                                   ", *, dtype=None)\n--\n\n" + nb::str(method.attr("__doc__")).c_str();
    static PyMethodDef definition{name, reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(call)),
                                  METH_FASTCALL | METH_KEYWORDS, doc.c_str()};
    general_ = method.release().ptr();
    type.attr(name) = owned(PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &definition));
  }

 private:
  static PyObject* call(PyObject* self, PyObject* const* arguments, Py_ssize_t count, PyObject* keywords) {
    if (count == Arity && !keywords) {
      if (const std::optional<Word> answer = lookup(self, arguments)) return new_int(*answer);
    }
    const nb::object bound = nb::steal(PyMethod_New(general_, self));
    return bound.is_valid() ? PyObject_Vectorcall(bound.ptr(), arguments, static_cast<std::size_t>(count), keywords)
                            : nullptr;
  }

  static std::optional<Word> lookup(PyObject* self, PyObject* const* arguments) noexcept {
    Word n = 0, k = 0;
    if (!read_word(arguments[0], n) || (Arity == 2 && !read_word(arguments[Arity - 1], k)) || !nb::inst_ready(self))
      return std::nullopt;
    try {
      return nb::inst_ptr<Handle>(self)->engines().lookup(F, n, Arity == 2 ? k : n);
    } catch (const std::exception&) {
      return std::nullopt;  // The general method meets the error again, and reports it.
    }
  }

  static inline PyObject* general_ = nullptr;
};

void install_shortcuts(const nb::type_object_t<Handle>& type) {
  Shortcut<Function::binom, 2>::install(type, "binom");
  Shortcut<Function::binom_extended, 2>::install(type, "binom_extended");
  Shortcut<Function::factorial, 1>::install(type, "factorial");
  Shortcut<Function::perm, 2>::install(type, "perm");
  Shortcut<Function::catalan, 1>::install(type, "catalan");
  Shortcut<Function::multichoose, 2>::install(type, "multichoose");
}

void translate(const std::exception_ptr& error, void*) {
  try {
    std::rethrow_exception(error);
  } catch (const LimitError& limit) {
    static constexpr std::array kinds = {"time", "memory", "factoring", "size"};
    const nb::object type = nb::module_::import_("modcomb._types").attr("LimitError");
    PyErr_SetObject(type.ptr(), type(limit.what(), kinds.at(static_cast<std::size_t>(limit.kind()))).ptr());
  }
}

// Each `count` and `arithmetic` returns None if an operand is not an integer, and leaves it to the Python side.

nb::object count(std::string_view name, const nb::tuple& operands, nb::handle mod, const nb::dict& keywords,
                 nb::handle report) {
  const Function function = to_function(name);
  const bool exact = mod.is_none();
  const Settings settings(keywords, Released::progress);
  if (exact && !settings.factors.empty()) throw DomainError("factors are divisors of the modulus, and there is none");
  const std::optional<Numbers> values = try_operands(function, operands);
  const std::optional<Number> m = exact ? Number() : try_number(mod);
  if (!values || !m) return nb::none();
  return to_python(Released::run(report, [&] {
    return exact ? count_exactly(function, *values, settings.options)
                 : count_once(function, *values, *m, settings.factors, settings.options);
  }));
}

nb::object engine_count(Handle& self, std::string_view name, const nb::tuple& operands, nb::handle report) {
  const Function function = to_function(name);
  const std::optional<Numbers> values = try_operands(function, operands);
  if (!values) return nb::none();
  return to_python(self.run(report, [&](const Engines& engines) { return engines.count(function, *values); }));
}

void word_batch(Handle& self, std::string_view name, nb::handle ns, nb::handle ks, nb::handle q, nb::handle out,
                nb::handle report) {
  const Function function = to_function(name);
  const WordBuffer n_buffer(ns), k_buffer(ks), answers(out, PyBUF_WRITABLE);
  const Number base = to_number(q, "q");
  self.run(report, [&](const Engines& engines) {
    engines.batch(function, n_buffer.column(), k_buffer.column(), base, answers.words());
  });
}

nb::object big_batch(Handle& self, std::string_view name, nb::handle ns, nb::handle ks, nb::handle q,
                     nb::handle report) {
  const Function function = to_function(name);
  const Numbers n_values = to_numbers(ns, "an operand"), k_values = to_numbers(ks, "an operand");
  const Number base = to_number(q, "q");
  return to_python(
      self.run(report, [&](const Engines& engines) { return engines.batch(function, n_values, k_values, base); }));
}

nb::object explain(Handle& self, std::string_view name, nb::handle operands, nb::handle queries, nb::handle report) {
  const Function function = to_function(name);
  const Numbers values = to_numbers(operands, "an operand");
  const auto repeats = to_unsigned<Word>(queries, "queries");
  return to_python(
      self.run(report, [&](const Engines& engines) { return engines.explain(function, values, repeats); }));
}

nb::dict settings_of(const Handle& self) {
  const Options& options = self.engines().options;
  nb::dict result;
  result["threads"] = options.threads;
  result["max_memory"] = options.max_memory;
  result["max_seconds"] = options.max_seconds;
  result["method"] = to_string(options.method);
  result["expected_queries"] = options.expected_queries;
  result["factors"] = nb::tuple(to_python(self.engines().factors));
  return result;
}

void bind_engine(nb::module_& module) {
  const auto any = nb::arg().none();
  nb::class_<Handle>(module, "Engine")
      .def(nb::init<nb::handle, const nb::dict&>(), nb::arg().none(), nb::arg())
      .def("_count", engine_count, nb::arg(), nb::arg(), any)
      .def("_word_batch", word_batch, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), any)
      .def("_big_batch", big_batch, nb::arg(), nb::arg(), nb::arg(), nb::arg(), any)
      .def("_explain", explain, nb::arg(), nb::arg(), any, any)
      .def(
          "_reserve",
          [](Handle& self, nb::handle max_n, nb::handle report) {
            const Number top = to_number(max_n, "max_n");
            self.run(report, [&](const Engines& engines) { engines.reserve(top); });
          },
          any, any)
      .def("_memory_used",
           [](Handle& self) { return self.run(nb::none(), [](const Engines& of) { return of.memory_used(); }); })
      .def("_modulus", [](const Handle& self) { return to_python(self.engines().modulus); })
      .def("_settings", settings_of);
  module.def("install_shortcuts", install_shortcuts);
}

/// Returns work(options), run without the GIL and stopped only by a signal.
template <class Work>
auto interruptible(const Work& work) {
  Options options;
  options.progress = Released::progress;
  return Released::run(nb::none(), [&] { return work(options); });
}

void bind_arithmetic(nb::module_& module) {
  module.def("arithmetic", [](std::string_view name, const nb::tuple& operands) -> nb::object {
    const std::optional<Numbers> values = try_numbers(operands);
    if (!values) return nb::none();
    return to_python(interruptible([&](const Options& options) { return arithmetic(name, *values, options); }));
  });
  module.def("inverses", [](const nb::int_& n, const nb::int_& mod) {
    const Number last = to_number(n, "n"), m = to_number(mod, "mod");
    return to_python(interruptible([&](const Options& options) { return inverses(last, m, options); }));
  });
  module.def("factorize", [](const nb::int_& n) {
    const Number value = to_number(n, "n");
    nb::list result;
    for (const auto& [p, e] : interruptible([&](const Options& options) { return factorize(value, options); }))
      result.append(nb::make_tuple(to_python(p), e));
    return result;
  });
}

/// Like operator.index, but it refuses a masked value.
nb::object to_int(nb::handle object) {
  refuse_masked(object);
  return owned(PyNumber_Index(object.ptr()));
}

void refuse_masked_items(const nb::list& items) {
  for (const nb::handle item : items) refuse_masked(item);
}

int refuse_subinterpreter(PyObject*) {
  if (PyInterpreterState_Get() == PyInterpreterState_Main()) return 0;
  PyErr_SetString(PyExc_ImportError,
                  "modcomb cannot be imported in a subinterpreter: use the main interpreter or another process");
  return -1;
}

/// The steps that make a module, after a first one that fails in a subinterpreter.
std::vector<PyModuleDef_Slot> guarded(const PyModuleDef_Slot* steps) {
  std::vector<PyModuleDef_Slot> result = {{Py_mod_exec, reinterpret_cast<void*>(refuse_subinterpreter)}};
  for (; steps->slot != 0; ++steps) result.push_back(*steps);
  result.push_back({0, nullptr});
  return result;
}

}  // namespace
}  // namespace modcomb::python

NB_MODULE(unguarded, module) {  // NOLINT(performance-unnecessary-value-param): the macro declares the parameter
  using namespace modcomb::python;
  nb::set_leak_warnings(false);  // A daemon thread may hold an engine at exit.
  nb::register_exception_translator(translate);
  module.attr("version") = MODCOMB_VERSION;
  module.def("count", count, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none());
  module.def("index", to_int, nb::arg().none());
  module.def("refuse_masked_items", refuse_masked_items);
  bind_engine(module);
  bind_arithmetic(module);

  const nb::module_ os = nb::module_::import_("os");
  if (nb::hasattr(os, "register_at_fork"))
    os.attr("register_at_fork")(nb::arg("after_in_child") = nb::cpp_function([] { ++forks; }));
}

// nanobind points a global at the importing interpreter before the body above runs, so the refusal must come earlier.
// It cannot stand in this function, which Python 3.13 and later call in the main interpreter whichever one imports.
PyMODINIT_FUNC PyInit__core() {  // NOLINT(bugprone-reserved-identifier): Python fixes the name
  auto* definition = reinterpret_cast<PyModuleDef*>(PyInit_unguarded());
  if (!definition) return nullptr;
  static std::vector<PyModuleDef_Slot> steps = modcomb::python::guarded(definition->m_slots);
  definition->m_slots = steps.data();
  return reinterpret_cast<PyObject*>(definition);
}
