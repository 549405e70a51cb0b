// Answers operations whatever their moduli. It keeps calculators for moduli that come again.
#pragma once

#include <atomic>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>

#include "router/calculator.hpp"

namespace modcomb::router {

struct Settings {
  Options options;  ///< For each engine.
  Numbers factors{};
  Word idle_bytes = 0;  ///< The most memory kept for calculators that are not in use.
  /// If set, this is called with the plan for the first queries that each engine sees.
  std::function<void(const std::string&)> explain{};
  bool many_moduli = false;  ///< Whether each query has its own modulus, so that the tree may be forced.
  std::size_t few_moduli = detail::usual_few_moduli;  ///< Up to this many moduli in a batch get an engine each.
};

/// Any number of threads may share a Router.
class Router {
 public:
  explicit Router(Settings settings) : settings_(std::move(settings)) {}

  /// With no modulus, the answer is exact.
  Value value(const Operation& operation, Operands operands, const std::optional<Number>& modulus);

  /// A batch with one modulus that fits a word. In every Batch given to a Router, the columns must be unsigned.
  void batch(const Operation& operation, const Batch& queries, Word modulus, std::span<Word> out);

  /// A batch with one modulus past a word, for a counting function with columns.
  void batch(const Operation& operation, const Batch& queries, const Number& modulus, std::span<Number> out);

  /// A batch with a modulus for each query. Queries whose modulus is 0 are left out.
  void batch(const Operation& operation, const Batch& queries, std::span<const Word> moduli, std::span<Word> out);

  /// A batch with a modulus for each query and numbers of any size, for a counting function with columns.
  Numbers batch(const Operation& operation, Operands first, Operands second, Operands parameters, Operands moduli);

  /// C(a / b, k) for one fraction, and a modulus for each k.
  Numbers fraction_batch(const Number& a, const Number& b, Operands ks, Operands moduli);

 private:
  struct Entry {
    std::shared_ptr<const Calculator> calculator;
    Word idle_bytes = 0;
    std::array<bool, 2> explained{};  ///< Whether a plan has been reported: [0] for big integers, [1] for words.
  };

  using Example = detail::Callback<Numbers()>;

  /// The calculator for a modulus. If a plan is to be reported, it is that for `queries` queries like example().
  std::shared_ptr<const Calculator> calculator_for(const std::optional<Number>& modulus, const Operation& operation,
                                                   Example example, Word queries);
  Entry& bring_to_front(const std::optional<Number>& modulus);
  template <class Whole>
  void answer_call(detail::ManyQueries<Whole> queries, std::span<Whole> out, detail::RowsCallback same_modulus);
  void group_batch(const Operation& operation, const Batch& queries, Word modulus, std::span<const std::size_t> rows,
                   std::span<Word> out);

  const Settings settings_;
  std::atomic<bool> explained_together_ = false;
  std::mutex mutex_;  ///< Guards the rest.
  Word idle_bytes_ = 0;
  std::list<Entry> entries_;  ///< The most recently used first.
  std::map<std::optional<Number>, std::list<Entry>::iterator> index_;
};

}  // namespace modcomb::router
