// Refusing work that is past a limit. A message offers an option only where raising it can help.
#pragma once

#include <algorithm>

#include "modcomb/detail/base/buffer.hpp"
#include "modcomb/detail/base/method_names.hpp"
#include "modcomb/detail/base/system.hpp"
#include "modcomb/detail/base/units.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

/// Only work that needs this much new memory asks the system how much it has.
inline constexpr double large_bytes = 0x1p22;
/// Nobody raises max_seconds as far as this.
inline constexpr double hopeless_seconds = 100 * day_seconds;

/// The memory that the process can still have, less a margin for the allocator and for the estimates. Aligning a buffer
/// to a huge page can double its address space, and a call has up to a dozen such buffers.
inline MemoryRoom usable_memory() {
  MemoryRoom room = memory_room();
  room.bytes = std::min(room.bytes * 0.75, std::max(room.bytes / 2, room.bytes - 12.0 * huge_page_bytes));
  return room;
}

inline const Options& checked(const Options& options) {
  if (!(options.max_seconds >= 0)) fail_domain("max_seconds must be 0 or more");
  if (static_cast<size_t>(options.method) >= method_count) fail_domain("the method is not a Method");
  return options;
}

[[noreturn]] inline void refuse_method(Method method, const char* why) {
  fail_domain("method %s cannot apply: %s", name_of(method), why);
}

[[noreturn]] inline void refuse_cofactor(const std::string& cofactor) {
  fail_limit(LimitError::Kind::factoring,
             "this needs the prime factors of the modulus, and the cofactor %s resisted factoring: supply its factors",
             cofactor.c_str());
}

/// Refuses work that needs `bytes` of new memory, when tables already take `held` bytes.
[[noreturn]] inline void refuse_memory(const char* subject, double bytes, double held, const Options& options) {
  const MemoryRoom room = usable_memory();
  const auto limit = static_cast<double>(options.max_memory);
  if (bytes > room.bytes || held + bytes <= limit) {
    fail_limit(LimitError::Kind::memory, "%s needs an estimated %s of memory, and %s leaves the process %s for it",
               subject, as_size(bytes).text, room.cause, as_size(room.bytes).text);
  }
  fail_limit(LimitError::Kind::memory, "%s needs an estimated %s, and max_memory is %s; raise max_memory to allow it",
             subject, as_size(held + bytes).text, as_size(limit).text);
}

[[noreturn]] inline void refuse_time(const char* subject, double seconds, const Options& options) {
  const char* other_way = options.method == Method::automatic ? "" : " by the method that was asked for";
  if (seconds > hopeless_seconds) {
    fail_limit(LimitError::Kind::time, "%s would take an estimated %s%s", subject, as_time(seconds).text, other_way);
  }
  fail_limit(LimitError::Kind::time, "%s needs an estimated %s%s, and max_seconds is %s; raise max_seconds to allow it",
             subject, as_time(seconds).text, other_way, Quantity(options.max_seconds, "s").text);
}

}  // namespace modcomb::detail
