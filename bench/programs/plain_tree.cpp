// The baseline for sweeps: (p - 1)! modulo p^2 for each prime up to a bound, by a plain remainder tree over mpz_class.
#include <gmpxx.h>

#include <cstdio>
#include <string>
#include <vector>

namespace {

using Level = std::vector<mpz_class>;

std::vector<unsigned long> primes_up_to(unsigned long bound) {
  std::vector<unsigned long> primes;
  std::vector<bool> composite(bound + 1);
  for (unsigned long p = 2; p <= bound; ++p) {
    if (composite[p]) continue;
    primes.push_back(p);
    for (unsigned long multiple = p * p; multiple <= bound; multiple += p) composite[multiple] = true;
  }
  return primes;
}

/// The leaves first, up to the two children of the root.
std::vector<Level> product_tree(Level leaves) {
  std::vector<Level> levels;
  levels.push_back(std::move(leaves));
  while (levels.back().size() > 2) {
    const Level& below = levels.back();
    Level level((below.size() + 1) / 2);
    for (std::size_t i = 0; i < level.size(); ++i)
      level[i] = 2 * i + 1 < below.size() ? below[2 * i] * below[2 * i + 1] : below[2 * i];
    levels.push_back(std::move(level));
  }
  return levels;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<unsigned long> primes = primes_up_to(argc > 1 ? std::stoul(argv[1]) : 1000000);
  Level gaps(primes.size(), 1);
  Level squares(primes.size());
  for (std::size_t i = 0; i < primes.size(); ++i) {
    for (unsigned long term = i == 0 ? 1 : primes[i - 1]; term < primes[i]; ++term) gaps[i] *= term;
    squares[i] = primes[i] * primes[i];
  }
  const std::vector<Level> terms = product_tree(gaps);
  const std::vector<Level> moduli = product_tree(squares);

  Level before{1};  // For each node, the product of the terms to its left.
  for (std::size_t height = terms.size(); height-- > 0;) {
    Level level(terms[height].size());
    for (std::size_t i = 0; i < level.size(); ++i) {
      const mpz_class& m = moduli[height][i];
      level[i] = before[i / 2] % m;
      if (i % 2 != 0) level[i] = level[i] * (terms[height][i - 1] % m) % m;
    }
    before = std::move(level);
  }
  for (std::size_t i = 0; i < primes.size(); ++i)
    std::printf("%lu %lu\n", primes[i], mpz_class(before[i] * gaps[i] % squares[i]).get_ui());
}
