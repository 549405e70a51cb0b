// Forward differences: a polynomial that takes whole values is the sum of difference j at 0 times C(t, j).
#pragma once

#include <vector>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/base/threads/task.hpp"

namespace modcomb::detail {

/// Turns the values at 0, 1, 2 ... into the differences at 0.
template <class Ring, class Value>
void take_differences(const Ring& ring, std::vector<Value>& values, const Task& task) {
  for (size_t done = 1; done < values.size(); ++done) {
    for (size_t i = values.size() - 1; i >= done; --i) values[i] = ring.sub(values[i], values[i - 1]);
    if (done % 64 == 0) task.advance(0, 1);
  }
}

}  // namespace modcomb::detail
