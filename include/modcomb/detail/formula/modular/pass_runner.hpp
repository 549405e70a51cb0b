// Forecasts the passes of one call, holds them together to the limits, and runs them.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/formula/modular/forecast.hpp"
#include "modcomb/detail/formula/modular/walk.hpp"
#include "modcomb/detail/plan/context.hpp"

namespace modcomb::detail {

class PassRunner {
 public:
  const Syntax& syntax;
  Engines& engines;
  const Options& options = engines.options;
  /// Where a batch is taken in parts: the rows that are left, over those in hand. The time limit must cover them all.
  double repeats = 1;

  /// A pass that the limits allow.
  struct Admitted {
    NodeCosts costs{};
    double ns = 0;
  };

  PassRunner(const Syntax& parsed, Engines& kept) : syntax(parsed), engines(kept) {}

  /// Throws if this pass, with those admitted before it, is past a limit.
  Admitted admit(PassOutline pass) {
    if (is_one_batch(syntax.root)) return {{}, real(pass.scope.rows) * batch_row_ns};
    pass.weight = repeats;
    Forecast forecast(syntax, engines, pass, pass.engine ? 3 + pass.scope.rows / 32768 : 24);
    if (forecast.ns >= impossible_ns)
      fail_limit(LimitError::Kind::size, "this is beyond what any method can ever finish");
    if (const double seconds = (admitted_ns_ + forecast.ns) / 1e9; seconds > options.max_seconds)
      refuse_time("this", seconds, options);
    if (forecast.bytes > options.max_memory) refuse_memory("this", real(forecast.bytes), 0, options);
    admitted_ns_ += forecast.ns / repeats;
    return {std::move(forecast.costs), forecast.ns / repeats};
  }

  /// Takes back time that was admitted for rows which were lost, and so were not finished.
  void refund(double ns) { admitted_ns_ = std::max(0.0, admitted_ns_ - ns); }

  template <class Arithmetic>
  auto run(const Arithmetic& arithmetic, const Scope& scope, const Admitted& admitted, const Task& task) const {
    const double value_bytes =
        sizeof(typename Arithmetic::Value) +
        (arithmetic.moduli.words ? 0 : 32 + bits_of(convert<mpz_class>(arithmetic.moduli.ring(0).modulus())) / 4);
    const double chunk_bytes = std::min(real(options.max_memory) / 8 / task.threads, 0x1p22);
    const double chunk_rows = std::clamp(chunk_bytes / row_bytes(value_bytes), 16.0, most_chunk_rows);
    const bool brief = !admitted.costs.ns.empty() && admitted.ns < Context::threaded_ns;
    const Task own = brief ? task.alone() : task;
    const PassSettings settings{syntax, options, admitted.costs,
                                static_cast<size_t>(chunk_rows) * (shares_work(syntax.root, scope) ? 64 : 1)};
    return Walk<Arithmetic>::all_rows({settings, arithmetic, scope, Engines::memory_share}, own);
  }

  /// The memory that a row takes in all the columns that are alive at once.
  double row_bytes(double value_bytes) const {
    return 8 * real(syntax.slots.size()) + (value_bytes + 16) * real(syntax.depth + 2);
  }

 private:
  static constexpr double most_chunk_rows = 16384;
  static constexpr double batch_row_ns = 10;

  /// Whether the formula is one call on short operands. The engine's own plan and limits are then all that it needs.
  static bool is_one_batch(const Node& root) {
    const auto simple = [](const Node& operand) { return operand.simple; };
    return root.op == Op::call && root.function != Function::multinomial &&
           std::all_of(root.operands.begin(), root.operands.end(), simple);
  }

  /// Whether a longer batch would cost less for each row.
  static bool shares_work(const Node& node, const Scope& scope) {
    if (node.is_loop()) return has_one_sequence(node, scope);
    const auto within = [&](const Node& operand) { return shares_work(operand, scope); };
    return (node.op == Op::call && signature_of(node.function).shares_work) ||
           std::any_of(node.operands.begin(), node.operands.end(), within);
  }

  double admitted_ns_ = 0;
};

}  // namespace modcomb::detail
