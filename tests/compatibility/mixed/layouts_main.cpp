// One program with a linked file, the C interface, and a file under another layout of the standard library.
#include <modcomb/modcomb.h>

#include <array>
#include <cstdint>
#include <modcomb/dynamic_modint.hpp>

#include "../check.hpp"
#include "layout.hpp"

int main() {
  std::array<std::uint64_t, 7> row{};
  CHECK(modcomb_row(6, 1000, row.data(), row.size()) == MODCOMB_OK);
  CHECK(row == std::array<std::uint64_t, 7>{1, 6, 15, 20, 15, 6, 1});
  CHECK(modcomb_row(6, 0, row.data(), row.size()) == MODCOMB_ERROR_DOMAIN);

  const Layout linked = linked_layout();
  const Layout other = other_layout();
  linked.check_values();
  other.check_values();
  for (int kind = 0; kind < 4; ++kind) {
    CHECK(linked.caught(other.fail, kind) == kind);
    CHECK(other.caught(linked.fail, kind) == kind);
  }

  modcomb::DynamicModInt<>::set_mod(1009);
  CHECK(other.dynamic_modulus() == 1009);
}
