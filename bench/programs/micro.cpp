// Short loops, under Google Benchmark: Table in the contest workload, and the peak rate of modular products.
#include "contest.hpp"
#include "modcomb/detail/simd/lanes.hpp"
#include "modcomb/table.hpp"

namespace {

using namespace bench;
namespace detail = modcomb::detail;

struct ContestTable {
  modcomb::Table<modcomb::ModInt<contest_modulus>> table;

  explicit ContestTable(int max_n) : table(max_n) {}
  u32 binom(int n, int k) { return table.binom(n, k).val(); }
};

/// 32-bit Montgomery products in independent chains, with nothing read or written.
void peak_products(benchmark::State& state) {
  constexpr u32 chains = 8, squarings = 4096;
  u32 m = contest_modulus;
  benchmark::DoNotOptimize(m);
  const detail::Montgomery<u32> ring(m);
  u32 results[chains * 16] = {};
  const auto kernel = [&](const auto& lanes) MODCOMB_INLINE {
    typename std::decay_t<decltype(lanes)>::Pack values[chains];
    for (u32 c = 0; c < chains; ++c) values[c] = lanes.broadcast(ring.from(c + 2));
    for (u32 i = 0; i < squarings; ++i) {
#pragma GCC unroll 8
      for (auto& value : values) value = lanes.mul(value, value);
    }
    for (u32 c = 0; c < chains; ++c) lanes.store(results + 16 * c, values[c]);
    return lanes.width;
  };
  std::size_t width = 0;
  for ([[maybe_unused]] const auto& iteration : state) {
    width = detail::with_vectors(ring, kernel);
    if (width == 0) width = kernel(detail::ScalarLanes<detail::Montgomery<u32>>{ring});
    benchmark::DoNotOptimize(results);
  }
  state.counters["products"] = static_cast<double>(width * chains * squarings);
  state.SetLabel(std::to_string(ring.to(results[0])));
}

BENCHMARK(contest_build<ContestTable>)->Name("build/modcomb");
BENCHMARK(contest_calls<ContestTable>)->Name("calls/modcomb");
BENCHMARK(peak_products)->Name("products");

}  // namespace
