#include "modcomb/detail/base/units.hpp"

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(Units, TimesAndSizesAreAsPeopleSayThem) {
  const std::pair<double, const char*> times[] = {
      {0, "0 us"},         {0.0123, "12.3 ms"}, {90, "90 s"},         {900, "15 minutes"},
      {36000, "10 hours"}, {864000, "10 days"}, {8.3e9, "263 years"}, {3.2e14, "10.1 million years"}};
  for (const auto& [seconds, text] : times) EXPECT_STREQ(detail::as_time(seconds).text, text);
  const std::pair<double, const char*> sizes[] = {
      {1000, "1000 B"}, {1536, "1.5 KiB"}, {0x1p32, "4 GiB"}, {0x1p41, "2 TiB"}};
  for (const auto& [bytes, text] : sizes) EXPECT_STREQ(detail::as_size(bytes).text, text);
}

}  // namespace
}  // namespace modcomb::test
