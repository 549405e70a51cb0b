// The state of a modcomb.Engine.
#pragma once

#include <memory>

#include "convert.hpp"
#include "released.hpp"

namespace modcomb::python {

using router::Calculator;

/// How many forks lie between the import and this process.
inline unsigned forks = 0;

class Handle {
 public:
  Handle(nb::handle mod, const nb::dict& keywords) {
    const Number m = to_number(mod, "mod");
    const Settings settings(keywords, Released::progress);
    calculator_ = std::make_shared<Calculator>(m, settings.factors, settings.options);
    Released::run(nb::none(), [&] { calculator_->prepare(); });
  }

  /// For what cannot block.
  const Calculator& calculator() const { return *calculator_; }

  /// Returns work(calculator), run without the GIL.
  template <class Work>
  auto run(nb::handle report, const Work& work) {
    // A call holds a reference. One that was under way at a fork never ends in the child, and may hold a lock for good,
    // so the child starts afresh. An idle one keeps its tables.
    if (forks_seen_ != forks && calculator_.use_count() > 1)
      calculator_ = std::make_shared<Calculator>(calculator_->modulus, calculator_->factors, calculator_->options);
    forks_seen_ = forks;
    const std::shared_ptr<const Calculator> held = calculator_;
    return Released::run(report, [&] { return work(*held); });
  }

 private:
  std::shared_ptr<const Calculator> calculator_;
  unsigned forks_seen_ = forks;
};

}  // namespace modcomb::python
