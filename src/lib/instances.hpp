// The planning and the kernels for a prime power that fits a word. words.cpp compiles them, with MODCOMB_INSTANCE as
// `template`, and big.cpp refers to them, with it as `extern template`.
#pragma once

#include <vector>

#include "modcomb/detail/functions/many_moduli.hpp"

namespace modcomb::detail {

MODCOMB_INSTANCE void LocalRatio<u64>::survey(double, bool);
MODCOMB_INSTANCE void LocalRatio<u64>::plan(Steps&, double, double);
MODCOMB_INSTANCE u64 LocalRatio<u64>::run(const Task&);
MODCOMB_INSTANCE class LocalRow<u64>;
MODCOMB_INSTANCE class RowPoints<u64>;
MODCOMB_INSTANCE class QJob<u64>;
MODCOMB_INSTANCE class QRuns<u64>;
MODCOMB_INSTANCE class ManyResidues<u64>;
MODCOMB_INSTANCE std::vector<u64> lift_differences(const Factor<u64>&, const u64&, const u64*, size_t, const Task&);
MODCOMB_INSTANCE u64 sum_by_digits(const Factor<u64>&, const SumDigits<u64>&, Pace, const Task&);
MODCOMB_INSTANCE SeriesStretch<u32> take_steps(const Montgomery<u32>&, const Recurrence<u32>&, u64, u64, u64,
                                               const Task&);
MODCOMB_INSTANCE SeriesStretch<u64> take_steps(const WideMontgomery&, const Recurrence<u64>&, u64, u64, u64,
                                               const Task&);
MODCOMB_INSTANCE SeriesStretch<u64> take_steps(const Binary<u64>&, const Recurrence<u64>&, u64, u64, u64, const Task&);

}  // namespace modcomb::detail
