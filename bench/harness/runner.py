"""Runs programs in turn, checks their answers, and takes medians."""

import hashlib
import importlib.util
import json
import os
import statistics
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from .report import Report

Key = TypeVar("Key")
ROOT = Path(__file__).resolve().parent.parent.parent


class BenchError(Exception):
    """A program failed, or gave a wrong answer."""


@dataclass
class Program:
    command: Sequence[object]
    queries: Path
    environment: Mapping[str, str] = field(default_factory=dict)
    #: The digest of the right output. Without one, all the programs that read these queries must agree.
    expected: str | None = None


@dataclass
class Result:
    whole: float  #: Seconds for the whole process.
    inner: float  #: Seconds for the mathematics, where the program times it.
    peak: float  #: Resident bytes.
    figures: dict[str, float]  #: All that the program reported.
    cpu: float  #: Seconds of CPU time for the whole process.
    least: float  #: The least `whole` of the runs.


def digest(output: bytes) -> str:
    return hashlib.sha256(output).hexdigest()


def installed(*modules: str) -> bool:
    return all(importlib.util.find_spec(module) for module in modules)


class Bench:
    def __init__(self, build: Path, release: Path | None, quick: bool, clock: str) -> None:
        self.release = release
        self.build, self.quick, self.clock = build, quick, clock
        self.report = Report()
        self.folder = build / "bench" / "data"
        self.folder.mkdir(exist_ok=True)
        self.output = self.folder / "answers"
        self.cores = len(os.sched_getaffinity(0))
        self.rounds = 3 if quick else 7

    @cached_property
    def isas(self) -> list[str]:
        """The instruction sets to measure, the widest last."""
        flags = Path("/proc/cpuinfo").read_text().split()
        needs = {"neon": ["asimd"], "avx2": ["avx2"], "avx512": ["avx512dq", "avx512bw"]}
        found = ["scalar", *(isa for isa, names in needs.items() if all(name in flags for name in names))]
        cap = os.environ.get("MODCOMB_SIMD")
        found = found[: found.index(cap) + 1] if cap in found else found
        return found[-1:] if self.quick else found

    @property
    def setups(self) -> list[tuple[str, int]]:
        """Instruction set and threads, the fullest last."""
        return [(isa, threads) for isa in self.isas for threads in sorted({1, self.cores})]

    def program(self, name: str, *arguments: object) -> list[object]:
        return [self.build / "bench" / name, *arguments]

    def command(self, *arguments: object) -> list[object]:
        return [self.build / "modcomb", *arguments]

    @staticmethod
    def python(job: str) -> list[object]:
        return [sys.executable, ROOT / "bench" / "programs" / "python_rows.py", job]

    def write(self, text: str) -> Path:
        path = self.folder / f"{digest(text.encode())[:16]}.txt"
        path.write_text(text)
        return path

    def one_query(self, m: int, *operands: int) -> Path:
        return self.write(f"1 {m}\n{' '.join(map(str, operands))}\n")

    def generate(self, *arguments: int) -> Path:
        """The arguments are those of `tools generate`."""
        path = self.folder / ("-".join(map(str, arguments)) + ".txt")
        if not path.exists():
            self.run(Program(self.program("tools", "generate", *arguments), self.write("")))
            self.output.rename(path)
        return path

    def reference(self, queries: Path, name: str, *arguments: str) -> str:
        """The digest of an untimed program's answers, kept from one run to the next."""
        path = self.folder / "-".join([digest(queries.read_bytes())[:16], name, *arguments])
        if not path.exists():
            self.run(Program(self.program(name, *arguments), queries))
            path.write_text(digest(self.output.read_bytes()))
        return path.read_text()

    def run(self, program: Program) -> Result:
        """One run, unchecked. The program's output is left in self.output."""
        costs = self.folder / "costs"
        with program.queries.open("rb") as queries, self.output.open("wb") as answers:
            done = subprocess.run(
                list(map(str, self.program("tools", "launch", costs, *program.command))),
                stdin=queries,
                stdout=answers,
                stderr=subprocess.PIPE,
                env={**os.environ, **program.environment},
                text=True,
                check=False,
            )
        if done.returncode != 0:
            raise BenchError(f"{describe(program)} ended with status {done.returncode}\n{done.stderr}")
        whole = json.loads(costs.read_text())
        figures = json.loads(done.stderr) if done.stderr.startswith("{") else {}
        return Result(
            whole[self.clock], figures.get(self.clock, 0.0), whole["peak"], figures, whole["cpu"], whole[self.clock]
        )

    def compare(self, programs: Mapping[Key, Program], rounds: int = 0, share: float = 0) -> dict[Key, Result]:
        """Medians of alternating runs. A program that has used its share of seconds is not run again."""
        share = share or (1.0 if self.quick else 3.0)
        runs: dict[Key, list[Result]] = {key: [] for key in programs}
        agreed: dict[Path, str] = {}
        for _ in range(rounds or self.rounds):
            for key, program in programs.items():
                if sum(run.whole for run in runs[key]) > share:
                    continue
                runs[key].append(self.run(program))
                answers = digest(self.output.read_bytes())
                if answers != (program.expected or agreed.setdefault(program.queries, answers)):
                    raise BenchError(f"the answers differ from the others': {describe(program)}")
        return {key: median(results) for key, results in runs.items()}

    def micro(self, pattern: str, environment: Mapping[str, str]) -> dict[str, dict[str, Any]]:
        """Google Benchmark's medians of interleaved runs, by name, with the time as `seconds`."""
        flags = [f"filter={pattern}", f"repetitions={self.rounds}", "min_time=0.03", "format=json"]
        flags.append("enable_random_interleaving=true")
        self.run(
            Program(self.program("micro", *(f"--benchmark_{flag}" for flag in flags)), self.write(""), environment)
        )
        clock = "cpu_time" if self.clock == "cpu" else "real_time"
        rows = json.loads(self.output.read_text())["benchmarks"]
        medians = (row for row in rows if row.get("aggregate_name") == "median")
        return {row["run_name"]: {**row, "seconds": row[clock] * 1e-9} for row in medians}

    @cached_property
    def product_seconds(self) -> dict[str, float]:
        """The time of one 32-bit product at the peak rate of one core, by instruction set."""
        rows = {isa: self.micro("products", {"MODCOMB_SIMD": isa})["products"] for isa in self.isas}
        if any(row["label"] != str(pow(2, 2**4096, 998244353)) for row in rows.values()):
            raise BenchError("the peak-rate loop gave a wrong power")
        return {isa: row["seconds"] / row["products"] for isa, row in rows.items()}


def describe(program: Program) -> str:
    settings = [f"{name}={value}" for name, value in program.environment.items()]
    return " ".join([*settings, *map(str, program.command), "<", str(program.queries)])


def median(results: Sequence[Result]) -> Result:
    return Result(
        statistics.median(result.whole for result in results),
        statistics.median(result.inner for result in results),
        max(result.peak for result in results),
        results[0].figures,
        statistics.median(result.cpu for result in results),
        min(result.least for result in results),
    )
