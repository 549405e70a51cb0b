// The functions with integer operands, as their prototypes declare them. Each passes its arguments on at their values.
#include "boundary.hpp"

namespace {

modcomb::c::Operand operand_of(modcomb::detail::i128 x) {
  return {static_cast<uint64_t>(x), static_cast<int64_t>(x >> 64)};
}

}  // namespace

#define MODCOMB_DEFINE(name, parameters, arguments) \
  modcomb_status modcomb_##name parameters { return modcomb_detail_##name arguments; }
MODCOMB_DETAIL_FUNCTIONS(MODCOMB_DEFINE, uint64_t, int64_t, size_t, operand_of)
