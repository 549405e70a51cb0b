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
  Word idle_bytes = 0;  ///< For the tables of engines that are not in use.
  /// If set, it is told the plan for the first queries that each engine sees.
  std::function<void(const std::string&)> explain{};
  bool many_moduli = false;  ///< Whether each query has its own, so that the tree may be forced.
  std::size_t few_moduli = detail::usual_few_moduli;  ///< A batch with at most so many gives each an engine.
};

/// Any number of threads may share it.
class Router {
 public:
  explicit Router(Settings settings) : settings_(std::move(settings)) {}

  /// With no modulus, the answer is exact.
  Value value(const Operation& operation, Operands operands, const std::optional<Number>& modulus);

  /// For unsigned columns.
  void batch(const Operation& operation, const Batch& queries, Word modulus, std::span<Word> out);

  /// The same for a counting function with columns, and a modulus past a word.
  void batch(const Operation& operation, const Batch& queries, const Number& modulus, std::span<Number> out);

  /// The same with a modulus for each query. Those whose modulus is 0 are left out.
  void batch(const Operation& operation, const Batch& queries, std::span<const Word> moduli, std::span<Word> out);

  /// The same for a counting function with columns, and numbers of any size.
  Numbers batch(const Operation& operation, Operands first, Operands second, Operands parameters, Operands moduli);

  /// C(a / b, k) for one fraction, and a modulus for each k.
  Numbers fraction_batch(const Number& a, const Number& b, Operands ks, Operands moduli);

 private:
  struct Entry {
    std::shared_ptr<const Calculator> calculator;
    Word idle_bytes = 0;
    std::array<bool, 2> explained{};  ///< For big integers, and for words.
  };

  using Example = detail::Callback<Numbers()>;

  /// `example` gives the operands to explain, as one of `queries`.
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
  std::list<Entry> entries_;  ///< The latest first.
  std::map<std::optional<Number>, std::list<Entry>::iterator> index_;
};

}  // namespace modcomb::router
