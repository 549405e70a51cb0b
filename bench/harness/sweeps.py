"""A modulus for each query."""

import random

from .release import LEAST_RATIO
from .report import MIB, Bar, duration, memory, times
from .runner import Bench, BenchError, Program


def sweep(bench: Bench) -> None:
    """(p-1)! mod p^2 for every prime up to a bound, as whole processes, against a plain remainder tree over GMP."""
    rows = []
    for exponent in (6,) if bench.quick else (6, 7):
        line = f"factorial p-1 --mod p^2 --for-prime p=2..10^{exponent}"
        nothing = bench.write("\n" * exponent)
        runs = [(threads, "256M" if exponent == 7 else "4G") for threads in sorted({1, bench.cores})]
        programs = {"plain": Program(bench.program("plain_tree", 10**exponent), nothing)}
        for threads, limit in runs:
            programs[str(threads)] = Program(
                bench.command(*line.split(), "--threads", threads, "--max-memory", limit), nothing
            )
        results = bench.compare(programs, share=10)
        plain = results.pop("plain")
        rows.append([f"10^{exponent}", "plain tree", "1", duration(plain.whole), "", memory(plain.peak)])
        for (threads, limit), result in zip(runs, results.values(), strict=True):
            ratio = plain.whole / result.whole
            rows.append(
                [
                    f"10^{exponent}",
                    f"modcomb, {limit}",
                    str(threads),
                    duration(result.whole),
                    times(ratio),
                    memory(result.peak),
                ]
            )
            name = f"to 10^{exponent}, threads = {threads}"
            bench.report.at_least("sweep", name, ratio, 2 if threads == 1 else 3.3)
            bench.report.target("sweep", f"{name}: under 256 MiB", memory(result.peak), result.peak <= 256 * MIB)
        if exponent == 6:
            bench.report.bars.append(
                Bar("Command: (p-1)! mod p², every prime to 10⁶", "a remainder tree over GMP", ratio)
            )
    bench.report.table(["primes to", "program", "threads", "time", "ratio", "peak memory"], rows)
    high_starts(bench)


def high_starts(bench: Bench) -> None:
    rows = []
    for first, length in ((7, 5),) if bench.quick else ((7, 5), (8, 6)):
        primes = f"10^{first}..10^{first}+10^{length}"
        line = ["factorial", "p-1", "--mod", "p^2", "--for-prime", f"p={primes}", "--threads", 1]
        result = bench.run(Program(bench.command(*line), bench.write("")))
        pairs = [tuple(map(int, row.split())) for row in bench.output.read_text().splitlines()]
        if not pairs or any((value + 1) % p != 0 for p, value in pairs):
            raise BenchError(f"the sweep over {primes} breaks Wilson's theorem")
        rows.append([primes, str(len(pairs)), duration(result.whole), memory(result.peak)])
    bench.report.table(["range", "primes", "time on one thread", "peak memory"], rows)


def moduli(bench: Bench) -> None:
    """10^6 binomials with n < 10^18, each with its own modulus below 10^5, as whole processes on all cores."""
    if not bench.release:
        bench.report.skip("moduli", "needs --release")
        return
    source = random.Random(1)
    tops = [source.randrange(10**18) for _ in range(10**6)]
    queries = bench.write("".join(f"{n} {source.randint(0, n)} {source.randrange(2, 10**5)}\n" for n in tops))
    folders = {"the release": bench.release, "modcomb": bench.build}
    results = bench.compare({name: Program([at / "modcomb", "binom"], queries) for name, at in folders.items()})
    before = results["the release"].whole
    rows = [[name, duration(run.whole), times(before / run.whole), memory(run.peak)] for name, run in results.items()]
    bench.report.table(["program", "time", "ratio", "peak memory"], rows)
    bench.report.at_least("moduli", "against the release", before / results["modcomb"].whole, LEAST_RATIO)
