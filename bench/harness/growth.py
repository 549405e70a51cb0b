"""Ten times the usual sizes, and runs under a memory limit."""

import math
import random

from .headline import MERSENNE, OTHER_PRIME, PRIME, table_queries
from .planner import NOISE_BYTES, NOISE_SECONDS, misjudged
from .reach import checked_command
from .report import MIB, duration, memory, times
from .runner import Bench, Program, digest

#: The allowance over the documented complexity, for caches and noise.
SLACK = 1.5


def long_query(bench: Bench, digits: int) -> Program:
    """n and k are made from their base-p digits, which gives the answer by Lucas's theorem."""
    p, source = 101, random.Random(digits)
    n, k, answer = 0, 0, 1
    for _ in range(int(digits / math.log10(p))):
        top = source.randrange(p)
        bottom = source.randint(0, top)
        n, k, answer = n * p + top, k * p + bottom, answer * math.comb(top, bottom) % p
    queries = bench.write(f"1 {p}\n{n:#x} {k:#x}\n")
    return Program(bench.program("library", "big-binom"), queries, expected=digest(b"%x\n" % answer))


def scaling(bench: Bench) -> None:
    def binomials(count: int, bound: int) -> Program:
        queries = table_queries(bench, PRIME, count, bound)
        return Program(bench.program("library", "binom", 1), queries, expected=bench.reference(queries, "textbook"))

    def factorial(n: int) -> Program:
        queries = bench.one_query(MERSENNE, n)
        expected = bench.reference(queries, "peers", "factorial")
        return Program(bench.program("library", "factorial", 1), queries, expected=expected)

    usual = binomials(10**6, 10**7)
    pairs = [
        ("queries, 10^6 to 10^7", usual, binomials(10**7, 10**7), 10),
        ("n, 10^7 to 10^8", usual, binomials(10**6, 10**8), 10),
        ("run length, 10^10 to 10^11", factorial(10**10), factorial(10**11), math.sqrt(10) * 11 / 10),
        ("digits, 10^4 to 10^5", long_query(bench, 10**4), long_query(bench, 10**5), 10),
    ]
    rows, estimates = [], []
    for name, small, large, documented in pairs:
        before, after = bench.compare({"usual": small, "tenfold": large}, rounds=3).values()
        sizes = [max(result.figures.get("bytes", result.peak), NOISE_BYTES) for result in (before, after)]
        slower, larger = after.inner / before.inner, sizes[1] / sizes[0]
        cells = [duration(before.inner), duration(after.inner), times(slower), *map(memory, sizes), times(larger)]
        rows.append([name, *cells, times(documented)])
        bench.report.at_most("growth", f"{name}, time", slower, documented * SLACK)
        bench.report.at_most("growth", f"{name}, memory", larger, documented * SLACK)
        if "estimated_seconds" in after.figures:
            seconds, size = after.figures["estimated_seconds"], after.figures["estimated_bytes"]
            estimates.append([name, duration(seconds), duration(after.inner), memory(size), memory(sizes[1])])
            worst = max(misjudged(seconds, after.inner, NOISE_SECONDS), misjudged(size, sizes[1], NOISE_BYTES))
            bench.report.at_most("growth", f"{name}, error of the estimates", worst, 3)
    bench.report.table(["size", "time", "tenfold", "growth", "memory", "tenfold", "growth", "documented"], rows)
    bench.report.table(["at the larger size", "estimated time", "measured", "estimated memory", "measured"], estimates)


def command_scaling(bench: Bench) -> None:
    root = math.sqrt(10) * 1.1
    lines = [
        ("factorial p-1 --mod p^2 --for-prime p=2..2*10^{}", 5, 10 * 1.2**3),
        ("factorial 10^{} --mod 2^127-1", 9, root),
        ("qbinom 3*10^{0} 10^{0} --q 37 --mod 2^61-1", 10, root),
        ("binom-sum 3*10^{0} 10^{0} --mod 2^61-1", 9, root),
    ]
    rows = []
    for line, exponent, documented in lines:
        programs = {e: checked_command(bench, line.format(e), "--threads", 1) for e in (exponent, exponent + 1)}
        before, after = bench.compare(programs, rounds=3).values()
        slower, larger = after.whole / before.whole, after.peak / before.peak
        cells = [duration(before.whole), duration(after.whole), times(slower), memory(before.peak), memory(after.peak)]
        rows.append([f"`{line.format(exponent)}`", *cells, times(larger), times(documented)])
        bench.report.at_most("growth", f"{line.format(exponent)}, time", slower, documented * SLACK)
        bench.report.at_most("growth", f"{line.format(exponent)}, memory", larger, documented * SLACK)
    bench.report.table(["command", "time", "tenfold", "growth", "memory", "tenfold", "growth", "documented"], rows)


def limits(bench: Bench) -> None:
    square = bench.one_query(OTHER_PRIME**2, 10**18 - 1, 3 * 10**17 + 12345)
    runs = [
        ("10^7 queries", "binom", table_queries(bench, count=10**7), ["textbook"], 16),
        ("n < 10^8", "binom", table_queries(bench, bound=10**8), ["textbook"], 16),
        ("n < 10^8", "binom", table_queries(bench, bound=10**8), ["textbook"], 64),
        ("many", "factorial", bench.generate(1, 10**5, PRIME, PRIME - 1, 0), ["peers", "sweep"], 12),
        ("(10^11)! mod 2^61-1", "factorial", bench.one_query(MERSENNE, 10**11), ["peers", "factorial"], 24),
        ("power, (10^9+7)^2", "binom", square, ["peers", "square"], 12),
    ]
    programs = []
    for name, job, queries, checker, limit in runs:
        command = bench.command(job, "--judge", "--max-memory", f"{limit}M")
        programs.append((name, limit, Program(command, queries, expected=bench.reference(queries, *checker))))
    for line, limit in (
        ("factorial p-1 --mod p^2 --for-prime p=2..10^6", 24),
        ("factorial 10^10 --mod 2^255-19", 24),
        ("qbinom 3*10^11 10^11 --q 37 --mod 2^61-1", 24),
        ("binom 10^18 3*10^17+5 --mod (1e9+7)^4", 16),
    ):
        programs.append((f"`{line}`", limit, checked_command(bench, line, "--max-memory", f"{limit}M")))
    rows = []
    for name, limit, program in programs:
        result = bench.compare({name: program}, rounds=1)[name]
        rows.append([name, f"{limit} MiB", memory(result.peak), duration(result.whole)])
        bench.report.target("growth", f"{name}: under {limit} MiB", memory(result.peak), result.peak <= limit * MIB)
    bench.report.table(["work, on all cores", "`--max-memory`", "peak of the process", "time"], rows)


def growth(bench: Bench) -> None:
    """In process on one thread, at the usual size and at ten times it. The targets allow 1.5 times the documented
    growth, for caches and noise. Memory is the peak of the heap, and for the digits and the commands that of the
    process."""
    scaling(bench)
    command_scaling(bench)
    limits(bench)
