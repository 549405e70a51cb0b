// Batches with a modulus for each query.
#include "handles.hpp"

using namespace modcomb::c;

modcomb_status modcomb_binom_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                   size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::binom(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"), array(out, count, "out"),
                   or_defaults(options));
  });
}

modcomb_status modcomb_factorial_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                       const modcomb_options* options) {
  return attempt([&] {
    modcomb::factorial(array(ns, count, "ns"), array(ms, count, "ms"), array(out, count, "out"), or_defaults(options));
  });
}

modcomb_status modcomb_detail_stripped_factorial_batch(const uint64_t* ns, Operand base, const uint64_t* ms,
                                                       uint64_t* out, size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::stripped_factorial(array(ns, count, "ns"), whole(base), array(ms, count, "ms"), array(out, count, "out"),
                                or_defaults(options));
  });
}

modcomb_status modcomb_double_factorial_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                              const modcomb_options* options) {
  return attempt([&] {
    modcomb::double_factorial(array(ns, count, "ns"), array(ms, count, "ms"), array(out, count, "out"),
                              or_defaults(options));
  });
}

modcomb_status modcomb_perm_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                  size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::perm(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"), array(out, count, "out"),
                  or_defaults(options));
  });
}

modcomb_status modcomb_catalan_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                     const modcomb_options* options) {
  return attempt([&] {
    modcomb::catalan(array(ns, count, "ns"), array(ms, count, "ms"), array(out, count, "out"), or_defaults(options));
  });
}

modcomb_status modcomb_multichoose_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                         size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::multichoose(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"),
                         array(out, count, "out"), or_defaults(options));
  });
}

modcomb_status modcomb_detail_qbinom_batch(const uint64_t* ns, const uint64_t* ks, Operand q, const uint64_t* ms,
                                           uint64_t* out, size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::qbinom(array(ns, count, "ns"), array(ks, count, "ks"), whole(q), array(ms, count, "ms"),
                    array(out, count, "out"), or_defaults(options));
  });
}

modcomb_status modcomb_binom_sum_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                       size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::binom_sum(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"), array(out, count, "out"),
                       or_defaults(options));
  });
}

modcomb_status modcomb_stirling1_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                       size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::stirling1(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"), array(out, count, "out"),
                       or_defaults(options));
  });
}

modcomb_status modcomb_stirling2_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms, uint64_t* out,
                                       size_t count, const modcomb_options* options) {
  return attempt([&] {
    modcomb::stirling2(array(ns, count, "ns"), array(ks, count, "ks"), array(ms, count, "ms"), array(out, count, "out"),
                       or_defaults(options));
  });
}

modcomb_status modcomb_bell_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                  const modcomb_options* options) {
  return attempt([&] {
    modcomb::bell(array(ns, count, "ns"), array(ms, count, "ms"), array(out, count, "out"), or_defaults(options));
  });
}

modcomb_status modcomb_derangements_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                          const modcomb_options* options) {
  return attempt([&] {
    modcomb::derangements(array(ns, count, "ns"), array(ms, count, "ms"), array(out, count, "out"),
                          or_defaults(options));
  });
}
