// Seeded queries.
#pragma once

#include <algorithm>
#include <random>

#include "protocol.hpp"

namespace bench {

struct Shape {
  u64 min_n = 0, max_n = 0;
  u64 min_k = 0, max_k = 0;  ///< k is also at most n.
  u64 live_prime = 0;        ///< Unless it is 0, k is lowered until C(n, k) is not divisible by it.
};

/// k, with each base-p digit drawn again where it is above n's.
inline u64 without_carries(u64 n, u64 k, u64 p, std::mt19937_64& random) {
  u64 result = 0;
  for (u64 place = 1; k > 0; n /= p, k /= p, place *= p) {
    result += place * (k % p <= n % p ? k % p : random() % (n % p + 1));
  }
  return result;
}

inline Queries generate(u64 m, u64 count, const Shape& shape) {
  std::mt19937_64 random(m ^ count);
  const auto between = [&](u64 low, u64 high) { return low + random() % (high - low + 1); };
  Queries queries;
  queries.m = m;
  for (u64 i = 0; i < count; ++i) {
    const u64 n = between(shape.min_n, shape.max_n), k = between(std::min(shape.min_k, n), std::min(shape.max_k, n));
    queries.ns.push_back(n);
    queries.ks.push_back(shape.live_prime == 0 ? k : without_carries(n, k, shape.live_prime, random));
  }
  return queries;
}

}  // namespace bench
