// What a query gives.
#pragma once

#include <gmpxx.h>

#include <variant>
#include <vector>

#include "failure.hpp"

namespace modcomb::cli {

template <class Number>
using Triangle = std::vector<std::vector<Number>>;

/// One number, or rows of Pascal's triangle.
using Answer = std::variant<mpz_class, Triangle<u64>, Triangle<mpz_class>>;

}  // namespace modcomb::cli
