"""Every function at every modulus: the queries that each need a method of their own, and a search for cliffs."""

import itertools
import math
import random
import subprocess
import time

from .headline import MERSENNE
from .release import LEAST_RATIO
from .report import duration, times
from .runner import Bench, BenchError, Program, digest

WIDE_PRIME = 2**255 - 19


def checked_command(bench: Bench, line: str, *options: object) -> Program:
    """It must agree with a run that has no vectors and no options."""
    bench.run(Program(bench.command(*line.split()), bench.write(""), {"MODCOMB_SIMD": "scalar"}))
    return Program(bench.command(*line.split(), *options), bench.write(""), expected=digest(bench.output.read_bytes()))


def command_seconds(bench: Bench, lines: list[str]) -> dict[str, float]:
    programs = {line: checked_command(bench, line, "--threads", 1) for line in lines}
    return {line: result.whole for line, result in bench.compare(programs).items()}


def wide(bench: Bench) -> None:
    """Moduli of two to four words, as whole processes on one thread."""
    goals = {"2^61-1": 1, "2^127-1": 5, "2^255-19": 12}
    seconds = list(command_seconds(bench, [f"factorial 10^10 --mod {m}" for m in goals]).values())
    rows = []
    for (m, goal), each in zip(goals.items(), seconds, strict=True):
        rows.append([f"(10^10)! mod {m}", duration(each), "2^61-1", times(each / seconds[0])])
        bench.report.at_most("wide", f"(10^10)! mod {m}, of the time mod 2^61-1", each / seconds[0], goal)

    source = random.Random(1)
    pairs = [(n, source.randint(0, n)) for n in (source.randrange(10**6) for _ in range(10**5))]
    work = {
        "10^5 binomials, n < 10^6, mod 2^255-19": (WIDE_PRIME, pairs),
        "C(10^100, 10^50) mod 2^1000": (2**1000, [(10**100, 10**50)]),
    }
    for name, (modulus, queries) in work.items() if bench.release else ():
        path = bench.write(f"{len(queries)} {modulus}\n" + "".join(f"{n} {k}\n" for n, k in queries))
        programs = {
            at: Program([at / "modcomb", "binom", "--judge", "--threads", 1], path)
            for at in (bench.build, bench.release)
            if at
        }
        now, before = (result.whole for result in bench.compare(programs).values())
        rows.append([name, duration(now), "the release", times(now / before)])
        bench.report.at_least("wide", f"{name}, against the release", before / now, LEAST_RATIO)
    bench.report.table(["work", "time", "against", "of its time"], rows)


def reach(bench: Bench) -> None:
    """Single queries that each need a method of their own, as whole processes on one thread."""
    plain, gaussian = "factorial 10^10 --mod 2^61-1", "qbinom 3*10^10 10^10 --q 37 --mod 2^61-1"
    goals = {
        "binom-sum 10^18 10^17 --mod 10^9": 0.05,
        "binom-sum 10^18 10^17 --mod 2^63": 0.05,
        "binom-sum 10^18 10^17 --mod 997^6": 0.05,
        "binom-sum 2*10^15+1 10^15+9999 --mod (1e9+7)^2": 0.05,
        "binom-sum 2*10^15+1 7*10^14 --mod (1e9+7)^2": 2,
        "binom 10^18 3*10^17+5 --mod (1e9+7)^4": 2,
        "qbinom 10^18 10^17 --q 3 --mod 10^18": 0.05,
        "factorial 10^12 --strip 10 --mod 10^5": 0.01,
    }
    seconds = command_seconds(bench, [*goals, gaussian, plain])
    for line, goal in goals.items():
        bench.report.under("reach", line, seconds[line], goal)
    bench.report.at_most("reach", f"{gaussian}, of the time of (10^10)!", seconds[gaussian] / seconds[plain], 4)
    bench.report.table(["query", "time"], [[f"`{line}`", duration(each)] for line, each in seconds.items()])


MODULI = {
    "small prime": 1009,
    "prime": 10**9 + 7,
    "large prime": MERSENNE,
    "2^63": 2**63,
    "3^40": 3**40,
    "65521^4": 65521**4,
    "(10^9+7)^2": (10**9 + 7) ** 2,
    "(10^9+7)^4": (10**9 + 7) ** 4,
    "smooth": 720720 * 10**12,
    "two primes": 998244353 * (10**9 + 7),
    "wide prime": WIDE_PRIME,
    "2^256": 2**256,
    "10^300": 10**300,
    "2^521-1": 2**521 - 1,
}
OPERANDS = {
    "small": (300, 100),
    "middling": (9 * 10**6 + 1, 3 * 10**6),
    "short": (10**18 + 1, 1000),
    "large": (10**18 + 1, 3 * 10**17 + 5),
    "huge, short": (10**60 + 1, 1000),
    "huge": (10**60 + 1, 7**69),
}
FUNCTIONS = [
    "binom {n} {k}",
    "binom -{n} {k} --extended",
    "binom {n}/17 {k}",
    "perm {n} {k}",
    "multichoose {n} {k}",
    "multinomial {n} {k} {k}",
    "catalan {k}",
    "factorial {k}",
    "factorial {k} --strip 10",
    "double-factorial 2*{k}+1",
    "qbinom {n} {k} --q 37",
    "binom-sum {n} {k}",
    "stirling1 {n} {k}",
    "stirling1 {n} {n}-3",
    "stirling2 {n} {k}",
    "stirling2 {n} {n}-3",
    "bell {k}",
    "derangements {k}",
]


def cliffs(bench: Bench) -> None:
    """Each function with each shape of modulus and of operand, once, as a whole process on one thread with a limit of
    2 s. Listed is whatever is refused, or takes over 50 ms and 20 times as long, where a binomial is not. The answers
    are not checked."""

    def seconds(line: str, m: int) -> float:
        start = time.monotonic()
        command = bench.command(*line.split(), "--mod", m, "--threads", 1, "--max-seconds", 2)
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            raise BenchError(f"{line} --mod {m}: {done.stderr}")
        return math.inf if done.returncode else time.monotonic() - start

    rows, refused = [], []
    for (modulus, m), (shape, (n, k)) in itertools.product(MODULI.items(), OPERANDS.items()):
        taken = {function: seconds(function.format(n=n, k=k), m) for function in FUNCTIONS}
        usual = taken[FUNCTIONS[0]]
        if usual == math.inf:
            refused.append(f"{shape} operands modulo {modulus}")
        for function, each in taken.items():
            if each > max(0.05, 20 * usual):
                cells = ["refused" if each == math.inf else duration(each), duration(usual)]
                rows.append([f"`{function.format(n='N', k='K')}`", modulus, shape, *cells])
    bench.report.table(["function", "modulus", "operands", "time", "a binomial"], rows)
    count = len(MODULI) * len(OPERANDS) * len(FUNCTIONS)
    bench.report.text(f"{len(rows)} of {count} are listed. A binomial itself is refused for {'; '.join(refused)}.")
