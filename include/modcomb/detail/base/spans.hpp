// The checks on a batch's arguments.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Throws unless `in` is as long as `out`, and the two are either the same array or disjoint.
template <class In, class Out>
void check_column(const In& in, const Out& out) {
  const size_t count = std::size(out);
  if (std::size(in) != count) {
    fail_domain("a batch has %llu operands for %llu answers", Printed{std::size(in)}, Printed{count});
  }
  const auto from = reinterpret_cast<std::uintptr_t>(std::data(in));
  const auto to = reinterpret_cast<std::uintptr_t>(std::data(out));
  const bool same = from == to && sizeof in[0] == sizeof out[0];
  if (!same && (from < to ? to - from < count * sizeof in[0] : from - to < count * sizeof out[0])) {
    fail_domain("a batch's answers may take the place of an operand, but may not partly overlap it");
  }
}

template <class Ns, class Ks, class Out>
void check_batch(const Ns& ns, const Ks& ks, const Out& out) {
  check_column(ns, out);
  check_column(ks, out);
}

}  // namespace modcomb::detail
