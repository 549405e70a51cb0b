// Keeps calculators, with their tables, for moduli that come again.
#pragma once

#include <cstddef>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "compute/calculator.hpp"

namespace modcomb::cli {

/// Drops those used longest ago, until all but the one in use fit `idle_bytes`. Not for several threads at once.
class CalculatorCache {
 public:
  /// The modulus, and whether the calculator is one for words.
  using Key = std::pair<std::optional<mpz_class>, bool>;
  using Pointer = std::shared_ptr<const Calculator>;

  explicit CalculatorCache(u64 idle_bytes) : idle_limit_(idle_bytes) {}

  Pointer get(const Key& key, const std::function<Pointer()>& make);

 private:
  struct Entry {
    Key key;
    Pointer calculator;
    u64 idle_bytes = 0;
  };

  u64 idle_limit_;
  u64 idle_bytes_ = 0;
  std::list<Entry> entries_;  ///< The latest first.
  std::map<Key, std::list<Entry>::iterator> index_;
};

}  // namespace modcomb::cli
