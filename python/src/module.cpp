// modcomb._core. The package's Python files add broadcasting, the public names and their documentation.

#include <algorithm>
#include <vector>

#include "abandon.hpp"
#include "convert.hpp"
#include "formula.hpp"
#include "handle.hpp"
#include "modcomb/big.hpp"
#include "modcomb/version.hpp"
#include "released.hpp"
#include "router/router.hpp"
#include "shortcuts.hpp"

namespace modcomb::python {
namespace {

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
  const Operation& operation = to_operation(name);
  Settings settings(keywords, Released::progress);
  std::optional<Number> m;
  if (!mod.is_none()) {
    m = try_number(mod);
    if (!m) return nb::none();
  }
  const Calculator calculator(std::move(m), std::move(settings.factors), std::move(settings.options));
  const std::optional<Numbers> values = try_operands(operation, operands);
  if (!values) return nb::none();
  return to_python(Released::run(report, [&] {
    return calculator.modulus ? calculator.value_once(operation, *values)
                              : exact_value(operation, *values, calculator.options);
  }));
}

nb::object engine_count(Handle& self, std::string_view name, const nb::tuple& operands, nb::handle report) {
  const Operation& operation = to_operation(name);
  const std::optional<Numbers> values = try_operands(operation, operands);
  if (!values) return nb::none();
  return to_python(
      self.run(report, [&](const Calculator& calculator) { return calculator.value(operation, *values); }));
}

void word_batch(Handle& self, std::string_view name, nb::handle ns, nb::handle ks, nb::handle parameters,
                nb::handle out, nb::handle report) {
  const Operation& operation = to_operation(name);
  const WordBuffer first(ns);
  const WordBuffer second(ks);
  const WordBuffer answers(out, PyBUF_WRITABLE);
  const Numbers fixed = to_numbers(parameters, operation.operands[operation.arity() - 1]);
  self.run(report, [&](const Calculator& calculator) {
    calculator.batch(operation, {first.column(), second.column(), fixed}, answers.words());
  });
}

nb::object big_batch(Handle& self, std::string_view name, nb::handle ns, nb::handle ks, nb::handle parameters,
                     nb::handle report) {
  const Operation& operation = to_operation(name);
  const Numbers first = to_numbers(ns, "an operand");
  const Numbers second = to_numbers(ks, "an operand");
  const Numbers fixed = to_numbers(parameters, operation.operands[operation.arity() - 1]);
  return to_python(self.run(
      report, [&](const Calculator& calculator) { return calculator.batch(operation, first, second, fixed); }));
}

/// For a modulus with each query. No engine outlasts its own queries.
router::Settings settings_for_moduli(const nb::dict& keywords) {
  Settings settings(keywords, Released::progress);
  return {.options = std::move(settings.options), .factors = std::move(settings.factors), .many_moduli = true};
}

/// Returns false, and does nothing, if an operand is negative or a modulus is below 1.
bool word_moduli(std::string_view name, const nb::tuple& columns, nb::handle parameters, nb::handle out,
                 const nb::dict& keywords, nb::handle report) {
  const Operation& operation = to_operation(name);
  const WordBuffer first(columns[0]);
  const WordBuffer second(columns[1]);
  const WordBuffer moduli(columns[2]);
  const WordBuffer answers(out, PyBUF_WRITABLE);
  const Numbers fixed = to_numbers(parameters, operation.operands[operation.arity() - 1]);
  router::Router router(settings_for_moduli(keywords));
  return Released::run(report, [&] {
    const std::span<const Word> ms = moduli.words();
    if (first.column().has_negative() || second.column().has_negative() || moduli.column().has_negative()) return false;
    if (std::find(ms.begin(), ms.end(), 0) != ms.end()) return false;
    router.batch(operation, {{first.words()}, {second.words()}, fixed}, ms, answers.words());
    return true;
  });
}

nb::object big_moduli(std::string_view name, const nb::tuple& columns, nb::handle parameters, const nb::dict& keywords,
                      nb::handle report) {
  const Operation& operation = to_operation(name);
  const Numbers first = to_numbers(columns[0], "an operand");
  const Numbers second = to_numbers(columns[1], "an operand");
  const Numbers moduli = to_numbers(columns[2], "mod");
  const Numbers fixed = to_numbers(parameters, operation.operands[operation.arity() - 1]);
  router::Router router(settings_for_moduli(keywords));
  return to_python(Released::run(report, [&] { return router.batch(operation, first, second, fixed, moduli); }));
}

nb::object explain(Handle& self, std::string_view name, nb::handle operands, nb::handle queries, nb::handle report) {
  const Operation& operation = to_function(name);
  const Numbers values = to_numbers(operands, "an operand");
  const auto repeats = to_unsigned<Word>(queries, "queries");
  return to_python(
      self.run(report, [&](const Calculator& calculator) { return calculator.plan(operation, values, repeats); }));
}

/// For each counting function: how many of its operands are the columns of a batch, and whether it gives one number.
nb::dict signatures() {
  nb::dict result;
  for (const Operation& operation : router::operations()) {
    if (!operation.function) continue;
    result[nb::cast(operation.name)] = nb::make_tuple(operation.columns, operation.yield == router::Yield::number);
  }
  return result;
}

nb::dict settings_of(const Options& options, const Numbers& factors) {
  nb::dict result;
  result["threads"] = options.threads;
  result["max_memory"] = options.max_memory;
  result["max_seconds"] = options.max_seconds;
  result["method"] = to_string(options.method);
  result["expected_queries"] = options.expected_queries;
  result["factors"] = nb::tuple(to_python(factors));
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
            self.run(report, [&](const Calculator& calculator) { calculator.reserve(top); });
          },
          any, any)
      .def("_memory_used",
           [](Handle& self) { return self.run(nb::none(), [](const Calculator& of) { return of.memory_used(); }); })
      .def("_modulus", [](const Handle& self) { return to_python(*self.calculator().modulus); })
      .def("_settings",
           [](const Handle& self) { return settings_of(self.calculator().options, self.calculator().factors); });
  module.def("install_methods", install_methods);
  module.def("install_functions", install_functions);
}

void bind_formula(nb::module_& module) {
  const auto any = nb::arg().none();
  nb::class_<FormulaHandle>(module, "Formula")
      .def(nb::init<std::string_view, const nb::dict&>())
      .def("variables", &FormulaHandle::variables)
      .def("memory_used", &FormulaHandle::memory_used)
      .def("value", &FormulaHandle::value, nb::arg(), any, any)
      .def("exact_batch", &FormulaHandle::exact_batch, nb::arg(), nb::arg(), any)
      .def("word_batch", &FormulaHandle::word_batch, nb::arg(), nb::arg(), nb::arg(), nb::arg(), any)
      .def("big_batch", &FormulaHandle::big_batch, nb::arg(), nb::arg(), nb::arg(), any);
  module.def("settings", [](const nb::dict& keywords) {
    const Settings settings(keywords, Released::progress);
    return settings_of(settings.options, settings.factors);
  });
}

/// Returns work(options), run without the GIL and stopped only by a signal.
template <class Work>
auto interruptible(const Work& work) {
  Options options;
  options.progress = Released::progress;
  return Released::run(nb::none(), [&] { return work(options); });
}

nb::object arithmetic(std::string_view name, const nb::tuple& operands) {
  const Operation& operation = to_operation(name);
  std::optional<Numbers> values = try_numbers(operands);
  if (!values) return nb::none();
  std::optional<Number> m;
  if (operation.modulus != router::Modulus::none) {
    m = std::move(values->back());
    values->pop_back();
  }
  return to_python(
      interruptible([&](const Options& options) { return arithmetic_value(operation, *values, m, options); }));
}

nb::object list_inverses(const nb::int_& n, const nb::int_& mod) {
  const Number last = to_number(n, "n");
  const Number m = to_number(mod, "mod");
  return to_python(interruptible([&](const Options& options) { return router::inverses(last, m, options); }));
}

nb::object list_factors(const nb::int_& n) {
  const Number value = to_number(n, "n");
  nb::list result;
  for (const auto& [p, e] : interruptible([&](const Options& options) { return big::factorize(value, options); })) {
    result.append(nb::make_tuple(to_python(p), e));
  }
  return result;
}

nb::object join_congruences(const nb::list& pairs) {
  std::vector<big::Congruence> congruences;
  for (const nb::handle pair : pairs)
    congruences.push_back({to_number(pair[0], "a residue"), to_number(pair[1], "a modulus")});
  const big::Congruence all = interruptible([&](const Options&) { return big::crt(congruences); });
  return nb::make_tuple(to_python(all.residue), to_python(all.modulus));
}

void bind_arithmetic(nb::module_& module) {
  module.def("arithmetic", arithmetic);
  module.def("inverses", list_inverses);
  module.def("factorize", list_factors);
  module.def("crt", join_congruences);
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
  module.def("word_moduli", word_moduli, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("big_moduli", big_moduli, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.attr("signatures") = signatures();
  module.def("index", to_int, nb::arg().none());
  module.def("refuse_masked_items", refuse_masked_items);
  bind_engine(module);
  bind_formula(module);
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
