// The members that version 0.2.0 added to both Engine and big::Engine.
#pragma once

#include <modcomb/options.hpp>
#include <type_traits>
#include <vector>

#include "../check.hpp"

template <class Engine, class Whole>
void check_added_members() {
  using List = std::vector<Whole>;
  using modcomb::Function;
  const Engine engine(101);
  static_assert(std::is_same_v<decltype(engine.rational_binom(1, 1, 1)), Whole>);
  CHECK(engine.stripped_factorial(6, 10) == 72);
  CHECK(engine.double_factorial(7) == 4);
  CHECK(engine.rational_binom(-1, 2, 2) == 13);

  const List ns{5, 6};
  List out(2);
  engine.stripped_factorial(ns, 10, out);
  CHECK(out == List{12, 72});
  engine.double_factorial(ns, out);
  CHECK(out == List{15, 48});

  CHECK(engine.explain(Function::stripped_factorial, {6, 10}).modulus == "101");
  CHECK(engine.explain(Function::double_factorial, {7}).modulus == "101");
  CHECK(engine.explain(Function::rational_binom, {-1, 2, 2}).modulus == "101");
}
