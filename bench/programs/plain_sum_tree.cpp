// The baseline for sweeps of a sum: the sum of C(2k, k)^3 / 64^k over k < p, modulo p^3, for each odd prime up to a
// bound, by a plain remainder tree of triangular 2 x 2 matrices over mpz_class.
#include <gmpxx.h>

#include <cstdio>
#include <string>
#include <vector>

namespace {

/// Some consecutive terms. The term after them is above / below times the first, and their sum is sum / below times it.
struct Matrix {
  mpz_class above = 1;
  mpz_class below = 1;
  mpz_class sum = 0;
};

Matrix operator*(const Matrix& a, const Matrix& b) {
  return {a.above * b.above, a.below * b.below, a.sum * b.below + a.above * b.sum};
}

Matrix operator%(const Matrix& a, const mpz_class& m) { return {a.above % m, a.below % m, a.sum % m}; }

/// Term k + 1 is (2k + 1)^3 / (8 (k + 1)^3) times term k.
Matrix terms_between(unsigned long first, unsigned long end) {
  Matrix product;
  mpz_class factor;
  for (unsigned long k = first; k < end; ++k) {
    product.sum += product.above;
    mpz_ui_pow_ui(factor.get_mpz_t(), 2 * k + 2, 3);
    product.sum *= factor;
    product.below *= factor;
    mpz_ui_pow_ui(factor.get_mpz_t(), 2 * k + 1, 3);
    product.above *= factor;
  }
  return product;
}

std::vector<unsigned long> odd_primes_up_to(unsigned long bound) {
  std::vector<unsigned long> primes;
  std::vector<bool> composite(bound + 1);
  for (unsigned long p = 3; p <= bound; p += 2) {
    if (composite[p]) continue;
    primes.push_back(p);
    for (unsigned long multiple = 3 * p; multiple <= bound; multiple += 2 * p) composite[multiple] = true;
  }
  return primes;
}

/// The leaves first, up to the two children of the root. Where `last_wanted` is false, the last product of each level
/// is left out.
template <class Value>
std::vector<std::vector<Value>> product_tree(std::vector<Value> leaves, bool last_wanted) {
  std::vector<std::vector<Value>> levels;
  levels.push_back(std::move(leaves));
  while (levels.back().size() > 2) {
    const std::vector<Value>& below = levels.back();
    std::vector<Value> level((below.size() + 1) / 2);
    for (std::size_t i = 0; i + (last_wanted ? 0 : 1) < level.size(); ++i)
      level[i] = 2 * i + 1 < below.size() ? Value(below[2 * i] * below[2 * i + 1]) : below[2 * i];
    levels.push_back(std::move(level));
  }
  return levels;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<unsigned long> primes = odd_primes_up_to(argc > 1 ? std::stoul(argv[1]) : 1000000);
  std::vector<Matrix> gaps(primes.size());
  std::vector<mpz_class> cubes(primes.size());
  for (std::size_t i = 0; i < primes.size(); ++i) {
    gaps[i] = terms_between(i == 0 ? 0 : primes[i - 1] - 1, primes[i] - 1);
    mpz_ui_pow_ui(cubes[i].get_mpz_t(), primes[i], 3);
  }
  const auto terms = product_tree(std::move(gaps), false);
  const auto moduli = product_tree(std::move(cubes), true);

  std::vector<Matrix> before(1);  // For each node, the product of the matrices to its left.
  for (std::size_t height = terms.size(); height-- > 0;) {
    std::vector<Matrix> level(terms[height].size());
    for (std::size_t i = 0; i < level.size(); ++i) {
      const mpz_class& m = moduli[height][i];
      level[i] = before[i / 2] % m;
      if (i % 2 != 0) level[i] = level[i] * (terms[height][i - 1] % m) % m;
    }
    before = std::move(level);
  }
  for (std::size_t i = 0; i < primes.size(); ++i) {
    const mpz_class& m = moduli[0][i];
    const Matrix all = before[i] * (terms[0][i] % m) % m;
    mpz_class residue;
    mpz_invert(residue.get_mpz_t(), all.below.get_mpz_t(), m.get_mpz_t());
    residue = residue * (all.sum + all.above) % m;  // The last term, k = p - 1, is above / below.
    gmp_printf("%lu %Zd\n", primes[i], residue.get_mpz_t());
  }
}
