// The calls into the word-size library that only the router makes. words.cpp defines them.
#pragma once

#include "modcomb/detail/functions/word_calls.hpp"

namespace modcomb::detail {

/// An exact value of a few words, lowest first.
struct SmallNumber {
  static constexpr size_t max_words = 64;

  u64 words[max_words];
  size_t size;
};

/// The ways to answer a query with no planning. Each says whether it could, and takes a microsecond or so at most.
struct QuickCalls {
  bool (*on_engine)(const std::shared_ptr<Lookup>& state, u64 n, u64 k, u64& answer) = nullptr;
  bool (*modulo)(u64 n, u64 k, u64 m, u64& answer) = nullptr;  ///< For m >= 1.
  bool (*exact)(u64 n, u64 k, SmallNumber& answer) = nullptr;
};

AnyValue<u64> word_value_once(Integer m, const Options& options, Function function, WordOperands operands);
/// The function's quick calls. All are null unless it is a ratio of factorials with columns.
QuickCalls quick_calls(Function function);
void word_reserve(const WordState& state, Integer max_n);

}  // namespace modcomb::detail
