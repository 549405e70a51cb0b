// Arrays for tables. The first touch of a page costs more than the arithmetic that fills it, so a buffer is not
// zeroed, and a large one asks for huge pages. In a bundle it does not ask: some judges kill a program for madvise.
#pragma once

#include "modcomb/detail/base/integers.hpp"

#include <new>
#include <utility>

#if defined(__linux__) && !defined(MODCOMB_BUNDLED)
#include <sys/mman.h>
#endif

namespace modcomb::detail {

inline constexpr size_t cache_line_bytes = 64;
inline constexpr size_t huge_page_bytes = size_t{2} << 20;

/// The unit to which an array of `bytes` is aligned and rounded up: a cache line or a huge page.
constexpr size_t granule(size_t bytes) { return bytes < huge_page_bytes / 2 ? cache_line_bytes : huge_page_bytes; }

MODCOMB_NOINLINE inline void* allocate_pages(size_t bytes) {
  const size_t unit = granule(bytes);
  const size_t rounded = (bytes + unit - 1) / unit * unit;
  void* memory = operator new(rounded, std::align_val_t(unit), std::nothrow);
  if (!memory) fail_limit(LimitError::Kind::memory, "out of memory for a table");
#if defined(MADV_HUGEPAGE) && !defined(MODCOMB_BUNDLED)
  if (unit == huge_page_bytes) madvise(memory, rounded, MADV_HUGEPAGE);
#endif
  return memory;
}

MODCOMB_NOINLINE inline void free_pages(void* memory, size_t bytes) {
  if (memory) operator delete(memory, std::align_val_t(granule(bytes)));
}

/// An aligned array whose integers start uninitialised. T's default constructor may not throw.
template <class T>
class Buffer {
 public:
  Buffer() = default;

  explicit Buffer(size_t count) : items_(static_cast<T*>(allocate_pages(count * sizeof(T)))), size_(count) {
    if constexpr (!std::is_integral_v<T>) {
      for (size_t i = 0; i < count; ++i) new (items_ + i) T;
    }
  }

  Buffer(const Buffer& other) : Buffer(other.size_) {
    for (size_t i = 0; i < size_; ++i) items_[i] = other.items_[i];
  }

  Buffer(Buffer&& other) noexcept { trade(other); }

  Buffer& operator=(Buffer other) noexcept {
    trade(other);
    return *this;
  }

  ~Buffer() {
    if constexpr (!std::is_integral_v<T>) {
      for (size_t i = 0; i < size_; ++i) items_[i].~T();
    }
    free_pages(items_, size_ * sizeof(T));
  }

  /// Makes room for `count` items. If that takes new memory, the old items are lost.
  void hold(size_t count) {
    if (count > size_) *this = Buffer(count);
  }

  size_t size() const { return size_; }
  T* data() { return items_; }
  const T* data() const { return items_; }
  T& operator[](size_t i) { return items_[i]; }
  const T& operator[](size_t i) const { return items_[i]; }

 private:
  void trade(Buffer& other) {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
  }

  T* items_ = nullptr;
  size_t size_ = 0;
};

}  // namespace modcomb::detail
