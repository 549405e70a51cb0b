#include "support/cases.hpp"

namespace modcomb::test {
namespace {

static_assert(std::is_base_of_v<std::domain_error, DomainError> &&
              std::is_base_of_v<std::overflow_error, OverflowError>);
static_assert(std::is_base_of_v<std::runtime_error, LimitError> && std::is_base_of_v<std::runtime_error, Cancelled>);

TEST(Settings, DefaultsAreAsDocumented) {
  const Options options = Engine(7).options();
  EXPECT_EQ(options.threads, 1U);
  EXPECT_EQ(options.max_memory, u64{4} << 30);
  EXPECT_EQ(options.max_seconds, 600);
  EXPECT_EQ(options.method, Method::automatic);
  EXPECT_EQ(options.expected_queries, 0U);
  EXPECT_FALSE(options.progress);
  EXPECT_EQ(Engine(7, {.threads = 0}).options().threads, 0U);
}

TEST(Settings, MethodNamesReadBackAndAnUnknownOneListsThem) {
  const std::array names{"automatic", "direct",     "pascal", "table", "lucas",
                         "granville", "polynomial", "sqrt",   "sparse"};
  for (size_t i = 0; i < names.size(); ++i) {
    EXPECT_EQ(to_string(all_methods[i]), names[i]);
    EXPECT_EQ(parse_method(names[i]), all_methods[i]);
    EXPECT_ERROR(parse_method("fastest"), DomainError, names[i]);
  }
}

TEST(Settings, MeaninglessOnesAreRefused) {
  EXPECT_ERROR(Engine(7, {.max_seconds = -1}), DomainError, "max_seconds");
  EXPECT_ERROR(binom(5, 2, 7, {.max_seconds = std::nan("")}), DomainError, "max_seconds");
  EXPECT_THROW(Engine(7, {.method = static_cast<Method>(99)}), DomainError);
}

/// In a new process, since the variable is read once.
[[noreturn]] void exit_with_isa(const char* cap) {
  setenv("MODCOMB_SIMD", cap, 1);
  std::fputs(message_of<DomainError>([] { binom(10000, 5000, ntt_prime); }).c_str(), stderr);
  try {
    std::_Exit(static_cast<int>(detail::active_isa()));
  } catch (const DomainError&) {
    std::_Exit(99);
  }
}

TEST(SettingsDeathTest, TheEnvironmentCapsTheInstructionSet) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  for (const Isa isa : supported_isas()) {
    EXPECT_EXIT(exit_with_isa(name_of(isa)), testing::ExitedWithCode(static_cast<int>(isa)), "nothing was thrown");
  }
  EXPECT_EXIT(exit_with_isa("avx512"), testing::ExitedWithCode(static_cast<int>(supported_isas().back())), "");
  EXPECT_EXIT(exit_with_isa("sse9"), testing::ExitedWithCode(99), "MODCOMB_SIMD");
}

}  // namespace
}  // namespace modcomb::test
