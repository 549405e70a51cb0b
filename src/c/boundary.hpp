// What every C function does: check its pointers, and turn an exception into a status.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/modcomb.h"

namespace modcomb::c {

struct ArgumentError : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

using Operand = modcomb_detail_integer;

inline detail::i128 whole(Operand x) { return detail::i128{x.high} << 64 | x.low; }

/// n + 1, or 0 for an n that the C++ function will refuse.
inline detail::u128 row_size(Operand n) { return n.high == 0 ? detail::u128{n.low} + 1 : 0; }

[[noreturn]] void fail_null(const char* name);
[[noreturn]] void fail_count();

/// Throws unless an array of `capacity` elements can take `needed`.
void check_capacity(detail::u128 needed, Operand capacity);

/// Call it in a handler. It keeps the exception's text for modcomb_last_error.
modcomb_status current_status() noexcept;

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) fail_null(name);
  return *pointer;
}

/// An empty array may be null, as malloc(0) may be.
template <class T>
std::span<T> array(T* pointer, std::size_t count, const char* name) {
  if (pointer == nullptr && count != 0) fail_null(name);
  // No array is so long, and C turns any negative count into such a one.
  if (count > PTRDIFF_MAX) fail_count();
  return {pointer, count};
}

template <class T>
T* destination(T* out, Operand capacity) {
  if (out == nullptr && whole(capacity) != 0) fail_null("out");
  return out;
}

template <class Work>
modcomb_status attempt(const Work& work) noexcept {
  try {
    work();
    return MODCOMB_OK;
  } catch (...) {
    return current_status();
  }
}

/// Stores what `compute` returns, unless it throws.
template <class T, class Compute>
modcomb_status answer(T* out, const Compute& compute) noexcept {
  return attempt([&] {
    T& result = required(out, "out");
    result = compute();
  });
}

/// Stores the `needed` elements of the vector that `compute` returns, unless it throws.
template <class Compute>
modcomb_status answer_list(detail::u128 needed, uint64_t* out, Operand capacity, const Compute& compute) noexcept {
  return attempt([&] {
    uint64_t* next = destination(out, capacity);
    check_capacity(needed, capacity);
    for (const uint64_t value : compute()) *next++ = value;
  });
}

}  // namespace modcomb::c
