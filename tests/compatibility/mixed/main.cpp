// Passes engines, errors and callbacks both ways between a linked source file and a header-only one.
#include <modcomb/modcomb.h>

#include <string>
#include <utility>

#include "../check.hpp"
#include "side.hpp"

namespace {

using modcomb::Method;

void check_tables_are_shared(const Side& maker, const Side& user) {
  for (const std::uint64_t m : {1'000'000'007U, 142'857U, 1U << 20}) {
    auto engine = maker.make(m, {});
    user.reserve(*engine, 100'000);
    const std::uint64_t bytes = engine->memory_used();
    CHECK(bytes > 0);
    maker.reserve(*engine, 100'000);
    CHECK(engine->memory_used() == bytes);
    CHECK(maker.binom(*engine, 60, 30) == 118'264'581'564'861'424 % m);
    CHECK(user.binom(*engine, 60, 30) == 118'264'581'564'861'424 % m);
    user.destroy(std::move(engine));
  }
}

void check_errors_and_callbacks(const Side& maker, const Side& user) {
  const auto outcome = [&](const modcomb::Options& options) -> std::string {
    const auto engine = maker.make((std::uint64_t{1} << 61) - 1, options);
    return maker.caught([&] { user.binom(*engine, 20'000'000'000, 10'000'000'000); });
  };
  CHECK(std::string(maker.caught([&] { user.make(0, {}); })) == "DomainError");
  CHECK(outcome({.max_seconds = 0.01, .method = Method::direct}) == "LimitError, time");
  CHECK(outcome({.method = Method::direct, .progress = maker.refuse}) == "LimitError");
  CHECK(outcome({.method = Method::direct, .progress = [](const modcomb::Progress&) { return false; }}) == "Cancelled");
}

void check_no_exception_crosses_the_c_interface() {
  modcomb_options* options = nullptr;
  modcomb_engine* engine = nullptr;
  std::uint64_t out = 0;
  CHECK(modcomb_options_new(&options) == MODCOMB_OK);
  CHECK(modcomb_options_set_method(options, "direct") == MODCOMB_OK);
  const modcomb_progress throwing = [](double, double, void*) -> bool { throw 1; };
  CHECK(modcomb_options_set_progress(options, throwing, nullptr) == MODCOMB_OK);
  CHECK(modcomb_engine_new((std::uint64_t{1} << 61) - 1, options, &engine) == MODCOMB_OK);
  CHECK(modcomb_engine_factorial(engine, 10'000'000'000, &out) == MODCOMB_ERROR_OTHER);
  modcomb_engine_free(engine);
  modcomb_options_free(options);
}

}  // namespace

int main() {
  for (const auto& [maker, user] : {std::pair(linked_side(), header_side()), std::pair(header_side(), linked_side())}) {
    check_tables_are_shared(maker, user);
    check_errors_and_callbacks(maker, user);
  }
  check_no_exception_crosses_the_c_interface();
}
