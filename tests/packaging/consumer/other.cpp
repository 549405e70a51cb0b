#include "consumer.hpp"

// After consumer.hpp, which may choose the checked containers.
#include <iostream>
#include <modcomb/arith.hpp>
#include <modcomb/compact.hpp>
#include <modcomb/version.hpp>

#ifdef BIG
#include <modcomb/big.hpp>
#endif

void report() {
  std::cout << MODCOMB_VERSION;
#ifdef MODCOMB_LINKED
  std::cout << " linked ";
#else
  std::cout << " headers ";
#endif
  std::cout << modcomb::CompactEngine(Mint::mod()).binom(20, 10) << ' ' << modcomb::factorize(2018).at(1).prime;
#if defined(BIG) && defined(MODCOMB_BIG_LINKED)
  std::cout << " linked " << modcomb::big::binom(70, 35);
#elif defined(BIG)
  std::cout << " headers " << modcomb::big::binom(70, 35);
#endif
  std::cout << '\n';
}
