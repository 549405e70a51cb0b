#include <iostream>

#include "consumer.hpp"

#ifdef BIG
#include <modcomb/big.hpp>
#endif

int main() {
  Mint::set_mod(1009);  // the other translation unit must see this
  print_binomial(20, 10);
#ifdef BIG
  std::cout << ' ' << modcomb::big::binom(70, 35);
#endif
  std::cout << '\n';
}
