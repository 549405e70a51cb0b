// The batches with a modulus for each query, as version 0.2.0 had them in both modcomb and modcomb::big.
#pragma once

#include <vector>

#include "../check.hpp"

// A using-directive before this header chooses between the two namespaces.
template <class Whole>
void check_batches_with_moduli(const auto&... options) {
  using List = std::vector<Whole>;
  const List ns{4, 5};
  const List ks{2, 1};
  const List ms{101, 7};
  List out(2);
  binom(ns, ks, ms, out, options...);
  CHECK(out == List{6, 5});
  factorial(ns, ms, out, options...);
  CHECK(out == List{24, 1});
  stripped_factorial(ns, 10, ms, out, options...);
  CHECK(out == List{24, 5});
  double_factorial(ns, ms, out, options...);
  CHECK(out == List{8, 1});
  perm(ns, ks, ms, out, options...);
  CHECK(out == List{12, 5});
  catalan(ns, ms, out, options...);
  CHECK(out == List{14, 0});
  multichoose(ns, ks, ms, out, options...);
  CHECK(out == List{10, 5});
  qbinom(ns, ks, 3, ms, out, options...);
  CHECK(out == List{29, 2});
  binom_sum(ns, ks, ms, out, options...);
  CHECK(out == List{11, 6});
}
