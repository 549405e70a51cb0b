// What every C function does: check its pointers, and turn an exception into a status.
#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>

#include "modcomb/base/integers.hpp"
#include "modcomb/modcomb.h"

namespace modcomb::c {

struct ArgumentError : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

[[noreturn]] void fail_null(const char* name);

/// Throws unless an array of `capacity` elements can take `needed`.
void check_capacity(detail::u128 needed, std::size_t capacity);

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
  return {pointer, count};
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
modcomb_status answer_list(detail::u128 needed, uint64_t* out, std::size_t capacity, const Compute& compute) noexcept {
  return attempt([&] {
    uint64_t* next = array(out, capacity, "out").data();
    check_capacity(needed, capacity);
    for (const uint64_t value : compute()) *next++ = value;
  });
}

}  // namespace modcomb::c
