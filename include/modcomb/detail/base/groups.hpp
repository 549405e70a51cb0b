// The indices of a list, called places here, grouped by a key through a hash table.
#pragma once

#include <vector>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Groups are numbered in the order of their first places, and the places in each ascend.
class Groups {
 public:
  Groups() = default;

  /// Groups the places below `count`. same(i, j) says whether two places have equal keys, and word(i) is a hash that
  /// must be equal where the keys are.
  template <class Word, class Same>
  Groups(size_t count, const Word& word, const Same& same) : group_of_(count), places_(count) {
    std::vector<size_t> firsts;
    std::vector<size_t> slots(64);  // Each holds a group's number plus 1, or 0 if it is empty.
    const auto slot_for = [&](size_t place) -> size_t& {
      size_t at = word(place) * 0x9e3779b97f4a7c15 >> (65 - bit_length(slots.size()));
      while (slots[at] != 0 && !same(firsts[slots[at] - 1], place)) at = (at + 1) & (slots.size() - 1);
      return slots[at];
    };
    starts_.push_back(0);
    for (size_t place = 0; place < count; ++place) {
      size_t& slot = slot_for(place);
      if (slot == 0) {
        firsts.push_back(place);
        starts_.push_back(0);
        slot = firsts.size();
      }
      group_of_[place] = slot - 1;
      ++starts_[slot];
      if (2 * firsts.size() <= slots.size()) continue;
      slots = std::vector<size_t>(4 * slots.size());
      for (size_t group = 0; group < firsts.size(); ++group) slot_for(firsts[group]) = group + 1;
    }
    for (size_t group = 0; group < size(); ++group) {
      firsts[group] = starts_[group];
      starts_[group + 1] += starts_[group];
    }
    for (size_t place = 0; place < count; ++place) places_[firsts[group_of_[place]]++] = place;
  }

  size_t size() const { return starts_.size() - 1; }
  size_t group_of(size_t place) const { return group_of_[place]; }
  size_t size(size_t group) const { return starts_[group + 1] - starts_[group]; }
  const size_t* places(size_t group) const { return &places_[starts_[group]]; }

 private:
  std::vector<size_t> group_of_;
  std::vector<size_t> places_;
  std::vector<size_t> starts_;
};

}  // namespace modcomb::detail
