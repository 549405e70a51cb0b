// The contest workload's baseline: the usual two tables, with a compile-time modulus.
#include <memory>

#include "contest.hpp"

namespace {

using namespace bench;

class TextbookTable {
 public:
  explicit TextbookTable(int max_n)
      : factorial_(new u32[static_cast<u32>(max_n) + 1]), inverse_(new u32[static_cast<u32>(max_n) + 1]) {
    const auto last = static_cast<u32>(max_n);
    factorial_[0] = inverse_[last] = 1;
    for (u32 i = 1; i <= last; ++i) factorial_[i] = times(factorial_[i - 1], i);
    for (u32 exponent = contest_modulus - 2, base = factorial_[last]; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) inverse_[last] = times(inverse_[last], base);
      base = times(base, base);
    }
    for (u32 i = last; i > 0; --i) inverse_[i - 1] = times(inverse_[i], i);
  }

  u32 binom(int n, int k) const {
    if (k < 0 || k > n) return 0;
    return times(times(factorial_.get()[n], inverse_.get()[k]), inverse_.get()[n - k]);
  }

 private:
  static u32 times(u64 a, u64 b) { return static_cast<u32>(a * b % contest_modulus); }

  std::unique_ptr<u32[]> factorial_, inverse_;
};

BENCHMARK(contest_build<TextbookTable>)->Name("build/textbook");
BENCHMARK(contest_calls<TextbookTable>)->Name("calls/textbook");

}  // namespace
