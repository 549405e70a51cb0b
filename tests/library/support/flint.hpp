// FLINT, as a second opinion. Its headers define macros with common names, so they stay in flint.cpp.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace modcomb::test {

std::uint64_t flint_factorial(std::uint64_t n, std::uint64_t m);
/// For a prime p, by Lucas's theorem on FLINT's factorials.
std::uint64_t flint_binom(std::uint64_t n, std::uint64_t k, std::uint64_t p);
bool flint_is_prime(std::uint64_t n);
/// Exact values, in hexadecimal. The first kind is unsigned.
std::string flint_stirling(bool first_kind, std::uint64_t n, std::uint64_t k);
std::string flint_bell(std::uint64_t n);
/// The coefficients of x (x+1) ... (x+n-1), for any m > 1.
std::vector<std::uint64_t> flint_rising_factorial(std::uint64_t n, std::uint64_t m);
/// B(0) to B(n), for any m > 1.
std::vector<std::uint64_t> flint_bell_numbers(std::uint64_t n, std::uint64_t m);

}  // namespace modcomb::test
