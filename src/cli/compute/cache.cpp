#include "compute/cache.hpp"

namespace modcomb::cli {
namespace {

// Beyond this, a file's moduli are hardly coming again.
constexpr std::size_t max_entries = 4096;

/// What an engine holds beside its tables: a few KiB for each prime of the modulus, and some copies of that.
u64 bytes_beside_tables(const std::optional<mpz_class>& modulus) {
  const u64 bits = modulus ? mpz_sizeinbase(modulus->get_mpz_t(), 2) : 0;
  return 8192 + 1024 * bits;
}

}  // namespace

CalculatorCache::Pointer CalculatorCache::get(const Key& key, const std::function<Pointer()>& make) {
  if (!entries_.empty() && entries_.front().key == key) return entries_.front().calculator;

  const auto known = index_.find(key);
  if (known == index_.end()) {
    entries_.push_front({key, make()});
    index_.emplace(key, entries_.begin());
  } else {
    entries_.splice(entries_.begin(), entries_, known->second);
    idle_bytes_ -= entries_.front().idle_bytes;
  }
  if (entries_.size() > 1) {
    Entry& previous = *std::next(entries_.begin());
    previous.idle_bytes = previous.calculator->memory_used() + bytes_beside_tables(previous.key.first);
    idle_bytes_ += previous.idle_bytes;
  }
  while (idle_bytes_ > idle_limit_ || entries_.size() > max_entries) {
    idle_bytes_ -= entries_.back().idle_bytes;
    index_.erase(entries_.back().key);
    entries_.pop_back();
  }
  return entries_.front().calculator;
}

}  // namespace modcomb::cli
