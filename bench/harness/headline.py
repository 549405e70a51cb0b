"""The workloads that are measured on every instruction set and thread count, in process and as whole processes."""

import math
from dataclasses import dataclass
from pathlib import Path

from .report import MIB, Bar, duration, figure, memory, times
from .runner import Bench, Program, Result, digest, installed

PRIME, OTHER_PRIME, MERSENNE = 998244353, 10**9 + 7, 2**61 - 1


def table_queries(bench: Bench, m: int = PRIME, count: int = 10**6, bound: int = 10**7) -> Path:
    return bench.generate(2, count, m, bound - 1, 0)


@dataclass
class Grid:
    """modcomb's results on each set-up, and its peers'."""

    peers: dict[str, Result]
    library: dict[tuple[str, int], Result]
    command: dict[tuple[str, int], Result]


def measure(
    bench: Bench, job: str, queries: Path, peers: dict[str, Program], products: float, expected: str | None = None
) -> Grid:
    """Prints one table, with ratios against the first peer. `products` is the count for the arithmetic floor."""
    programs: dict[object, Program] = dict(peers.items())
    for isa, threads in bench.setups:
        cap = {"MODCOMB_SIMD": isa}
        programs["library", isa, threads] = Program(bench.program("library", job, threads), queries, cap, expected)
        arguments = (job, "--judge", "--threads", threads)
        programs["command", isa, threads] = Program(bench.command(*arguments), queries, cap, expected)
    results = bench.compare(programs)
    size = bench.output.stat().st_size
    mover = Program(bench.program("tools", "move", size), queries, expected=digest(bytes(size)))
    moving = bench.compare({"move": mover})["move"].whole

    grid = Grid(
        {name: results[name] for name in peers},
        {(isa, threads): results["library", isa, threads] for isa, threads in bench.setups},
        {(isa, threads): results["command", isa, threads] for isa, threads in bench.setups},
    )
    base = next(iter(grid.peers.values()), None)

    def row(name: str, threads: int, whole: Result, inner: Result, floor: float = 0) -> list[str]:
        cells = [duration(whole.whole), times(base.whole / whole.whole) if base else ""]
        cells += [duration(inner.inner), times(base.inner / inner.inner) if base else "", memory(whole.peak)]
        return [name, str(threads), *cells, times(whole.whole / max(floor, moving)) if floor else ""]

    rows = [row(name, 1, result, result) for name, result in grid.peers.items()]
    for isa, threads in bench.setups:
        floor = products * bench.product_seconds[isa] / (threads if bench.clock == "wall" else 1)
        rows.append(row(f"modcomb, {isa}", threads, grid.command[isa, threads], grid.library[isa, threads], floor))
    bench.report.table(
        ["program", "threads", "whole process", "ratio", "in process", "ratio", "peak memory", "over its floor"], rows
    )
    bench.report.text(
        f"Floors: {duration(moving)} for a process that only moves the bytes; "
        f"{duration(products * bench.product_seconds[bench.isas[-1]])} for {figure(products / 1e6)} million products "
        f"on one {bench.isas[-1]} core."
    )
    return grid


def against_textbook(bench: Bench, name: str, queries: Path, products: float, goals: tuple[int, int]) -> Grid:
    """`goals` are the ratios to reach on one thread and on all."""
    bench.report.text(f"### {name}")
    grid = measure(bench, "binom", queries, {"textbook": Program(bench.program("textbook"), queries)}, products)
    for threads, label, goal in zip((1, bench.cores), ("one thread", "all cores"), goals, strict=True):
        ratio = grid.peers["textbook"].whole / grid.command[bench.isas[-1], threads].whole
        bench.report.at_least(name, f"against the textbook, {label}", ratio, goal)
    return grid


def add_bar(bench: Bench, grid: Grid, label: str, against: str = "textbook tables") -> None:
    ratio = next(iter(grid.peers.values())).whole / grid.command[bench.setups[-1]].whole
    bench.report.bars.append(Bar(f"Command: {label}", against, ratio))


def table(bench: Bench) -> None:
    """10^6 queries with n < 10^7. The floor counts one product for each n and two for each query."""
    for m in (PRIME, OTHER_PRIME):
        name = f"table, m = {m}"
        grid = against_textbook(bench, name, table_queries(bench, m), 10**7 + 2 * 10**6, (4, 10))
        for threads, limit in ((1, 10**8), (bench.cores, 40 * MIB)):
            peak = grid.command[bench.isas[-1], threads].peak
            bench.report.target(name, f"peak memory, threads = {threads}: {memory(limit)}", memory(peak), peak <= limit)
        if m == PRIME:
            add_bar(bench, grid, "10⁶ queries, n < 10⁷, prime m")


def composite(bench: Bench) -> None:
    """2·10^5 queries with n ≤ 10^18 and k uniform. Carries make nearly every answer 0, so the floor counts one product
    for each query and prime."""
    queries = bench.generate(2, 2 * 10**5, 720720, 10**18, 0)
    grid = against_textbook(bench, "composite, m = 720720", queries, 6 * 2 * 10**5, (4, 12))
    add_bar(bench, grid, "2·10⁵ queries, n ≤ 10¹⁸, m = 720720")


def deep(bench: Bench) -> None:
    """2·10^5 queries with n ≤ 10^18 and no answer 0. The floor counts three products for each query and base-p digit,
    which a method that takes several digits in a step can beat."""
    for p, e in ((2, 19), (3, 12)):
        queries = bench.generate(2, 2 * 10**5, p**e, 10**18, p)
        grid = against_textbook(bench, f"deep, m = {p}^{e}", queries, 3 * 2 * 10**5 * math.log(1e18, p), (3, 10))
        if p == 3:
            add_bar(bench, grid, "2·10⁵ queries, n ≤ 10¹⁸, m = 3¹²")


def factorial(bench: Bench) -> None:
    """One factorial, against FLINT's n_factorial_fast_mod2_preinv. python-flint wraps no modular factorial, so FLINT 3
    is called through ctypes in the library that its wheel carries. Its whole process includes Python, and its target is
    judged in process. The floor counts the butterflies of four transforms of 2√n values, for each of the 30-bit primes
    that the convolution needs."""
    cases = [(499122176, PRIME, "499122176! mod 998244353", 1), (500000003, OTHER_PRIME, "500000003! mod 10^9+7", 3)]
    cases += [(10**e, MERSENNE, f"(10^{e})! mod 2^61-1", 5) for e in ((10,) if bench.quick else (10, 12))]
    for n, m, name, primes in cases:
        bench.report.text(f"### {name}")
        queries = bench.one_query(m, n)
        peers = {"system FLINT": Program(bench.program("peers", "factorial"), queries)}
        if installed("flint"):
            peers["FLINT 3, from Python"] = Program(bench.python("flint-factorial"), queries)
        grid = measure(bench, "factorial", queries, peers, primes * 4 * math.sqrt(n) * math.log2(2 * math.sqrt(n)))
        for threads, label, goal in ((1, "one thread", 10), (bench.cores, "all cores", 25)):
            ratio = grid.peers["system FLINT"].whole / grid.command[bench.isas[-1], threads].whole
            bench.report.at_least(name, f"against the system's FLINT, {label}", ratio, goal)
        if installed("flint"):
            ratio = grid.peers["FLINT 3, from Python"].inner / grid.library[bench.setups[-1]].inner
            bench.report.at_least(name, "against FLINT 3, all cores, in process", ratio, 5)
        else:
            bench.report.skip(name, "against FLINT 3: python-flint is not installed")
        if n in (499122176, 10**10):
            label = "499122176! mod 998244353" if m == PRIME else "(10¹⁰)! mod 2⁶¹-1"
            add_bar(bench, grid, label, "the system's FLINT")


def many(bench: Bench) -> None:
    """10^5 factorials with n < m = 998244353, against FLINT's time for the one factorial 499122176!. The floor counts
    20 products for each entry of a sparse table and a quarter of its stride for each query, at the best stride."""
    count = 10**5
    queries = bench.generate(1, count, PRIME, PRIME - 1, 0)
    one = bench.one_query(PRIME, 499122176)
    peer = Program(bench.program("peers", "factorial"), one, expected=bench.reference(one, "peers", "sweep"))
    products = 2 * math.sqrt(20 * PRIME / 2 * count / 4)
    expected = bench.reference(queries, "peers", "sweep")
    grid = measure(bench, "factorial", queries, {"system FLINT, one factorial": peer}, products, expected)
    base = next(iter(grid.peers.values())).whole
    for threads, label, goal in ((1, "one thread", 0.5), (bench.cores, "all cores", 0.25)):
        share = grid.command[bench.isas[-1], threads].whole / base
        bench.report.at_most("many", f"of FLINT's time for one, {label}", share, goal)
