// Watches the large allocations, and makes one fail.
#pragma once

#include <cstddef>

namespace modcomb::test {

class Allocations {
 public:
  /// Smaller ones are neither counted nor failed: an error needs a few for its message.
  static constexpr std::size_t large = 4096;

  /// The large allocation of this number fails, counting from 1.
  explicit Allocations(std::size_t failing = 0);
  Allocations(const Allocations&) = delete;
  Allocations& operator=(const Allocations&) = delete;
  ~Allocations();

  /// These three count from the construction.
  std::size_t count() const;
  std::size_t largest() const;
  /// The most bytes held at once.
  std::size_t peak() const;
};

}  // namespace modcomb::test
