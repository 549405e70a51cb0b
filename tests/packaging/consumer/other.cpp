#include <iostream>

#include "consumer.hpp"

void print_binomial(int n, int k) { std::cout << MODCOMB_VERSION << ' ' << modcomb::Table<Mint>().binom(n, k); }
