// Writes numbers as text and reads them back with the vector kernels, at each alignment that a call's stack may have.
#include <cstdio>
#include <string>
#include <vector>

#include "modcomb/detail/simd/text.hpp"

namespace {

using namespace modcomb::detail;

__attribute__((noinline)) bool survives_text(const std::vector<u64>& values) {
  std::string expected;
  for (const u64 value : values) expected += std::to_string(value) + '\n';
  std::vector<char> buffer((values.size() + 1) * decimal_bytes + 2 * non_digit_slack);
  char* const end = buffer.data() + buffer.size() - non_digit_slack;
  char* const text = write_decimals(values.data(), values.size(), '\n', end);
  if (std::string(text, end) != expected) return false;

  std::vector<std::int32_t> ends(1 + values.size() + non_digit_slack, -1);
  if (find_non_digits(text, expected.size(), &ends[1]) != values.size()) return false;
  std::vector<u64> seen(values.size());
  return read_decimals(text, &ends[1], 1, values.size(), '\n', seen.data()) == values.size() && seen == values;
}

__attribute__((noinline)) bool survives_text_below(size_t stack_bytes, const std::vector<u64>& values) {
  volatile char* const padding = static_cast<char*>(__builtin_alloca(stack_bytes));
  *padding = survives_text(values) ? 1 : 0;
  return *padding != 0;
}

}  // namespace

int main() {
  for (const unsigned bits : {20U, 32U, 64U}) {
    std::vector<u64> values(300);
    for (size_t i = 0; i < values.size(); ++i) values[i] = i * 0x9e3779b97f4a7c15 >> (64 - bits + i % 20);
    for (const size_t stack_bytes : {16U, 32U, 48U, 64U}) {
      if (survives_text_below(stack_bytes, values)) continue;
      std::printf("numbers of %u bits did not survive as text\n", bits);
      return 1;
    }
  }
}
