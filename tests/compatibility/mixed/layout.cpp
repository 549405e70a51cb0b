#include "layout.hpp"

#include <cstdint>
#include <modcomb/big.hpp>
#include <modcomb/modcomb.hpp>
#include <string>
#include <vector>

#include "../check.hpp"

namespace {

using List = std::vector<std::uint64_t>;

void check_values() {
  const List sixth_row{1, 6, 15, 20, 15, 6, 1};
  const modcomb::Engine engine(1000, {.threads = 2});
  CHECK(modcomb::row(6, 1000) == sixth_row);
  CHECK(engine.row(6) == sixth_row);
  CHECK(engine.triangle(7).back() == sixth_row);
  CHECK(engine.options().threads == 2);
  CHECK(modcomb::inverses(3, 7) == List{0, 1, 4, 5});
  CHECK(modcomb::factorize(12) == std::vector<modcomb::PrimePower>{{2, 2}, {3, 1}});
  CHECK(modcomb::to_string(modcomb::Method::lucas) == "lucas");
  const modcomb::Plan plan = engine.explain(100, 50);
  CHECK(plan.modulus == "1000" && plan.steps.size() == 2 && plan.steps[1].base == "5");
  CHECK(modcomb::to_string(plan).find("1000") != std::string::npos);
  CHECK(modcomb::CompactEngine(1000).binom(20, 10) == 756);
  CHECK(modcomb::PrimeEngine(101).binom(10, 3) == 19);
  CHECK(modcomb::Table<modcomb::ModInt<101>>().binom(10, 3) == 19);
  CHECK(modcomb::big::row(3) == std::vector<mpz_class>{1, 3, 3, 1});
  CHECK(modcomb::big::inverses(3, 7) == std::vector<mpz_class>{0, 1, 4, 5});
}

void fail(int kind) {
  if (kind == 0) modcomb::row(6, 0);
  if (kind == 1) modcomb::nonzero_count(UINT64_MAX, 2);
  if (kind == 2) modcomb::CompactEngine(1'000'000'007);
  const auto cancel = [](const modcomb::Progress&) { return false; };
  modcomb::factorial(10'000'000'000, (std::uint64_t{1} << 61) - 1,
                     {.method = modcomb::Method::direct, .progress = cancel});
}

int caught(void (*work)(int), int kind) {
  try {
    work(kind);
  } catch (const modcomb::DomainError& error) {
    CHECK(std::string(error.what()).find("modulus") != std::string::npos);
    return 0;
  } catch (const modcomb::OverflowError&) {
    return 1;
  } catch (const modcomb::LimitError& error) {
    CHECK(error.kind() == modcomb::LimitError::Kind::size);
    return 2;
  } catch (const modcomb::Cancelled&) {
    return 3;
  }
  return -1;
}

}  // namespace

#ifdef MODCOMB_LINKED
Layout linked_layout() { return {check_values, fail, caught, modcomb::DynamicModInt<>::mod}; }
#else
Layout other_layout() { return {check_values, fail, caught, modcomb::DynamicModInt<>::mod}; }
#endif
