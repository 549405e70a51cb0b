// The checks on a batch's arguments.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "modcomb/errors.hpp"

namespace modcomb::detail {

template <class T>
void check_batch(std::span<const T> ns, std::span<const T> ks, std::span<T> out) {
  for (const std::span<const T> in : {ns, ks}) {
    if (in.size() != out.size()) {
      throw DomainError("a batch has " + std::to_string(in.size()) + " operands for " + std::to_string(out.size()) +
                        " answers");
    }
    const auto from = reinterpret_cast<std::uintptr_t>(in.data()), to = reinterpret_cast<std::uintptr_t>(out.data());
    if (from != to && (from < to ? to - from : from - to) < out.size_bytes()) {
      throw DomainError("a batch's answers may take the place of an operand, but may not partly overlap it");
    }
  }
}

}  // namespace modcomb::detail
