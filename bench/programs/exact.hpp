// The timing of one answer in big integers, for modcomb and for GMP alike.
#pragma once

#include <gmpxx.h>

#include <iostream>

#include "protocol.hpp"

namespace bench {

/// Reads "1 M", n and k, and prints work(n, k, m) in hexadecimal.
template <class Work>
void run_big(const Work& work) {
  mpz_class count, m, n, k, answer;
  std::cin.unsetf(std::ios::basefield);  // 0x marks hexadecimal.
  std::cin >> count >> m >> n >> k;
  report(timed([&] { answer = work(n, k, m); }));
  std::cout << answer.get_str(16) << '\n';
}

}  // namespace bench
