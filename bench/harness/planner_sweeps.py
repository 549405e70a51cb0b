"""The planner's choices and estimates for sweeps over primes, against the clock."""

import itertools
import re
import subprocess
from collections.abc import Iterator

from .planner import LISTED, misjudged
from .report import duration, times
from .runner import Bench, Program

FORMS = [
    "factorial p-1",
    "factorial (p-1)/2",
    "factorial p-2",
    "factorial p+5",
    "factorial 3*p-7",
    "binom p-1 (p-1)/2",
    "binom p-1 (p+5)/2",
    "binom 2*p-1 p-1",
    "binom 3*p+1 (p-1)/2",
    "binom 7*p 2*p",
    "binom p+40 20",
    "binom p-1 3000",
    "perm 2*p-1 p-1",
    "catalan (p-1)/2",
    "multichoose p+1 (p-1)/2",
    "double-factorial p-2",
    "binom -1/2 (p-1)/2",
    "binom -1/3 p-1",
]
#: From the start, a window that is high and wide, and one that is high and narrow.
RANGES = ["5..10^5", "10^6..10^6+10^4", "10^7..10^7+500"]
FORCED = ["tree", "sqrt", "direct", "polynomial"]
#: Sweeps that take the tree in other ways than a plain factorial does, and the one that they are held against.
RELATIVES, PLAIN = ["double-factorial p-2", "binom -1/2 (p-1)/2"], "factorial (p-1)/2"
#: Shorter times are lost in the start of a process.
NOISE_SECONDS = 5e-3
UNITS = {"us": 1e-6, "ms": 1e-3, "s": 1}


def command(bench: Bench, line: str, method: str = "automatic") -> list[object]:
    return bench.command(*line.split(), "--threads", 1, "--method", method)


def estimate(bench: Bench, line: str, method: str = "automatic") -> float:
    """What --explain gives for the whole range: infinite if that is minutes or more, or the method cannot apply."""
    words = [*command(bench, line, method), "--explain", "--max-seconds", "1e-9"]
    said = subprocess.run(list(map(str, words)), capture_output=True, text=True, check=False).stderr
    found = re.search(r"the whole range: .* and (\S+) (us|ms|s) on one thread", said)
    return float(found[1]) * UNITS[found[2]] if found else float("inf")


def lines(quick: bool) -> Iterator[str]:
    for form, e, primes in itertools.product(FORMS, (2, 5) if quick else range(1, 6), RANGES):
        yield f"{form} --mod p^{e} --for-prime p={primes}"


def applies(bench: Bench, line: str, method: str) -> bool:
    """Whether the method serves every prime of the range, and not just those that were sampled."""
    done = subprocess.run(list(map(str, command(bench, line, method))), capture_output=True, text=True, check=False)
    return "cannot apply" not in done.stderr


def race(bench: Bench, line: str, expected: float) -> dict[str, float]:
    """The least time of each method that has a chance. They must agree."""
    methods = [
        method for method in FORCED if estimate(bench, line, method) < 4 * expected and applies(bench, line, method)
    ]
    nothing = bench.write(line)  # Programs with the same input must give the same output.
    results = bench.compare({way: Program(command(bench, line, way), nothing) for way in ["automatic", *methods]}, 3)
    return {method: result.least for method, result in results.items()}


def show(bench: Bench, title: str, columns: list[str], scored: list[tuple[float, list[str]]], most: float) -> None:
    scored.sort(reverse=True)
    past = sum(score > most for score, _ in scored)
    bench.report.text(f"### {title}\n\n{past} of {len(scored)} are past {times(most)}. The worst:")
    bench.report.table(["sweep", *columns, "factor"], [[*cells, times(score)] for score, cells in scored[:LISTED]])
    bench.report.at_most("planner_sweeps", f"{title.lower()}, worst", scored[0][0], most)


def relatives(bench: Bench) -> None:
    rows = []
    for e in (1, 2, 3):
        programs = {
            form: Program(command(bench, f"{form} --mod p^{e} --for-prime p=3..10^6"), bench.write(f"{form} {e}"))
            for form in [PLAIN, *RELATIVES]
        }
        seconds = {form: result.whole for form, result in bench.compare(programs).items()}
        rows.append([f"p^{e}", *map(duration, seconds.values())])
        for form in RELATIVES:
            bench.report.at_most("planner_sweeps", f"{form} modulo p^{e}", seconds[form] / seconds[PLAIN], 3)
    bench.report.table(["primes to 10^6, modulo", PLAIN, *RELATIVES], rows)


def planner_sweeps(bench: Bench) -> None:
    """The command on one thread, for linear forms of p and powers of p up to the fifth. A forced method is not run if
    it is estimated at over four times the automatic one. Times under 5 ms count as 5 ms."""
    losses, slips = [], []
    for line in lines(bench.quick):
        expected = estimate(bench, line)
        seconds = race(bench, line, expected)
        ours, best = seconds["automatic"], min(seconds, key=seconds.__getitem__)
        loss = misjudged(ours, seconds[best], NOISE_SECONDS)
        losses.append((loss, [line, duration(ours), best, duration(seconds[best])]))
        slips.append((misjudged(expected, ours, NOISE_SECONDS), [line, duration(expected), duration(ours)]))
    show(bench, "Loss against the best forced method", ["time", "best", "its time"], losses, 1.5)
    show(bench, "Estimates of time", ["estimate", "measured"], slips, 3)
    relatives(bench)
