// The members of Table and CompactEngine, in the forms that need no modint.
#include <iostream>
#include <modcomb/compact.hpp>
#include <modcomb/table.hpp>

constexpr int prime = 1'000'000'007;

template <class... Values>
static void show(Values... values) {
  ((std::cout << values << ' '), ...);
}

template <class Counter>
static void show_family(Counter& c) {
  show(c.binom(10, 3), c.perm(10, 3), c.factorial(10), c.catalan(10), c.multichoose(10, 3), c.multinomial({10, 3}));
}

int main() {
  modcomb::Table<long long, prime> table(2e5 + 5);
  show_family(table);
  show(table.binom_sum(10, 3), table.row(10)[3], table.factorials(5)[3], table.inverse_factorials(5)[3] * 6 % prime);
  show(table.inverse(9) * 9 % prime, table.inverse_factorial(4) * 24 % prime, table.inverse_binom(5, 2) * 10 % prime);
  const modcomb::CompactEngine engine(prime - 1, 20);
  show_family(engine);
  show(static_cast<int>(modcomb::ModInt<prime>(120)));
}
