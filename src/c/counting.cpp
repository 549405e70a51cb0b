// The counting functions: one-shot, by an engine, and in batches.
#include <vector>

#include "handles.hpp"
#include "modcomb/exact.hpp"

using namespace modcomb::c;

namespace {

using modcomb::detail::u128;

u128 triangle_size(uint64_t rows) { return (u128{rows} + 1) * rows / 2; }

/// 0 for a number of rows that the C++ function will refuse.
u128 triangle_size(Operand rows) { return rows.high == 0 ? triangle_size(rows.low) : 0; }

std::vector<uint64_t> joined(const std::vector<std::vector<uint64_t>>& rows) {
  std::vector<uint64_t> values;
  values.reserve(static_cast<size_t>(triangle_size(rows.size())));
  for (const auto& row : rows) values.insert(values.end(), row.begin(), row.end());
  return values;
}

}  // namespace

modcomb_status modcomb_detail_binom(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_binom_extended(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_extended(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_factorial(Operand n, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::factorial(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_stripped_factorial(Operand n, Operand base, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::stripped_factorial(whole(n), whole(base), whole(m)); });
}

modcomb_status modcomb_detail_double_factorial(Operand n, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::double_factorial(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_rational_binom(Operand a, Operand b, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::rational_binom(whole(a), whole(b), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_perm(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::perm(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_multinomial(const uint64_t* ks, size_t count, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::multinomial(array(ks, count, "ks"), whole(m)); });
}

modcomb_status modcomb_detail_catalan(Operand n, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::catalan(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_multichoose(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::multichoose(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_qbinom(Operand n, Operand k, Operand q, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::qbinom(whole(n), whole(k), whole(q), whole(m)); });
}

modcomb_status modcomb_detail_binom_sum(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_sum(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_stirling1(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::stirling1(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_stirling2(Operand n, Operand k, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::stirling2(whole(n), whole(k), whole(m)); });
}

modcomb_status modcomb_detail_bell(Operand n, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::bell(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_derangements(Operand n, Operand m, uint64_t* out) {
  return answer(out, [&] { return modcomb::derangements(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_row(Operand n, Operand m, uint64_t* out, Operand capacity) {
  return answer_list(row_size(n), out, capacity, [&] { return modcomb::row(whole(n), whole(m)); });
}

modcomb_status modcomb_detail_triangle(Operand rows, Operand m, uint64_t* out, Operand capacity) {
  return answer_list(triangle_size(rows), out, capacity,
                     [&] { return joined(modcomb::triangle(whole(rows), whole(m))); });
}

modcomb_status modcomb_detail_binom_exact(Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return modcomb::binom_exact(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_binom(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_binom_extended(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom_extended(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_factorial(const modcomb_engine* engine, Operand n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).factorial(whole(n)); });
}

modcomb_status modcomb_detail_engine_stripped_factorial(const modcomb_engine* engine, Operand n, Operand base,
                                                        uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).stripped_factorial(whole(n), whole(base)); });
}

modcomb_status modcomb_detail_engine_double_factorial(const modcomb_engine* engine, Operand n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).double_factorial(whole(n)); });
}

modcomb_status modcomb_detail_engine_rational_binom(const modcomb_engine* engine, Operand a, Operand b, Operand k,
                                                    uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).rational_binom(whole(a), whole(b), whole(k)); });
}

modcomb_status modcomb_detail_engine_perm(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).perm(whole(n), whole(k)); });
}

modcomb_status modcomb_engine_multinomial(const modcomb_engine* engine, const uint64_t* ks, size_t count,
                                          uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).multinomial(array(ks, count, "ks")); });
}

modcomb_status modcomb_detail_engine_catalan(const modcomb_engine* engine, Operand n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).catalan(whole(n)); });
}

modcomb_status modcomb_detail_engine_multichoose(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).multichoose(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_qbinom(const modcomb_engine* engine, Operand n, Operand k, Operand q,
                                            uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).qbinom(whole(n), whole(k), whole(q)); });
}

modcomb_status modcomb_detail_engine_binom_sum(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).binom_sum(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_stirling1(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).stirling1(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_stirling2(const modcomb_engine* engine, Operand n, Operand k, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).stirling2(whole(n), whole(k)); });
}

modcomb_status modcomb_detail_engine_bell(const modcomb_engine* engine, Operand n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).bell(whole(n)); });
}

modcomb_status modcomb_detail_engine_derangements(const modcomb_engine* engine, Operand n, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).derangements(whole(n)); });
}

modcomb_status modcomb_detail_engine_row(const modcomb_engine* engine, Operand n, uint64_t* out, Operand capacity) {
  return answer_list(row_size(n), out, capacity, [&] { return unwrap(engine).row(whole(n)); });
}

modcomb_status modcomb_detail_engine_triangle(const modcomb_engine* engine, Operand rows, uint64_t* out,
                                              Operand capacity) {
  return answer_list(triangle_size(rows), out, capacity, [&] { return joined(unwrap(engine).triangle(whole(rows))); });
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

modcomb_status modcomb_detail_engine_stripped_factorial_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                              Operand base, uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).stripped_factorial(array(ns, count, "ns"), whole(base), array(out, count, "out")); });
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

modcomb_status modcomb_detail_engine_qbinom_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                                  Operand q, uint64_t* out, size_t count) {
  return attempt([&] {
    unwrap(engine).qbinom(array(ns, count, "ns"), array(ks, count, "ks"), whole(q), array(out, count, "out"));
  });
}

modcomb_status modcomb_engine_binom_sum_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                              uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).binom_sum(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_stirling1_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                              uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).stirling1(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_stirling2_batch(const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks,
                                              uint64_t* out, size_t count) {
  return attempt(
      [&] { unwrap(engine).stirling2(array(ns, count, "ns"), array(ks, count, "ks"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_bell_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                         size_t count) {
  return attempt([&] { unwrap(engine).bell(array(ns, count, "ns"), array(out, count, "out")); });
}

modcomb_status modcomb_engine_derangements_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                                 size_t count) {
  return attempt([&] { unwrap(engine).derangements(array(ns, count, "ns"), array(out, count, "out")); });
}
