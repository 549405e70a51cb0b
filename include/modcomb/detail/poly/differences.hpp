// Newton's forward differences: a polynomial with integer values is f(t) = the sum over j of D_j C(t, j), where D_j is
// its j-th difference at 0. From n values they take O(n^2) subtractions.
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
