// The state of a modcomb.Engine.
#pragma once

#include <memory>

#include "convert.hpp"
#include "fork_safe.hpp"
#include "released.hpp"

namespace modcomb::python {

using router::Calculator;

class Handle {
 public:
  Handle(nb::handle mod, const nb::dict& keywords) : calculator_(calculator_for(mod, keywords)) {
    Released::run(nb::none(), [&] { calculator().prepare(); });
  }

  /// For what cannot block.
  const Calculator& calculator() const { return calculator_.get(); }

  /// Returns work(calculator), run without the GIL.
  template <class Work>
  auto run(nb::handle report, const Work& work) {
    const auto held = calculator_.hold(
        [](const Calculator& old) { return std::make_shared<Calculator>(old.modulus, old.factors, old.options); });
    return Released::run(report, [&] { return work(*held); });
  }

 private:
  static std::shared_ptr<const Calculator> calculator_for(nb::handle mod, const nb::dict& keywords) {
    const Number m = to_number(mod, "mod");
    const Settings settings(keywords, Released::progress);
    return std::make_shared<Calculator>(m, settings.factors, settings.options);
  }

  ForkSafe<Calculator> calculator_;
};

}  // namespace modcomb::python
