// What a caller can ask of an engine, and the plans that it reports back.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace modcomb {

enum class Method { automatic, direct, pascal, table, lucas, granville, polynomial, sqrt, sparse, tree };

enum class Function {
  binom,
  binom_extended,
  factorial,
  perm,
  multinomial,
  catalan,
  multichoose,
  qbinom,
  binom_sum,
  row,
  triangle,
  stripped_factorial,
  double_factorial,
  rational_binom,
  stirling1,
  stirling2,
  bell,
  derangements
};

struct Progress {
  double fraction = 0;  ///< An estimate in [0, 1].
  double seconds = 0;   ///< Since the call began.
};

struct Options {
  unsigned threads = 1;  ///< The most threads for one call; 0 is one for each core that the process may use.
  std::uint64_t max_memory = std::uint64_t{4} << 30;  ///< Bytes for tables and work space.
  double max_seconds = 600;                           ///< A call estimated to take longer is refused.
  Method method = Method::automatic;
  std::uint64_t expected_queries = 0;               ///< How many queries the engine will see in all, if known.
  std::function<bool(const Progress&)> progress{};  ///< Called on the calling thread; false cancels.
};

struct Plan {
  /// How the factor base^exponent of the modulus is served.
  struct Step {
    std::string base;
    unsigned exponent = 1;
    Method method = Method::direct;
    Method digit_method = Method::direct;  ///< Differs from `method` only under Lucas's theorem.
    std::string reason;
    double seconds = 0;
    std::uint64_t bytes = 0;
  };

  std::string modulus;
  std::vector<Step> steps;
  double seconds = 0;
  std::uint64_t bytes = 0;
};

MODCOMB_API std::string_view to_string(Method method);
MODCOMB_API Method parse_method(std::string_view name);
MODCOMB_API std::string to_string(const Plan& plan);

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream, const Plan& plan) {
  return stream << to_string(plan);
}

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/options.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
