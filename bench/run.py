"""Runs modcomb's benchmarks on Linux, checks every answer that it times, and prints Markdown.

A missed target is reported and is no failure. A wrong answer ends the run with status 1.
"""

import argparse
import inspect
import platform
import re
import sys
import time
from pathlib import Path

from harness import (
    chart,
    contestants,
    family,
    formulas,
    growth,
    headline,
    loops,
    planner,
    planner_sweeps,
    reach,
    release,
    singles,
    small,
    stirling,
    sweeps,
)
from harness.runner import Bench, BenchError

WORKLOADS = {
    workload.__name__: workload
    for workload in (
        singles.peak,
        loops.loops,
        loops.small_tasks,
        contestants.calls,
        small.small,
        contestants.submissions,
        contestants.build,
        headline.table,
        headline.composite,
        headline.deep,
        singles.contest,
        headline.factorial,
        headline.many,
        singles.power,
        reach.wide,
        reach.reach,
        reach.cliffs,
        sweeps.sweep,
        sweeps.moduli,
        formulas.parts,
        formulas.sums,
        formulas.sum_sweep,
        singles.startup,
        family.big,
        family.family,
        stirling.stirling,
        family.python,
        planner.planner,
        planner_sweeps.planner_sweeps,
        growth.growth,
        release.release,
    )
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=f"of {', '.join(WORKLOADS)}; default all")
    parser.add_argument("--build", type=Path, required=True, help="a release build with -DMODCOMB_BENCHMARKS=ON")
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="a build of the last release's command")
    parser.add_argument("--quick", action="store_true", help="fewer runs and cases, and only the widest vectors")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, for a busy machine; threads gain nothing")
    parser.add_argument("--markdown", type=Path, metavar="FILE", help="write the tables there too")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the chart, as in docs/images/benchmark.svg")
    arguments = parser.parse_args()
    for name in arguments.workloads:
        if name not in WORKLOADS:
            parser.error(f"there is no workload {name!r}: choose from {', '.join(WORKLOADS)}")
    if not (arguments.build / "bench" / "tools").exists():
        parser.error(f"the benchmarks are not built in {arguments.build}: scripts/bench builds and runs them")
    return arguments


def machine(bench: Bench) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{bench.cores} cores of {model[1] if model else platform.machine()}, {bench.isas[-1]}"


def main() -> None:
    arguments = parse_arguments()
    bench = Bench(arguments.build.resolve(), arguments.release, arguments.quick, "cpu" if arguments.cpu else "wall")
    report = bench.report
    report.text(
        f"{machine(bench)}. Times are {bench.clock} time: medians of up to {bench.rounds} alternating runs, fewer "
        "for slow programs. A ratio is the peer's time over modcomb's. The floor of a run is the larger of the time to "
        "move its bytes and the time of its products at the peak rate."
    )
    try:
        for name in arguments.workloads or WORKLOADS:
            start = time.monotonic()
            report.heading(name)
            report.text(inspect.getdoc(WORKLOADS[name]) or "")
            WORKLOADS[name](bench)
            print(f"({name} took {time.monotonic() - start:.0f} s)\n", file=sys.stderr)
    except BenchError as error:
        sys.exit(f"error: {error}")
    report.finish()
    if arguments.markdown:
        arguments.markdown.write_text("\n\n".join(report.blocks) + "\n", encoding="utf-8")
    if arguments.chart:
        if not report.bars:
            sys.exit("error: none of these workloads is in the chart")
        caption = f"{machine(bench)}; whole process unless marked; logarithmic scale"
        arguments.chart.write_text(chart.draw(report.bars, caption), encoding="utf-8")


if __name__ == "__main__":
    main()
