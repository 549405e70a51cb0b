// The counting functions: one-shot, by an engine, and in batches.
#include <vector>

#include "handles.hpp"
#include "modcomb/exact.hpp"

using namespace modcomb::c;

namespace {

using modcomb::detail::u128;

u128 triangle_size(uint64_t rows) { return (u128{rows} + 1) * rows / 2; }

std::vector<uint64_t> joined(const std::vector<std::vector<uint64_t>>& rows) {
  std::vector<uint64_t> values;
  values.reserve(static_cast<size_t>(triangle_size(rows.size())));
  for (const auto& row : rows) values.insert(values.end(), row.begin(), row.end());
  return values;
}

}  // namespace

modcomb_status modcomb_binom(uint64_t n, uint64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom(n, k, m); });
}

modcomb_status modcomb_binom_extended(int64_t n, int64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_extended(n, k, m); });
}

modcomb_status modcomb_factorial(uint64_t n, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::factorial(n, m); });
}

modcomb_status modcomb_stripped_factorial(uint64_t n, uint64_t base, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::stripped_factorial(n, base, m); });
}

modcomb_status modcomb_double_factorial(uint64_t n, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::double_factorial(n, m); });
}

modcomb_status modcomb_rational_binom(int64_t a, int64_t b, uint64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::rational_binom(a, b, k, m); });
}

modcomb_status modcomb_perm(uint64_t n, uint64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::perm(n, k, m); });
}

modcomb_status modcomb_multinomial(const uint64_t* ks, size_t count, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::multinomial(array(ks, count, "ks"), m); });
}

modcomb_status modcomb_catalan(uint64_t n, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::catalan(n, m); });
}

modcomb_status modcomb_multichoose(uint64_t n, uint64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::multichoose(n, k, m); });
}

modcomb_status modcomb_qbinom(uint64_t n, uint64_t k, uint64_t q, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::qbinom(n, k, q, m); });
}

modcomb_status modcomb_binom_sum(uint64_t n, uint64_t k, uint64_t m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_sum(n, k, m); });
}

modcomb_status modcomb_row(uint64_t n, uint64_t m, uint64_t* out, size_t capacity) {
  return answer_list(u128{n} + 1, out, capacity, [&] { return modcomb::row(n, m); });
}

modcomb_status modcomb_triangle(uint64_t rows, uint64_t m, uint64_t* out, size_t capacity) {
  return answer_list(triangle_size(rows), out, capacity, [&] { return joined(modcomb::triangle(rows, m)); });
}

modcomb_status modcomb_binom_exact(uint64_t n, uint64_t k, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_exact(n, k); });
}

modcomb_status modcomb_engine_binom(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom(n, k); });
}

modcomb_status modcomb_engine_binom_extended(const modcomb_engine* engine, int64_t n, int64_t k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom_extended(n, k); });
}

modcomb_status modcomb_engine_factorial(const modcomb_engine* engine, uint64_t n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).factorial(n); });
}

modcomb_status modcomb_engine_stripped_factorial(const modcomb_engine* engine, uint64_t n, uint64_t base,
                                                 uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).stripped_factorial(n, base); });
}

modcomb_status modcomb_engine_double_factorial(const modcomb_engine* engine, uint64_t n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).double_factorial(n); });
}

modcomb_status modcomb_engine_rational_binom(const modcomb_engine* engine, int64_t a, int64_t b, uint64_t k,
                                             uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).rational_binom(a, b, k); });
}

modcomb_status modcomb_engine_perm(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).perm(n, k); });
}

modcomb_status modcomb_engine_multinomial(const modcomb_engine* engine, const uint64_t* ks, size_t count,
                                          uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).multinomial(array(ks, count, "ks")); });
}

modcomb_status modcomb_engine_catalan(const modcomb_engine* engine, uint64_t n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).catalan(n); });
}

modcomb_status modcomb_engine_multichoose(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).multichoose(n, k); });
}

modcomb_status modcomb_engine_qbinom(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t q, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).qbinom(n, k, q); });
}

modcomb_status modcomb_engine_binom_sum(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom_sum(n, k); });
}

modcomb_status modcomb_engine_row(const modcomb_engine* engine, uint64_t n, uint64_t* out, size_t capacity) {
  return answer_list(u128{n} + 1, out, capacity, [&] { return unwrap(engine).row(n); });
}

modcomb_status modcomb_engine_triangle(const modcomb_engine* engine, uint64_t rows, uint64_t* out, size_t capacity) {
  return answer_list(triangle_size(rows), out, capacity, [&] { return joined(unwrap(engine).triangle(rows)); });
}

modcomb_status modcomb_engine_binom_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                          uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).binom(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_factorial_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                              size_t count) {
  return attempt([&] { unwrap(engine).factorial(array(ns, count, "ns"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_stripped_factorial_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t base,
                                                       uint64_t* out, size_t count) {
  return attempt([&] { unwrap(engine).stripped_factorial(array(ns, count, "ns"), base, array(out, count, "out")); });
}

modcomb_status modcomb_engine_double_factorial_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                                     size_t count) {
  return attempt([&] { unwrap(engine).double_factorial(array(ns, count, "ns"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_perm_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                         uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).perm(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_catalan_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                            size_t count) {
  return attempt([&] { unwrap(engine).catalan(array(ns, count, "ns"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_multichoose_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                                uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).multichoose(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_qbinom_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                           uint64_t q, uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).qbinom(array(ns, count, "ns"), array(ks, count, "ks"), q, array(out, count, "out")); });
}

modcomb_status modcomb_engine_binom_sum_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                              uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).binom_sum(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}
