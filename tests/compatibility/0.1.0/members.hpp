// The members that Engine and big::Engine had in common at version 0.1.0.
#pragma once

#include <cstdint>
#include <modcomb/options.hpp>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "../check.hpp"

template <class Engine, class Whole>
void check_engine_members() {
  using List = std::vector<Whole>;
  using modcomb::Function;
  static_assert(!std::is_convertible_v<int, Engine>);

  const Engine engine(101, modcomb::Options{.threads = 2});
  static_assert(std::is_same_v<decltype(engine.binom(1, 1)), Whole>);
  static_assert(std::is_same_v<decltype(engine.options()), const modcomb::Options&>);
  CHECK(engine.modulus() == 101);
  CHECK(engine.options().threads == 2);
  CHECK(engine.memory_used() == 0);
  CHECK(engine.binom(10, 3) == 19);
  CHECK(engine.binom(-1, 0) == 0);
  CHECK(engine.binom_extended(-5, 3) == 66);
  CHECK(engine.factorial(6) == 13);
  CHECK(engine.perm(10, 2) == 90);
  CHECK(engine.multinomial({1, 2, 3}) == 60);
  CHECK(engine.multinomial(std::vector<int>{2, 2}) == 6);
  CHECK(engine.catalan(5) == 42);
  CHECK(engine.multichoose(5, 3) == 35);
  CHECK(engine.qbinom(4, 2, 3) == 29);
  CHECK(engine.binom_sum(10, 3) == 75);
  CHECK(engine.row(3) == List{1, 3, 3, 1});
  CHECK(engine.triangle(2) == std::vector<List>{List(1, 1), List(2, 1)});

  const List ns{4, 5};
  const List ks{2, 1};
  List out(2);
  engine.binom(std::span<const Whole>(ns), std::span<const Whole>(ks), std::span<Whole>(out));
  CHECK(out == List{6, 5});
  engine.factorial(ns, out);
  CHECK(out == List{24, 19});
  engine.perm(ns, ks, out);
  CHECK(out == List{12, 5});
  engine.catalan(ns, out);
  CHECK(out == List{14, 42});
  engine.multichoose(ns, ks, out);
  CHECK(out == List{10, 5});
  engine.qbinom(ns, ks, 3, out);
  CHECK(out == List{29, 20});
  engine.binom_sum(ns, ks, out);
  CHECK(out == List{11, 6});

  CHECK(engine.explain(10, 3).modulus == "101");
  CHECK(engine.explain(Function::binom, {10, 3}, 1000).modulus == "101");
  for (const Function function : {Function::factorial, Function::catalan, Function::row, Function::triangle}) {
    CHECK(engine.explain(function, std::vector<int>{10}).modulus == "101");
  }
  for (const Function function :
       {Function::binom_extended, Function::perm, Function::multinomial, Function::multichoose, Function::binom_sum}) {
    CHECK(engine.explain(function, {10, 3}).modulus == "101");
  }
  CHECK(engine.explain(Function::qbinom, {10, 3, 2}).modulus == "101");

  Engine copy(7);
  copy = engine;
  const Engine moved = std::move(copy);
  CHECK(moved.modulus() == 101);
  CHECK(copy.modulus() == 101);  // NOLINT(bugprone-use-after-move): a move is a copy.
}
