// The exceptions that modcomb throws.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include <stdexcept>
#include <string>

#include "modcomb/detail/base/preamble/linkage.hpp"

// The exceptions are the same under every layout of the standard library, so they stay in the namespace `modcomb` even
// where detail/base/preamble/layout.hpp renames it.
#ifndef MODCOMB_BUNDLED
#pragma push_macro("modcomb")
#undef modcomb
#endif

namespace modcomb {

/// The arguments have no answer, or a forced method cannot apply.
struct MODCOMB_VISIBLE DomainError : std::domain_error {
  using std::domain_error::domain_error;
};

/// A value does not fit 64 bits.
struct MODCOMB_VISIBLE OverflowError : std::overflow_error {
  using std::overflow_error::overflow_error;
};

/// The progress callback returned false.
struct MODCOMB_VISIBLE Cancelled : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The work is past a limit, or an allocation failed.
class MODCOMB_VISIBLE LimitError : public std::runtime_error {
 public:
  /// Which limit was met. The message says whether an option can help.
  enum class Kind { time, memory, factoring, size };

  LimitError(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace modcomb

#ifndef MODCOMB_BUNDLED
#ifdef MODCOMB_RENAMED
namespace MODCOMB_LAYOUT_NAME {
using modcomb::Cancelled;
using modcomb::DomainError;
using modcomb::LimitError;
using modcomb::OverflowError;
}  // namespace MODCOMB_LAYOUT_NAME
#endif
#pragma pop_macro("modcomb")
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
