"""Workloads of single calls and small runs."""

import math

from .headline import OTHER_PRIME, PRIME, measure
from .report import Bar, duration, figure, memory, times
from .runner import Bench, BenchError, Program, digest, installed

#: glibc's settings: map each large block anew, or keep all that is freed.
FRESH_PAGES = {"MALLOC_MMAP_THRESHOLD_": str(2**16), "MALLOC_TRIM_THRESHOLD_": str(2**16)}
REUSED_PAGES = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**30)}

POWER_CASES = [
    ("C(10^18, 123456789123456789) mod 2^63", 10**18, 123456789123456789, 2**63),
    ("C(10^18, 123456789123456789) mod 3^40", 10**18, 123456789123456789, 3**40),
]


def contest(bench: Bench) -> None:
    """In process, on one thread: `Table` built to 2·10^5, and then 10^7 single calls, against the textbook with a
    compile-time modulus. A contest program's one build touches fresh pages; a build on reused pages shows the
    arithmetic alone. The floor counts two products for each entry or call."""
    parts = [
        ("build, fresh pages", "build", FRESH_PAGES, 4 * 10**5, 8),
        ("build, reused pages", "build", REUSED_PAGES, 4 * 10**5, 8),
        ("single calls", "calls", {}, 2 * 10**7, 1),
    ]
    rows = []
    for isa in bench.isas:
        seconds = {}
        for name, part, pages, products, goal in parts:
            results = bench.micro(part, {"MODCOMB_SIMD": isa, **pages})
            theirs, ours = results[f"{part}/textbook"], results[f"{part}/modcomb"]
            if theirs["label"] != ours["label"]:
                raise BenchError(f"Table and the textbook disagree: {name}, {isa}")
            seconds[name] = theirs["seconds"], ours["seconds"]
            ratio = theirs["seconds"] / ours["seconds"]
            faults = f"{theirs['faults']:.0f}, {ours['faults']:.0f}" if part == "build" else ""
            floor = times(ours["seconds"] / products / bench.product_seconds[isa])
            rows.append([name, isa, *map(duration, seconds[name]), times(ratio), faults, floor])
            if isa == bench.isas[-1]:
                bench.report.at_least("contest", f"against the textbook, {name}", ratio, goal)
    totals = [build + calls for build, calls in zip(seconds[parts[0][0]], seconds[parts[2][0]], strict=True)]
    bench.report.at_least("contest", "against the textbook, in all", totals[0] / totals[1], 1)
    bench.report.table(["part", "set", "textbook", "Table", "ratio", "page faults of each", "over its floor"], rows)


def power(bench: Bench) -> None:
    """One query modulo a large prime power, set-up included, against SymPy's binomial_mod. SymPy's whole process
    includes Python. It is not run on the square, where it takes about p steps; a plain product checks that answer. The
    floor counts e^2 products for each of e digits, and for the square the transforms of a factorial."""
    for (name, n, k, m), e in zip(POWER_CASES, (63, 40), strict=True):
        if not installed("sympy"):
            bench.report.skip(name, "SymPy is not installed")
            continue
        bench.report.text(f"### {name}")
        queries = bench.one_query(m, n, k)
        grid = measure(bench, "binom", queries, {"SymPy": Program(bench.python("sympy"), queries)}, e**3)
        ours = grid.library[bench.isas[-1], 1].inner
        bench.report.under(name, "whole process, one thread", grid.command[bench.isas[-1], 1].whole, 5e-3)
        if e == 40:
            label = "Engine: one query, n = 10¹⁸, m = 3⁴⁰"
            bench.report.bars.append(Bar(label, "SymPy, both in process", grid.peers["SymPy"].inner / ours))

    name = "C(10^18-1, 3·10^17+12345) mod (10^9+7)^2"
    bench.report.text(f"### {name}")
    queries = bench.one_query(OTHER_PRIME**2, 10**18 - 1, 3 * 10**17 + 12345)
    products = 5 * 4 * math.sqrt(OTHER_PRIME) * math.log2(2 * math.sqrt(OTHER_PRIME))
    grid = measure(bench, "binom", queries, {}, products, bench.reference(queries, "peers", "square"))
    bench.report.under(name, "whole process, one thread", grid.command[bench.isas[-1], 1].whole, 0.1)


def startup(bench: Bench) -> None:
    """One small query as a whole process, against an empty C++ program."""
    nothing = bench.write("")
    answer = digest(b"%d\n" % (math.comb(100, 50) % PRIME))
    programs = {
        "empty program": Program(bench.program("empty"), nothing, expected=digest(b"")),
        "modcomb": Program(bench.command("binom", 100, 50, "--mod", PRIME), nothing, expected=answer),
    }
    results = bench.compare(programs, rounds=30 * bench.rounds)
    rows = [[name, duration(result.whole), memory(result.peak)] for name, result in results.items()]
    bench.report.table(["program", "whole process", "peak memory"], rows)
    extra = results["modcomb"].whole - results["empty program"].whole
    bench.report.under("startup", "more than an empty program", extra, 1e-3)


def peak(bench: Bench) -> None:
    """The rate behind the floors: 32-bit Montgomery products in independent chains, on one core."""
    rows = [[isa, duration(seconds), figure(1e-9 / seconds)] for isa, seconds in bench.product_seconds.items()]
    bench.report.table(["set", "one product", "10^9 products a second"], rows)
