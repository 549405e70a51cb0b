// Answers operations for one modulus, or exactly. It alone decides between words, big integers and exact values.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/big/big_calls.hpp"
#include "router/operations.hpp"

namespace modcomb::router {

/// An array of 64-bit integers.
struct Column {
  std::span<const Word> bits;
  bool is_signed = false;

  [[nodiscard]] bool has_negative() const;
};

/// Gives the operands of query i.
using Parts = detail::Callback<std::span<const Word>(std::size_t)>;

/// Queries on words. An operation of one column passes it as both `first` and `second`.
struct Batch {
  Column first;
  Column second;
  Operands parameters{};
  /// For a variadic operation, in place of the columns.
  const Parts* parts = nullptr;
};

/// Makes each engine when it is first needed. Any number of threads may share it.
class Calculator {
 public:
  /// With no modulus, the answers are exact. `divisors` are known to divide the modulus.
  Calculator(std::optional<Number> given_modulus, Numbers divisors, Options given_options);

  const std::optional<Number> modulus;
  const Numbers factors;
  const Options options;

  /// Throws now what a first query would, if the modulus, the factors or the options are wrong.
  void prepare() const;

  /// Sets `answer` and returns true if the query needs no planning. Of the ways to answer, only this is sure not to
  /// block.
  bool look_up(const Operation& operation, Word n, Word k, Word& answer) const {
    return has_words_.load(std::memory_order_acquire) && operation.quick.on_engine(words_, n, k, answer);
  }

  [[nodiscard]] Value value(const Operation& operation, Operands operands) const;
  /// `value` for a calculator that will see no other query, and so may not need to make an engine.
  [[nodiscard]] Value value_once(const Operation& operation, Operands operands) const;

  /// A batch, for a modulus that fits a word.
  void batch(const Operation& operation, const Batch& queries, std::span<Word> out) const;
  /// A batch, for a counting function with columns and any modulus.
  [[nodiscard]] Numbers batch(const Operation& operation, const Batch& queries) const;
  [[nodiscard]] Numbers batch(const Operation& operation, Operands first, Operands second, Operands parameters) const;

  /// For a counting function with a modulus: the plan for `queries` like this one.
  [[nodiscard]] Plan plan(const Operation& operation, Operands operands, Word queries) const;
  /// The plan for any operation, in lines of text.
  [[nodiscard]] std::string describe(const Operation& operation, Operands operands, Word queries) const;

  /// Whether this query goes to the engine for words.
  [[nodiscard]] bool takes_words(Operands operands) const;

  void reserve(const Number& max_n) const;
  [[nodiscard]] Word memory_used() const;

 private:
  const std::shared_ptr<detail::Lookup>& words() const;
  const std::shared_ptr<detail::LazyModulus>& big() const;
  void check(const Operation& operation, std::size_t operands) const;
  void signed_batch(const Operation& operation, const Batch& queries, detail::WordOperands parameters,
                    std::span<Word> out) const;

  mutable std::mutex mutex_;  ///< Guards the making of words_ and big_.
  mutable std::shared_ptr<detail::Lookup> words_;
  mutable std::shared_ptr<detail::LazyModulus> big_;
  mutable std::atomic<bool> has_words_ = false;
};

}  // namespace modcomb::router
