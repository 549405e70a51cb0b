// Plain rows of Stirling numbers, and the rings that the kernels for rows and power sums are checked in.
#pragma once

#include <numeric>

#include "modcomb/detail/big/rings.hpp"
#include "modcomb/detail/stirling/row/polynomial_product.hpp"
#include "support/cases.hpp"

namespace modcomb::test {

/// Row n of the first kind or the second, by the recurrence.
template <class Ring>
std::vector<typename Ring::Value> row_by_recurrence(const Ring& ring, bool first_kind, u64 n) {
  std::vector<typename Ring::Value> row(n + 1);
  row[0] = ring.one();
  for (u64 i = 1; i <= n; ++i) {
    for (u64 k = i; k > 0; --k) row[k] = ring.add(row[k - 1], ring.mul(row[k], ring.from(first_kind ? i - 1 : k)));
    row[0] = typename Ring::Value{};
  }
  return row;
}

/// The first `count` values of a buffer.
template <class Value>
std::vector<Value> first_values(const detail::Buffer<Value>& buffer, u64 count) {
  return {buffer.data(), buffer.data() + count};
}

/// Calls check(ring) on each instruction set, for word moduli of each width whose primes are above 1000, and once for
/// each ring past a word.
template <class Check>
void in_rings_of_large_primes(const Check& check) {
  Words moduli = edge_primes();
  moduli.insert(moduli.end(), {1009, 12289, 1009 * 1009, ntt_prime, 2013265921, contest_prime * contest_prime});
  for (const Isa isa : supported_isas()) {
    detail::set_isa(isa);
    for (const u64 m : moduli) {
      SCOPED_TRACE(std::string(name_of(isa)) + " modulo " + std::to_string(m));
      detail::Rings<u64>::odd(m, check);
    }
  }
  for (const unsigned bits : {127U, 521U}) detail::Rings<mpz_class>::odd((mpz_class(1) << bits) - 1, check);
}

/// The same for moduli of every kind.
template <class Check>
void in_rings_of_all_kinds(const Check& check) {
  in_rings_of_large_primes(check);
  for (const Isa isa : supported_isas()) {
    detail::set_isa(isa);
    for (const u64 m : {u64{2}, u64{3}, u64{81}, u64{1} << 30, u64{1} << 31, u64{1} << 63, three_to_40, max_word}) {
      SCOPED_TRACE(std::string(name_of(isa)) + " modulo " + std::to_string(m));
      detail::Rings<u64>::narrowest(m, check);
    }
  }
  for (const unsigned bits : {64U, 200U, 400U}) detail::with_product_ring(mpz_class(mpz_class(1) << bits), check);
}

/// stirling1 or stirling2 at one n and each k from `begin` to before `end`, as one batch.
inline Words part_of_row(const Engine& engine, bool first_kind, u64 n, u64 begin, u64 end) {
  const Words ns(end - begin, n);
  Words ks(ns.size()), row(ns.size());
  std::iota(ks.begin(), ks.end(), begin);
  first_kind ? engine.stirling1(ns, ks, row) : engine.stirling2(ns, ks, row);
  return row;
}

}  // namespace modcomb::test
