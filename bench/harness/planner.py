"""The planner's choices and estimates, against the clock."""

import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass

from .report import duration, memory, times
from .runner import Bench, Program
from .singles import FRESH_PAGES

#: Each modulus with a prime that is kept from dividing the answers, so that there is work to plan.
MODULI = {
    "998244353": (998244353, 998244353),
    "10^9+7": (10**9 + 7, 10**9 + 7),
    "2^61-1": (2**61 - 1, 2**61 - 1),
    "1000003": (1000003, 1000003),
    "720720": (720720, 13),
    "2^19": (2**19, 2),
    "3^40": (3**40, 3),
    "1009^3": (1009**3, 1009),
    "13": (13, 13),
    "4294967291": (4294967291, 4294967291),
    "3^12": (3**12, 3),
    "2^63": (2**63, 2),
    "10^18": (10**18, 5),
    "65521^4": (65521**4, 65521),
    "1000003^2": (1000003**2, 1000003),
    "(10^9+7)^2": ((10**9 + 7) ** 2, 10**9 + 7),
}
#: Smaller differences are lost in the noise of one call.
NOISE_SECONDS, NOISE_BYTES = 20e-6, 64 * 1024
LISTED = 10


@dataclass
class Trial:
    """One line of `library planner`."""

    id: int
    method: str
    chosen: str
    seconds: float
    bytes: int
    estimated_seconds: float
    estimated_bytes: int


def misjudged(estimate: float, measured: float, noise: float) -> float:
    """By what factor an estimate is out, either way."""
    low, high = sorted((max(estimate, noise), max(measured, noise)))
    return high / low


def cases(quick: bool) -> Iterator[tuple[str, int, int, int]]:
    """The modulus, the number of queries, n and k."""
    names = list(MODULI)[: 8 if quick else None]
    counts = (1, 300, 10**5) if quick else (1, 10, 300, 10**4, 10**5)
    sizes = (10**3, 10**6, 10**9, 10**18) if quick else (10**2, 10**4, 10**6, 10**7, 10**9, 10**18)
    for name, count, n in itertools.product(names, counts, sizes):
        for k in sorted({min(k, n // 2) for k in ((1000, n) if quick else (30, 3000, 10**6, n))}):
            yield name, count, n, k


def planner(bench: Bench) -> None:
    """Binomials on fresh engines and fresh pages, on one thread, with n and k within an eighth below the figures
    shown. The methods must agree. A forced method is not run if it is estimated at over five times the automatic one's
    time. Times under 20 µs count as 20 µs, and sizes under 64 KiB as 64 KiB."""
    sweep = list(cases(bench.quick))
    lines = [f"{MODULI[name][0]} {count} {n} {k} {MODULI[name][1]}" for name, count, n, k in sweep]
    longest = 0.02 if bench.quick else 0.03
    queries = bench.write("\n".join([str(len(sweep)), *lines]))
    bench.run(Program(bench.program("library", "planner", bench.clock, longest), queries, FRESH_PAGES))
    kept = bench.folder / "planner.jsonl"
    bench.output.replace(kept)
    trials = [Trial(**json.loads(line)) for line in kept.read_text().splitlines()]
    automatic = [trial for trial in trials if trial.method == "automatic"]
    bench.report.text(
        f"{len(automatic)} cases and {len(trials) - len(automatic)} forced runs. "
        f"{len(sweep) - len(automatic)} more cases are estimated at over {duration(longest)} and left out."
    )

    def show(title: str, columns: list[str], scored: list[tuple[float, Trial, list[str]]], most: float) -> None:
        scored.sort(key=lambda entry: -entry[0])
        rows = []
        for score, trial, cells in scored[:LISTED]:
            name, count, n, k = sweep[trial.id]
            rows.append([name, str(count), f"{n:g}", f"{k:g}", trial.chosen, *cells, times(score)])
        past = sum(score > most for score, _, _ in scored)
        bench.report.text(f"### {title}\n\n{past} of {len(scored)} are past {times(most)}. The worst:")
        bench.report.table(["m", "queries", "n", "k", "method", *columns, "factor"], rows)
        bench.report.at_most("planner", f"{title.lower()}, worst", scored[0][0], most)

    losses = []
    for _, group in itertools.groupby(trials, lambda trial: trial.id):
        first, *forced = group
        best = min([first, *forced], key=lambda trial: trial.seconds)
        loss = misjudged(first.seconds, best.seconds, NOISE_SECONDS)
        losses.append((loss, first, [duration(first.seconds), best.method, duration(best.seconds)]))
    show("Loss against the best forced method", ["time", "best", "its time"], losses, 1.5)

    slips, sizes = [], []
    for trial in automatic:
        pair = trial.estimated_seconds, trial.seconds
        slips.append((misjudged(*pair, NOISE_SECONDS), trial, [*map(duration, pair)]))
        pair = trial.estimated_bytes, trial.bytes
        sizes.append((misjudged(*pair, NOISE_BYTES), trial, [*map(memory, pair)]))
    show("Estimates of time", ["estimate", "measured"], slips, 3)
    show("Estimates of memory", ["estimate", "measured"], sizes, 3)
