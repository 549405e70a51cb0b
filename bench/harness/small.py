"""Calls that are over in a microsecond."""

import importlib
import math
import timeit

from .headline import OTHER_PRIME
from .report import duration, times
from .runner import Bench, BenchError, Program, installed

PYTHON_CALLS = [
    ("binom(100, 50, m)", "comb(100, 50) % m", 3),
    ("binom(100, 50, mod=m)", "comb(100, 50) % m", 3),
    ("binom(20, 10)", "comb(20, 10)", 0.7),
    ("binom(100, 50)", "comb(100, 50)", 0.7),
    ("perm(20, 10)", "perm(20, 10)", 0.7),
    ("factorial(20)", "factorial(20)", 0.7),
    ("factorial(100)", "factorial(100)", 0.7),
]


def python_calls(bench: Bench) -> list[list[str]]:
    count = 20_000
    spaces = [{**vars(module), "m": OTHER_PRIME} for module in (importlib.import_module("modcomb"), math)]
    rows = []
    for call, peer, goal in PYTHON_CALLS:
        statements = call, peer
        if eval(statements[0], spaces[0]) != eval(statements[1], spaces[1]):
            raise BenchError(f"{statements[0]} differs from math's")
        timers = [timeit.Timer(statement, globals=space) for statement, space in zip(statements, spaces, strict=True)]
        runs = [[timer.timeit(count) / count for timer in timers] for _ in range(3 * bench.rounds)]
        ours, theirs = map(min, zip(*runs, strict=True))
        rows.append(
            [f"`{statements[0]}`", duration(ours), f"`math.{statements[1]}`", duration(theirs), times(theirs / ours)]
        )
        bench.report.at_least("small", statements[0], theirs / ours, goal)
    return rows


def small(bench: Bench) -> None:
    """One-shot calls in process, with m = 10^9+7. In C++ n is uniform below 1000, and the loop takes min(k, n-k) steps
    and Fermat's inverse. Python's times are the least of their runs."""
    count = 2 * 10**5
    queries = bench.generate(2, count, OTHER_PRIME, 999, 0)
    loops = {"loop": "a loop, run-time m", "constant-loop": "a loop, constant m"}
    results = bench.compare({job: Program(bench.program("one_shot", job), queries) for job in ("modcomb", *loops)})
    ours = results["modcomb"].inner / count
    rows = []
    for job, name in loops.items():
        theirs = results[job].inner / count
        rows.append(["C++ `binom(n, k, m)`", duration(ours), name, duration(theirs), times(theirs / ours)])
        bench.report.at_least("small", f"C++, against {name}", theirs / ours, 5)
    if installed("modcomb"):
        rows += python_calls(bench)
    else:
        bench.report.skip("small", "the Python package is not installed")
    bench.report.table(["call", "time", "against", "its time", "ratio"], rows)
