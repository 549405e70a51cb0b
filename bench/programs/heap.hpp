// Replaces operator new, to find the most bytes that some work holds at once. For one translation unit of a program.
#pragma once

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace bench::heap {

inline std::atomic<std::size_t> held{0}, most{0};

/// A mapped block can have nearly one more unit of its alignment than was asked for, which is never touched.
inline std::size_t size_of(void* block, std::size_t alignment) { return malloc_usable_size(block) & -alignment; }

[[gnu::noinline]] inline void* take(std::size_t bytes, std::size_t alignment) {
  void* block = nullptr;
  if (posix_memalign(&block, std::max(alignment, sizeof block), bytes) != 0) throw std::bad_alloc();
  const std::size_t now = held += size_of(block, alignment);
  for (std::size_t seen = most; seen < now && !most.compare_exchange_weak(seen, now);) {
  }
  return block;
}

[[gnu::noinline]] inline void give_back(void* block, std::align_val_t alignment = std::align_val_t{1}) {
  held -= size_of(block, std::size_t(alignment));
  std::free(block);
}

/// The peak since it was made, above what was held then.
class Peak {
 public:
  Peak() { most = before_; }
  std::size_t bytes() const { return most - before_; }

 private:
  std::size_t before_ = held;
};

}  // namespace bench::heap

// The array and nothrow forms call these.
void* operator new(std::size_t bytes) { return bench::heap::take(bytes, 1); }
void* operator new(std::size_t bytes, std::align_val_t unit) { return bench::heap::take(bytes, std::size_t(unit)); }
void operator delete(void* block) noexcept { bench::heap::give_back(block); }
void operator delete(void* block, std::size_t) noexcept { bench::heap::give_back(block); }
void operator delete(void* block, std::align_val_t unit) noexcept { bench::heap::give_back(block, unit); }
void operator delete(void* block, std::size_t, std::align_val_t unit) noexcept { bench::heap::give_back(block, unit); }
