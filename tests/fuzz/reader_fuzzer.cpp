// The queries, their lines, the warnings and the error must not depend on the reader's path, the instruction set, or
// where the input is cut into pieces and blocks.
#include <array>
#include <cstdint>

#include "../cli/memory_input.hpp"
#include "eval.hpp"
#include "modcomb/detail/simd/isa.hpp"
#include "require.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace modcomb::cli;
  using modcomb::detail::Isa;
  if (size < 2) return 0;

  // The first byte picks the command and its flags, and the second the sizes.
  constexpr std::array<std::string_view, 8> commands{"binom",       "eval",   "triangle", "factorial",
                                                     "multinomial", "qbinom", "pow",      "nonzero"};
  Request request = testing::request_for(commands[data[0] & 7U]);
  if (request.command->evaluates()) {
    request.constants.push_back({"q", 2});
    take_formula((data[0] & 64U) == 0 ? "C(n,k)" : (data[0] & 32U) == 0 ? "q" : "m*C(n,k)+N/q", request);
  }
  if ((data[0] & 8U) != 0) request.modulus = 7;
  request.judge = (data[0] & 16U) != 0;
  if (request.command->takes_q() && (data[0] & 64U) == 0 && !request.judge) request.q = 2;
  if (request.command->is(modcomb::Function::binom) && (data[0] & 32U) != 0) request.columns = "_,k,n";
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 2, size - 2);

  const std::string general = testing::read_all(bytes, request, {.path = Reader::Path::general, .line_numbers = true});
  modcomb::detail::set_isa(Isa::avx2);
  require_same(testing::read_all(bytes, request, {.line_numbers = true}), general, "fast and general path");
  modcomb::detail::set_isa(Isa::scalar);
  const testing::Reading cut{.piece = 1U + (data[1] & 7U) * 5U,
                             .block_bytes = 1U + (data[1] >> 3U & 7U) * 40U,
                             .block_rows = 1U + (data[1] >> 6U) * 7U,
                             .line_numbers = true};
  require_same(testing::read_all(bytes, request, cut), general, "cut up and whole");
  return 0;
}
