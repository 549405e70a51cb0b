"""Stirling numbers, Bell numbers and derangements."""

import random
from collections.abc import Sequence
from pathlib import Path

from .headline import MERSENNE, OTHER_PRIME, PRIME
from .report import duration, times
from .runner import Bench, BenchError, Program, digest

KINDS = (1, 2)
Rows = list[list[str]]


def stirling(bench: Bench) -> None:
    """Stirling numbers, Bell numbers and derangements on one thread. The times are in process, but for the rows that
    show a command."""
    rows = whole_rows(bench) + many_queries(bench) + single_values(bench) + derangements(bench)
    bench.report.table(["work", "modcomb", "against", "its time", "ratio"], rows)


def row(work: str, ours: float, against: str, theirs: float) -> list[str]:
    return [work, duration(ours), against, duration(theirs), times(theirs / ours)]


def write_queries(bench: Bench, m: int, queries: Sequence[Sequence[int]]) -> Path:
    return bench.write(f"{len(queries)} {m}\n" + "".join(" ".join(map(str, query)) + "\n" for query in queries))


def side_by_side(bench: Bench, queries: Path, job: str, plain_job: str) -> tuple[float, float]:
    commands = {"ours": bench.program("stirling", job), "plain": bench.program("stirling_plain", plain_job)}
    results = bench.compare({who: Program(line, queries) for who, line in commands.items()}, share=0.7)
    return results["ours"].inner, results["plain"].inner


def whole_rows(bench: Bench) -> Rows:
    rows, n = [], 5 * 10**5
    for m in (PRIME, OTHER_PRIME):
        queries = write_queries(bench, m, [(n, k) for k in range(n + 1)])
        for kind in KINDS:
            bench.run(Program(bench.program("stirling_rows_flint", kind, n, m, "checksum"), queries))
            seconds, checksum = bench.output.read_text().split()
            ours = bench.compare({0: Program(bench.program("stirling", f"stirling{kind}"), queries)}, 5)[0].inner
            entries = map(int, bench.output.read_text().split())
            work = f"stirling{kind}, row 5·10^5 mod {m}"
            if sum(place * entry for place, entry in enumerate(entries, 1)) % 2**64 != int(checksum):
                raise BenchError(f"{work} differs from FLINT's")
            rows.append(row(work, ours, "FLINT's nmod_poly", float(seconds)))
            bench.report.at_least("stirling", f"{work}, against FLINT", float(seconds) / ours, 10)
    return rows


def deep_query(source: random.Random, kind: int, p: int) -> tuple[int, int]:
    """Modulo p, the answer is one binomial times one entry of a small triangle. Neither is 0 by its shape here."""
    top = source.randrange(10**18 // p)
    bottom = sum(source.randint(0, top // p**i % p) * p**i for i in range(6))
    small_n = source.randrange(1, p)
    small_k = source.randint(1, small_n)
    if kind == 1:
        return top * p + small_n, top + bottom * (p - 1) + small_k
    return bottom * p + (top - bottom) * (p - 1) + small_n, bottom * p + small_k


def many_queries(bench: Bench) -> Rows:
    rows, source, p = [], random.Random(1), 4999
    for kind in KINDS:
        queries = write_queries(bench, p, [deep_query(source, kind, p) for _ in range(2 * 10**5)])
        ours, theirs = side_by_side(bench, queries, f"stirling{kind}", f"lucas{kind}")
        work = f"stirling{kind}, 2·10^5 queries, n ≤ 10^18, mod {p}"
        if bench.output.read_text().split().count("0") > 10**4:
            raise BenchError(f"{work}: too many answers are 0 for a fair measure")
        rows.append(row(work, ours, "a triangle and Lucas's theorem", theirs))
        bench.report.at_least("stirling", f"{work}, against a plain triangle", theirs / ours, 5)
    for kind, m in ((1, OTHER_PRIME), (2, OTHER_PRIME), (2, 10**9)):
        queries = bench.generate(2, 10**6, m, 5000, 0)
        ours, theirs = side_by_side(bench, queries, f"stirling{kind}", f"triangle{kind}")
        work = f"stirling{kind}, 10^6 queries, n ≤ 5000, mod {m}"
        rows.append(row(work, ours, "a plain triangle", theirs))
        bench.report.at_least("stirling", f"{work}, against a plain triangle", theirs / ours, 1)
    return rows


def single_values(bench: Bench) -> Rows:
    # Modulo 10^9+7 the Stirling number would be 0 at once, since 10^18 is 36 modulo p - 1.
    length = 10**7
    work = {
        "stirling2(10^18, 10^7)": ("stirling2", "sum2", bench.one_query(PRIME, 10**18, length)),
        "bell(10^7)": ("bell", "bell", bench.one_query(PRIME, length)),
    }
    programs = {
        name: Program(bench.program("stirling", job), query, expected=bench.reference(query, "stirling_plain", checker))
        for name, (job, checker, query) in work.items()
    }
    programs["table"] = Program(bench.program("stirling", "factorials"), bench.one_query(PRIME, length))
    results = bench.compare(programs, share=1)
    table = results["table"].inner
    for name in work:
        bench.report.at_most("stirling", f"{name}, of a factorial table's time", results[name].inner / table, 20)
    return [row(f"{name} mod {PRIME}", results[name].inner, "a table of 10^7 factorials", table) for name in work]


def derangements_from(bench: Bench, first: int, count: int) -> list[int]:
    """Modulo 2^61-1, by the recurrence from the command's value for the first n."""
    values = [1]
    if first != 0:
        bench.run(Program(bench.command("derangements", first, "--mod", MERSENNE), bench.write("")))
        values = [int(bench.output.read_text())]
    for n in range(first + 1, first + count):
        values.append((n * values[-1] + (-1 if n % 2 else 1)) % MERSENNE)
    return values


def derangements(bench: Bench) -> Rows:
    def command(line: str, output: str | None) -> Program:
        words = bench.command(*line.split(), "--mod", MERSENNE, "--threads", 1)
        return Program(words, bench.write(""), expected=output and digest(output.encode()))

    def single(n: int) -> Program:
        return command(f"derangements {n}", f"{derangements_from(bench, n - 10**5, 10**5 + 1)[-1]}\n")

    def sweep(first: int) -> Program:
        values = enumerate(derangements_from(bench, first, count), first)
        return command(f"derangements n --for n={first}..{first + count - 1}", "".join(f"{n} {d}\n" for n, d in values))

    count = 10**6
    programs = {
        "one": single(10**10),
        "further": single(10**12),
        "factorial": command("factorial 10^10", None),
        "high": sweep(10**9),
        "low": sweep(0),
    }
    one, further, factorial, high, low = (result.whole for result in bench.compare(programs, share=1).values())
    queries = write_queries(bench, OTHER_PRIME, [(n,) for n in random.Random(1).choices(range(4 * count), k=count)])
    ours, theirs = side_by_side(bench, queries, "derangements", "derangements")
    bench.report.at_most("stirling", "derangements(10^12), of the time for 10^10", further / one, 20)
    bench.report.at_most("stirling", "10^6 derangements from 10^9, of the time from 0", high / low, 2)
    return [
        row("`derangements 10^10 --mod 2^61-1`", one, "`factorial 10^10`", factorial),
        row("`derangements 10^12 --mod 2^61-1`", further, "`derangements 10^10`", one),
        row("`derangements n --for n=10^9..10^9+999999 --mod 2^61-1`", high, "the same from 0", low),
        row(f"derangements, 10^6 queries, n < 4·10^6, mod {OTHER_PRIME}", ours, "a plain table", theirs),
    ]
