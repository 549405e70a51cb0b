// Calls into the library with the GIL released. No thread ever waits for one of the library's locks while it holds the
// GIL, so the progress callback may take the GIL while its thread holds such a lock.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>
#include <utility>

#include "modcomb/options.hpp"

namespace modcomb::python {

class Released {
 public:
  /// Returns work(), run without the GIL. `report` is None, or takes a fraction and seconds and raises to cancel.
  template <class Work>
  static auto run(nanobind::handle report, const Work& work) {
    try {
      const Released released(report);
      return work();
    } catch (...) {
      if (PyErr_Occurred()) throw nanobind::python_error();  // What `progress` stopped for.
      throw;
    }
  }

  /// The callback of every engine. It finds the Python one through the thread, so that an engine holds no reference
  /// which the garbage collector cannot see.
  static bool progress(const Progress& progress) { return !current_ || current_->go_on(progress); }

  Released(const Released&) = delete;
  Released& operator=(const Released&) = delete;

 private:
  explicit Released(nanobind::handle report)
      : report_(report.ptr()), outer_(std::exchange(current_, this)), thread_(PyEval_SaveThread()) {}

  ~Released() {
    current_ = outer_;
    enter_python([] {});
  }

  bool go_on(const Progress& progress) {
    enter_python([&] {
      if (!stopped_) stopped_ = PyErr_CheckSignals() != 0;
      if (!stopped_ && report_ != Py_None) {
        PyObject* result = PyObject_CallFunction(report_, "dd", progress.fraction, progress.seconds);
        stopped_ = !result;
        Py_XDECREF(result);
      }
    });
    thread_ = PyEval_SaveThread();
    return !stopped_;
  }

  /// Takes the GIL and runs `body`, which throws nothing. At exit, Python before 3.14 ends a daemon thread that wants
  /// the GIL by unwinding its stack, which would abort the process from here. Such a thread sleeps instead.
  template <class Body>
  void enter_python(const Body& body) noexcept {
    try {
      PyEval_RestoreThread(thread_);
      body();
    } catch (...) {
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }

  static inline thread_local Released* current_ = nullptr;
  PyObject* report_;
  Released* outer_;
  PyThreadState* thread_;
  bool stopped_ = false;
};

}  // namespace modcomb::python
