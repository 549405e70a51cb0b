"""The loops that solutions hold, and the tasks between the small headers."""

import shutil
import subprocess
from pathlib import Path

from .contestants import COMPILER
from .headline import OTHER_PRIME
from .report import MIB, Bar, duration, memory, times
from .runner import ROOT, Bench, Program, Result

SOURCE = ROOT / "bench" / "programs" / "loops.cpp"

#: Each loop's size, and the speed-up wanted of `Table<ModInt>` under GCC.
LOOPS = {
    "random": (2 * 10**5, 1.1),
    "row": (10**6, 1.3),
    "diagonal": (10**6, 1.3),
    "column": (10**6, 1.1),
    "factorials": (10**6, 1.1),
    "recurrence": (3000, 1.0),
    "convolution": (3000, 0.75),
    "arrays": (3000, 1.0),
    "whole_row": (10**6, 4.0),
    **dict.fromkeys(("perm", "catalan", "multichoose", "inverse", "inverse_binom", "multinomial"), (10**6, 1.0)),
}
CHARTED = {"random": "10⁶ random binomials", "row": "a loop along a row", "recurrence": "a recurrence's inner loop"}


def judges_builds(bench: Bench) -> dict[str, Path]:
    bench.run(Program(bench.command("bundle", SOURCE), bench.write("")))
    bundle = bench.output.replace(bench.folder / SOURCE.name)
    headers = [f"-I{ROOT / 'include'}", str(SOURCE)]
    commands = {"headers": [*COMPILER, *headers], "bundled": [*COMPILER, str(bundle)]}
    if shutil.which("clang++"):
        commands["Clang"] = ["clang++", *COMPILER[1:], *headers]
    for name, command in commands.items():
        subprocess.run([*command, "-o", bench.folder / f"loops-{name}"], check=True)
    return {name: bench.folder / f"loops-{name}" for name in commands}


def loops(bench: Bench) -> None:
    """In process at plain -O2, set-up included, modulo 10^9+7. `Table` has no size hint, and the snippet knows its
    bound. Each figure is a speed-up over the snippet of the same build, which for `DynamicModInt` is Barrett's."""
    builds = judges_builds(bench)
    races = {
        "`ModInt`": ("headers", "snippet", "table"),
        "one's own type": ("headers", "snippet", "own-table"),
        "`DynamicModInt`": ("headers", "dynamic-snippet", "dynamic-table"),
        **{name: (name, "snippet", "table") for name in builds if name != "headers"},
    }
    rows = []
    for loop, (size, goal) in LOOPS.items():
        given = bench.write(f"{size} {OTHER_PRIME}\n")
        programs = {
            (build, subject): Program([builds[build], subject, loop], given)
            for build, *subjects in races.values()
            for subject in subjects
        }
        seconds = {key: result.inner for key, result in bench.compare(programs, rounds=4 * bench.rounds + 1).items()}
        ratios = [seconds[build, theirs] / seconds[build, ours] for build, theirs, ours in races.values()]
        rows.append([loop, duration(seconds["headers", "snippet"]), *map(times, ratios)])
        bench.report.at_least("loops", loop, ratios[0], goal)
        if loop in CHARTED:
            bench.report.bars.append(Bar(f"Table: {CHARTED[loop]}", "the usual snippet, both in process", ratios[0]))
    bench.report.table(["loop", "the snippet", *races], rows)


def small_tasks(bench: Bench) -> None:
    """In process, set-up included. The sums are held against a loop over their terms, and `CompactEngine`'s answers
    against those of the one-shot functions."""
    nothing = bench.write("")
    results: dict[str, Result] = {}
    for pair in (("sums", "sums-by-terms"), ("moduli", "moduli-by-engine"), ("catalan", "catalan-by-engine")):
        results |= bench.compare({job: Program(bench.program("small_tasks", job), nothing) for job in pair})
    sums, each_modulus = results["sums"], results["moduli"].inner / 10**4
    ratio = results["sums-by-terms"].inner / sums.inner
    rows = [
        ["10^5 calls of `Table::binom_sum`, n ≤ 10^5", duration(sums.inner), times(ratio), memory(sums.peak)],
        ["a `CompactEngine` and one binomial, primes below 50", duration(each_modulus), "", ""],
        ["`CompactEngine(m, 2n).catalan(n)`, n = 10^6", duration(results["catalan"].inner / 3), "", ""],
    ]
    bench.report.table(["task", "time", "ratio", "peak memory"], rows)
    bench.report.at_least("small_tasks", "sums, against a loop over the terms", ratio, 15)
    bench.report.target("small_tasks", "sums: within 128 MiB", memory(sums.peak), sums.peak <= 128 * MIB)
    bench.report.under("small_tasks", "a CompactEngine for each test", each_modulus, 10e-6)
