// What a component keeps between calls for one kind of number: its tables, and the last row that was computed.
#pragma once

#include <memory>
#include <mutex>

#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

/// The start of one row of Stirling numbers, or of the list of Bell numbers.
template <class Int>
struct StirlingRow {
  u64 n = 0;    ///< 0 for Bell numbers.
  u64 top = 0;  ///< The last index.
  u64 bytes = 0;

  virtual ~StirlingRow() = default;
  /// A plain residue.
  virtual Int at(u64 index) const = 0;
};

template <class Int>
class StirlingState {
 public:
  KeptTables tables;

  explicit StirlingState(Context& context) : tables(context, max_u64) {}
  ~StirlingState() { keep_row(nullptr); }

  /// May be null.
  std::shared_ptr<const StirlingRow<Int>> last_row() const {
    const std::lock_guard lock(mutex_);
    return row_;
  }

  /// Replaces the last row, and its entry in the account of memory.
  void keep_row(std::shared_ptr<const StirlingRow<Int>> row) {
    const std::lock_guard lock(mutex_);
    if (row_) tables.context.held -= row_->bytes;
    if (row) tables.context.held += row->bytes;
    row_.swap(row);
    spent_ns_ = 0;
  }

  /// Records time that keeping row n would have saved. Only the latest n is remembered.
  void spend(u64 n, double ns) {
    const std::lock_guard lock(mutex_);
    spent_ns_ = (n == spent_on_ ? spent_ns_ : 0) + ns;
    spent_on_ = n;
  }

  double spent_ns(u64 n) const {
    const std::lock_guard lock(mutex_);
    return n == spent_on_ ? spent_ns_ : 0;
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const StirlingRow<Int>> row_;
  u64 spent_on_ = 0;
  double spent_ns_ = 0;
};

/// The component's state for one kind. It stays as long as the component.
template <class Int>
StirlingState<Int>& stirling_state(Component<Int>& component, StirlingKind kind) {
  constexpr Function functions[] = {Function::stirling1, Function::stirling2, Function::bell};
  const std::lock_guard lock(component.function_mutex);
  std::shared_ptr<void>& state = component.function_state(functions[static_cast<size_t>(kind)]);
  if (!state) state = std::make_shared<StirlingState<Int>>(component.context());
  return *static_cast<StirlingState<Int>*>(state.get());
}

}  // namespace modcomb::detail
