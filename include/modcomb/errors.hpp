// The exceptions that modcomb throws.
#pragma once

#include <stdexcept>
#include <string>

namespace modcomb {

/// The arguments have no answer, or a forced method cannot apply.
struct DomainError : std::domain_error {
  using std::domain_error::domain_error;
};

/// A value does not fit 64 bits.
struct OverflowError : std::overflow_error {
  using std::overflow_error::overflow_error;
};

/// The progress callback returned false.
struct Cancelled : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The work is past a limit, or an allocation failed.
class LimitError : public std::runtime_error {
 public:
  /// The remedies, in order: raise max_seconds, raise max_memory, supply factors, none.
  enum class Kind { time, memory, factoring, size };

  LimitError(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace modcomb
