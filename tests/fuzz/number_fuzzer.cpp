// A number is read, or refused with a Failure. No setting changes a value, and plain digits are what GMP says they are.
#include <cstdint>
#include <optional>

#include "numbers/number.hpp"
#include "require.hpp"
#include "unicode.hpp"

namespace {

using namespace modcomb::cli;

std::optional<mpz_class> value_of(const std::string& text, Setting setting) {
  try {
    return read_number(text, setting);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::string in_hex(const std::optional<mpz_class>& value) { return value ? value->get_str(16) : "refused"; }

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  const auto typed = value_of(text, {});
  const auto quoted = value_of(text, {.in_file = true, .comma_groups = true});
  const auto bare = value_of(text, {.in_file = true, .space_groups = false});
  if (bare) require_same(in_hex(bare), in_hex(typed), "in a cell and typed");
  if (quoted && typed) require_same(in_hex(quoted), in_hex(typed), "in a quoted cell and typed");
  if (all_digits(text)) require_same(in_hex(bare), mpz_class(text, 10).get_str(16), "plain digits");
  if (typed && mpz_size(typed->get_mpz_t()) < 100) {
    require_same(in_hex(value_of(typed->get_str(), {.in_file = true})), in_hex(typed), "printed and read again");
  }
  try {
    read_seconds(text, "");
    read_size(text, "");
  } catch (const Failure&) {
    return 0;
  }
  return 0;
}
