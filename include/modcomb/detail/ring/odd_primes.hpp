// The primes of a range, by the sieve of Eratosthenes in segments that fit the cache. Each segment takes O(log log end)
// steps for each of its integers, and a sieve for the primes up to about sqrt(end).
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Calls visit(p) for each odd prime from `from` to before `end`, ascending. The end is below 2^62.
inline void each_odd_prime(u64 from, u64 end, Callback<void(u64)> visit) {
  constexpr u64 cached_marks = u64{1} << 18;
  for (u64 first = std::max<u64>(from, 3) | 1; first < end; first += 2 * cached_marks) {
    const u64 count = std::min(cached_marks, (end - first + 1) / 2);
    const std::unique_ptr<bool[]> marks = std::make_unique<bool[]>(count);
    bool* const composite = marks.get();
    const u64 last = first + 2 * (count - 1);
    each_odd_prime(3, u64{1} << (bit_length(last) + 1) / 2, [&](u64 p) {
      if (p * p > last) return;
      const u64 multiple = p * std::max(p, ((first + p - 1) / p) | 1);
      for (u64 at = (multiple - first) / 2; at < count; at += p) composite[at] = true;
    });
    for (size_t i = 0; i < count; ++i) {
      if (!composite[i]) visit(first + 2 * i);
    }
  }
}

}  // namespace modcomb::detail
