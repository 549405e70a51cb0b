// Arrays for tables. The first touch of a page costs more than the arithmetic that fills it, so a buffer is not
// zeroed, and a large one asks for huge pages.
#pragma once

#include <new>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "modcomb/base/integers.hpp"

namespace modcomb::detail {

/// An array of this many bytes is aligned, and rounded up, to a cache line or to a huge page.
constexpr size_t granule(size_t bytes) { return bytes >> 20 ? 2 << 20 : 64; }

template <class T>
struct Pages {
  using value_type = T;
  bool operator==(const Pages&) const = default;

  T* allocate(size_t n) {
    const size_t unit = granule(n *= sizeof(T));
    void* p = operator new(n = (n + unit - 1) & -unit, std::align_val_t(unit), std::nothrow);
    if (!p) throw LimitError(LimitError::Kind::memory, "out of memory for a table");
#ifdef MADV_HUGEPAGE
    if (unit > 64) madvise(p, n, MADV_HUGEPAGE);
#endif
    return (T*)p;
  }

  void deallocate(T* p, size_t n) { operator delete(p, std::align_val_t(granule(n * sizeof(T)))); }
  void construct(T* p) { new (p) T; }
};

template <class T>
using Buffer = std::vector<T, Pages<T>>;

}  // namespace modcomb::detail
