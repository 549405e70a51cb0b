// The checks on a batch's arguments.
#pragma once

#include "modcomb/base/integers.hpp"

namespace modcomb::detail {

template <class In, class Out>
void check_column(const In& in, const Out& out) {
  if (in.size() != out.size()) {
    fail_domain("a batch has %llu operands for %llu answers", Printed{in.size()}, Printed{out.size()});
  }
  const auto from = reinterpret_cast<std::uintptr_t>(in.data());
  const auto to = reinterpret_cast<std::uintptr_t>(out.data());
  if (from != to && greater(from, to) - lesser(from, to) < out.size_bytes()) {
    fail_domain("a batch's answers may take the place of an operand, but may not partly overlap it");
  }
}

template <class In, class Out>
void check_batch(const In& ns, const In& ks, const Out& out) {
  check_column(ns, out);
  check_column(ks, out);
}

}  // namespace modcomb::detail
