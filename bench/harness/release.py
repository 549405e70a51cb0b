"""This build against the last release, on the work of the other workloads."""

from .headline import MERSENNE, OTHER_PRIME, PRIME, table_queries
from .report import duration, times
from .runner import Bench, Program
from .singles import POWER_CASES

#: No work may take 5% longer than it did.
LEAST_RATIO = 1 / 1.05


def release(bench: Bench) -> None:
    """Each build's command as a whole process, on one thread and on all. The times are the least of their runs, since a
    few percent are lost in the medians of a shared machine."""
    if not bench.release:
        bench.report.skip("release", "needs --release")
        return
    work = {
        "table, m = 998244353": ("binom --judge", table_queries(bench)),
        "table, m = 10^9+7": ("binom --judge", table_queries(bench, OTHER_PRIME)),
        "composite": ("binom --judge", bench.generate(2, 2 * 10**5, 720720, 10**18, 0)),
        "deep, m = 2^19": ("binom --judge", bench.generate(2, 2 * 10**5, 2**19, 10**18, 2)),
        "deep, m = 3^12": ("binom --judge", bench.generate(2, 2 * 10**5, 3**12, 10**18, 3)),
        "499122176! mod 998244353": ("factorial --judge", bench.one_query(PRIME, 499122176)),
        "500000003! mod 10^9+7": ("factorial --judge", bench.one_query(OTHER_PRIME, 500000003)),
        "(10^10)! mod 2^61-1": ("factorial --judge", bench.one_query(MERSENNE, 10**10)),
        "(10^11)! mod 2^61-1": ("factorial --judge", bench.one_query(MERSENNE, 10**11)),
        "row": ("row 3000000 --mod 720720", bench.write("\n\n")),
        "many": ("factorial --judge", bench.generate(1, 10**5, PRIME, PRIME - 1, 0)),
        **{name: ("binom --judge", bench.one_query(m, n, k)) for name, n, k, m in POWER_CASES},
        "power, m = (10^9+7)^2": ("binom --judge", bench.one_query(OTHER_PRIME**2, 10**18 - 1, 3 * 10**17 + 12345)),
        "startup": (f"binom 100 50 --mod {PRIME}", bench.write("")),
        "big": ("binom 10^100 10^50 --mod 10^60", bench.write("\n")),
        "q-binomials": ("qbinom --judge", bench.generate(2, 10**6, PRIME, 10**7 - 1, 0, 3)),
        "sums": ("binom-sum --judge", bench.generate(2, 10**5, PRIME, 10**5, 0)),
    }
    rows = []
    for name, (job, queries) in work.items():
        setups = [(bench.isas[-1], threads) for threads in sorted({1, bench.cores})]
        if bench.isas[-2:] == ["avx2", "avx512"]:
            setups.append(("avx2", bench.cores))
        for isa, threads in setups:
            programs = {
                folder: Program(
                    [folder / "modcomb", *job.split(), "--threads", threads], queries, {"MODCOMB_SIMD": isa}
                )
                for folder in (bench.release, bench.build)
            }
            before, now = (result.least for result in bench.compare(programs, rounds=6 * bench.rounds).values())
            rows.append([name, isa, str(threads), duration(before), duration(now), times(before / now)])
            bench.report.at_least("release", f"{name}, {isa}, threads = {threads}", before / now, LEAST_RATIO)
    bench.report.table(["work", "set", "threads", "release", "now", "ratio"], rows)
