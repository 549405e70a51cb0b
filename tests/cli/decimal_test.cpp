#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "modcomb/detail/simd/text.hpp"

namespace modcomb::detail {
namespace {

class Decimals : public ::testing::TestWithParam<Isa> {
  void SetUp() override {
    if (!supports(GetParam())) GTEST_SKIP() << "this processor lacks the instruction set";
    set_isa(GetParam());
  }
  void TearDown() override { set_isa(usual_); }

  Isa usual_ = active_isa();
};

INSTANTIATE_TEST_SUITE_P(EachSet, Decimals, ::testing::Values(Isa::scalar, Isa::avx2));

/// Both sides of each power of ten and of two, and random values of each width, all below 2^bits.
std::vector<u64> sample_values(unsigned bits) {
  std::vector<u64> values;
  std::mt19937_64 random(bits);
  for (u64 power = 1, i = 0; i < 20; ++i, power *= 10) values.insert(values.end(), {power - 1, power, power + 1});
  for (unsigned i = 0; i < 64; ++i) values.insert(values.end(), {u64{1} << i, ~u64{0} >> i});
  for (unsigned i = 0; i < 20001; ++i) values.push_back(random() >> i % 64);
  std::erase_if(values, [&](u64 value) { return value > ~u64{0} >> (64 - bits); });
  return values;
}

std::string joined(const std::vector<u64>& values) {
  std::string text;
  for (const u64 value : values) text.append(std::to_string(value)).append("\n");
  return text;
}

TEST_P(Decimals, AreWrittenAsTheStandardLibraryWritesThem) {
  for (const unsigned bits : {1U, 20U, 32U, 33U, 64U}) {
    const std::vector<u64> values = sample_values(bits);
    std::vector<char> buffer((values.size() + 1) * decimal_bytes);
    char* const end = buffer.data() + buffer.size();
    EXPECT_EQ(std::string(write_decimals(values.data(), values.size(), '\n', end), end), joined(values)) << bits;
  }
}

TEST_P(Decimals, AreReadBack) {
  for (const unsigned bits : {1U, 20U, 32U, 64U}) {
    const std::vector<u64> values = sample_values(bits);
    const std::string text = joined(values);
    const std::string padded = std::string(64, '9') + text + std::string(64, '9');
    std::vector<std::int32_t> ends(1 + values.size() + non_digit_slack, -1);
    ASSERT_EQ(find_non_digits(&padded[64], text.size(), &ends[1]), values.size());
    std::vector<u64> seen(values.size());
    EXPECT_EQ(read_decimals(&padded[64], &ends[1], 1, values.size(), '\n', seen.data()), values.size());
    EXPECT_EQ(seen, values);
  }
}

TEST_P(Decimals, ReadingStopsAtTheFirstThatDoesNotFit) {
  for (const std::string bad :
       {"18446744073709551616\n", "99999999999999999999\n", "000000000000000000001\n", "\n", "5,"}) {
    for (const std::string good : {"7\n", "18446744073709551615\n"}) {
      for (size_t before = 0; before < 10; ++before) {
        std::string text(64, ' ');
        for (size_t i = 0; i < 12; ++i) text += i == before ? bad : good;
        const size_t size = text.size() - 64;
        text.append(64, ' ');
        std::vector<std::int32_t> ends(13 + non_digit_slack, -1);
        ASSERT_EQ(find_non_digits(&text[64], size, &ends[1]), 12U);
        std::vector<u64> seen(12);
        EXPECT_EQ(read_decimals(&text[64], &ends[1], 1, 12, '\n', seen.data()), before) << bad;
      }
    }
  }
}

TEST_P(Decimals, OnlyTheTenDigitsAreDigits) {
  std::string bytes(256 + 64, '\0');
  std::vector<std::int32_t> expected;
  for (int byte = 0; byte < 256; ++byte) {
    bytes[static_cast<size_t>(byte)] = static_cast<char>(byte);
    if (byte < '0' || byte > '9') expected.push_back(byte);
  }
  std::vector<std::int32_t> found(256 + non_digit_slack);
  found.resize(find_non_digits(bytes.data(), 256, found.data()));
  EXPECT_EQ(found, expected);
}

}  // namespace
}  // namespace modcomb::detail
