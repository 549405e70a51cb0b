// State that has locks, in a process that may fork while another thread holds one.
#pragma once

#include <memory>
#include <utility>

namespace modcomb::python {

/// How many forks lie between the import and this process.
inline unsigned forks = 0;

/// Its user must hold the GIL.
template <class State>
class ForkSafe {
 public:
  explicit ForkSafe(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  /// For what cannot block.
  const State& get() const { return *state_; }

  /// The reference that a call holds. A call that was under way at a fork never ends in the child, and may hold a lock
  /// for good, so the child takes afresh(state) instead. An idle state keeps its tables.
  template <class Afresh>
  std::shared_ptr<const State> hold(const Afresh& afresh) {
    if (forks_seen_ != forks && state_.use_count() > 1) state_ = afresh(*state_);
    forks_seen_ = forks;
    return state_;
  }

 private:
  std::shared_ptr<const State> state_;
  unsigned forks_seen_ = forks;
};

}  // namespace modcomb::python
