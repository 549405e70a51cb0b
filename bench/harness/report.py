"""Tables and targets, printed as they come and kept for Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass, field

MIB = 2**20


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 999 else f"{value:.3g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if abs(seconds) >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e9)} ns"


def times(ratio: float) -> str:
    return f"{figure(ratio)}\N{MULTIPLICATION SIGN}"


def memory(size: float) -> str:
    return f"{figure(size / MIB)} MiB" if size >= MIB else f"{figure(size / 1024)} KiB"


@dataclass
class Bar:
    """One bar of the chart: how many times faster than `against`."""

    label: str
    against: str
    ratio: float


@dataclass
class Report:
    blocks: list[str] = field(default_factory=list)
    targets: list[list[str]] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)

    def text(self, block: str) -> None:
        self.blocks.append(block)
        print(block, end="\n\n", flush=True)

    def heading(self, title: str) -> None:
        self.text(f"## {title}")

    def table(self, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        widths = [max(3, *map(len, cells)) for cells in zip(columns, *rows, strict=True)]
        lines = [columns, ["-" * width for width in widths], *rows]
        self.text("\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines))

    def target(self, workload: str, goal: str, measured: str, met: bool) -> None:
        self.targets.append([workload, goal, measured, "met" if met else "MISSED"])

    def at_least(self, workload: str, goal: str, ratio: float, least: float) -> None:
        self.target(workload, f"{goal}: at least {times(least)}", times(ratio), ratio >= least)

    def at_most(self, workload: str, goal: str, ratio: float, most: float) -> None:
        self.target(workload, f"{goal}: at most {times(most)}", times(ratio), ratio <= most)

    def under(self, workload: str, goal: str, seconds: float, most: float) -> None:
        self.target(workload, f"{goal}: under {duration(most)}", duration(seconds), seconds < most)

    def skip(self, workload: str, reason: str) -> None:
        self.targets.append([workload, reason, "", "NOT MEASURED"])

    def finish(self) -> None:
        self.heading("Targets")
        self.table(["workload", "target", "measured", "verdict"], self.targets)
