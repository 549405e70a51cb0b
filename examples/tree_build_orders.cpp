// Build orders of a tree (LeetCode 1916).
// Rooms 0 to n - 1 form a tree with root 0, and each can be built only after its parent.
// Input: n <= 10^5, then each room's parent, -1 for room 0. Output: the number of orders, mod 10^9 + 7.
//
// A room comes first within its own subtree in 1 / size of all orders, and these events are independent.

#include <iostream>
#include <modcomb/table.hpp>
#include <vector>

int main() {
  std::size_t n = 0;
  std::cin >> n;
  std::vector<std::vector<std::size_t>> children(n);
  for (std::size_t room = 0; room < n; ++room) {
    int parent = 0;
    std::cin >> parent;
    if (parent >= 0) children[static_cast<std::size_t>(parent)].push_back(room);
  }

  std::vector<std::size_t> top_down{0};
  for (std::size_t i = 0; i < top_down.size(); ++i) {
    for (const std::size_t child : children[top_down[i]]) top_down.push_back(child);
  }

  modcomb::Table<modcomb::ModInt<1'000'000'007>> table(n);
  auto orders = table.factorial(n);
  std::vector<int> size(n, 1);
  for (auto room = top_down.rbegin(); room != top_down.rend(); ++room) {
    for (const std::size_t child : children[*room]) size[*room] += size[child];
    orders *= table.inverse(size[*room]);
  }
  std::cout << orders << '\n';
}
