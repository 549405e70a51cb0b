// A growing array, and the few algorithms that the library needs on arrays. Each use of std::vector or std::sort on a
// new type instantiates dozens of functions, which every user of the headers would wait for.
#pragma once

#include "modcomb/detail/base/integers.hpp"

#include <utility>

namespace modcomb::detail {

template <class T>
class List {
 public:
  List() = default;
  explicit List(size_t count) : items_(new T[count]()), size_(count), capacity_(count) {}
  List(const List&) = delete;

  List(List&& other) noexcept : items_(other.items_), size_(other.size_), capacity_(other.capacity_) {
    other.items_ = nullptr;
    other.size_ = 0;
    other.capacity_ = 0;
  }

  List& operator=(List&& other) noexcept {
    T* const old = items_;
    items_ = other.items_;
    size_ = other.size_;
    capacity_ = other.capacity_;
    other.items_ = nullptr;
    other.size_ = 0;
    other.capacity_ = 0;
    delete[] old;
    return *this;
  }

  ~List() { delete[] items_; }

  MODCOMB_ONCE void reserve(size_t capacity) {
    if (capacity <= capacity_) return;
    T* const larger = new T[capacity];
    for (size_t i = 0; i < size_; ++i) larger[i] = static_cast<T&&>(items_[i]);
    delete[] items_;
    items_ = larger;
    capacity_ = capacity;
  }

  void push(T item) {
    if (size_ == capacity_) reserve(2 * size_ + 4);
    items_[size_++] = static_cast<T&&>(item);
  }

  /// Keeps the first `count` items.
  void cut(size_t count) { size_ = count; }

  size_t size() const { return size_; }
  T* begin() const { return items_; }
  T* end() const { return items_ + size_; }
  T& operator[](size_t i) const { return items_[i]; }
  T& last() const { return items_[size_ - 1]; }

 private:
  T* items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

template <class T>
void fill_array(T* to, size_t count, const T& value) {
  for (size_t i = 0; i < count; ++i) to[i] = value;
}

template <class From, class To>
void copy_array(const From* from, size_t count, To* to) {
  if constexpr (std::is_same_v<From, To> && std::is_integral_v<To>) {
    __builtin_memmove(to, from, count * sizeof(To));
  } else {
    for (size_t i = 0; i < count; ++i) to[i] = from[i];
  }
}

template <class T>
void copy_reversed(const T* from, size_t count, T* to) {
  for (size_t i = 0; i < count; ++i) to[i] = from[count - 1 - i];
}

/// Shell's sort, with gaps that shrink by a factor of about 2.3. On a few hundred items it is as quick as std::sort.
template <class T, class Before>
void sort_list(const List<T>& list, Before before) {
  for (size_t gap = list.size(); gap > 1;) {
    gap = gap < 10 ? 1 : (gap * 3 / 7) | 1;
    for (size_t i = gap; i < list.size(); ++i) {
      T item = static_cast<T&&>(list[i]);
      size_t at = i;
      for (; at >= gap && before(item, list[at - gap]); at -= gap) list[at] = static_cast<T&&>(list[at - gap]);
      list[at] = static_cast<T&&>(item);
    }
  }
}

/// By key(item). A long list takes a radix sort.
template <class T, class Key>
void sort_by_word(List<T>& list, Key key) {
  constexpr unsigned bits = 9;
  constexpr u64 radix = u64{1} << bits;
  if (list.size() < radix / 4) return sort_list(list, [&](const T& a, const T& b) { return key(a) < key(b); });
  u64 all = 0;
  for (const T& item : list) all |= key(item);
  for (unsigned shift = 0; shift < 64 && all >> shift != 0; shift += bits) {
    size_t starts[radix + 1] = {};
    for (const T& item : list) ++starts[(key(item) >> shift) % radix + 1];
    for (size_t digit = 1; digit < radix; ++digit) starts[digit] += starts[digit - 1];
    List<T> sorted(list.size());
    for (T& item : list) {
      const size_t place = starts[(key(item) >> shift) % radix]++;
      sorted[place] = static_cast<T&&>(item);
    }
    list = static_cast<List<T>&&>(sorted);
  }
}

}  // namespace modcomb::detail
