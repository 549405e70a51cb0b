"""Formulas against the commands for their parts, and sums against the loops that people write."""

from .headline import MERSENNE, OTHER_PRIME, table_queries
from .report import MIB, Bar, duration, memory, times
from .runner import Bench, BenchError, Program, Result

SUM_SWEEP = "sum(k=0..p-1, C(2k,k)^3/64^k)"


def parts(bench: Bench) -> None:
    """`eval` against the command for the same function, as whole processes on one thread."""
    sweep = ["--mod", "p^2", "--for-prime", "p=2..10^6"]
    cases = [
        ("table", ["binom", "--judge"], ["eval", "C(n,k)", "--judge"], table_queries(bench)),
        (
            "composite",
            ["binom", "--judge"],
            ["eval", "C(n,k)", "--judge"],
            table_queries(bench, 720720, 2 * 10**5, 10**18),
        ),
        ("the Wilson sweep", ["factorial", "p-1", *sweep], ["eval", "(p-1)!+1-1", *sweep], bench.write("wilson")),
    ]
    rows = []
    for name, plain, formula, queries in cases:
        lines = {"plain": plain, "formula": formula}
        results = bench.compare(
            {key: Program(bench.command(*line, "--threads", 1), queries) for key, line in lines.items()}
        )
        ratio = results["formula"].whole / results["plain"].whole
        rows.append([name, duration(results["plain"].whole), duration(results["formula"].whole), times(ratio)])
        bench.report.at_most("parts", name, ratio, 1.5)
    bench.report.table(["work", "its own command", "as a formula", "multiple"], rows)


def widest(bench: Bench) -> list[str]:
    return [isa for isa in bench.isas if isa != "scalar"] or bench.isas


def in_process(bench: Bench, job: str, n: int, m: int, isa: str) -> Program:
    kind = "factorial" if job == "factorial" else "sequence" if job.startswith("sequence") else "sum"
    return Program(bench.program("formulas", job, n, m), bench.write(f"{kind} {n} {m}"), {"MODCOMB_SIMD": isa})


def check_long_sum(bench: Bench, n: int) -> None:
    """No other program reaches it, so it is held to Apery's recurrence."""
    values = []
    for step in range(3):
        bench.run(in_process(bench, "sum", n - step, MERSENNE, bench.isas[-1]))
        values.append(int(bench.output.read_text()))
    rest = n**3 * values[0] - (34 * n**3 - 51 * n**2 + 27 * n - 5) * values[1] + (n - 1) ** 3 * values[2]
    if rest % MERSENNE != 0 or 0 in values:
        raise BenchError(f"A({n}) breaks Apery's recurrence")


def sums(bench: Bench) -> None:
    """A(n) is Apery's sum of C(n,k)^2 C(n+k,k)^2. In process, on one thread, set-up included. `long sum` is A(10^10)
    mod 2^61-1, and its ratio is a multiple of the time of (10^10)!. `sequence` is A(n) mod 10^9+7 for every n <= 10^4,
    against the snippet's double loop. `smooth` is A(10^7) mod 720720, against a loop that keeps each prime's powers
    apart. The larger runs have ten times the terms."""
    check_long_sum(bench, 10**10)
    cases = [
        ("long sum", "sum", "factorial", 10**10, 10**11, MERSENNE, 12),
        ("sequence", "sequence", "sequence-loop", 10**4, 31623, OTHER_PRIME, 5),
        ("smooth", "sum", "smooth-loop", 10**7, 10**8, 720720, 2),
    ]
    rows = []
    for name, job, peer, n, larger, m, goal in cases:
        for isa in widest(bench):
            results = bench.compare({each: in_process(bench, each, n, m, isa) for each in (job, peer)})
            ours, theirs = results[job], results[peer]
            ratio = ours.inner / theirs.inner if peer == "factorial" else theirs.inner / ours.inner
            grown = bench.run(in_process(bench, job, larger, m, isa))
            cells = [duration(ours.inner), duration(theirs.inner), times(ratio), memory(ours.peak)]
            rows.append([name, isa, *cells, duration(grown.inner), memory(grown.peak)])
        (bench.report.at_most if peer == "factorial" else bench.report.at_least)("sums", name, ratio, goal)
        if name == "sequence":
            bench.report.bars.append(
                Bar("Formula: 10⁴ sums of binomials, in process", "the snippet's double loop", ratio)
            )
    columns = ["work", "set", "time", "its peer's", "ratio", "peak memory", "larger: time", "larger: memory"]
    bench.report.table(columns, rows)


def sum_sweep(bench: Bench) -> None:
    """The sum of C(2k,k)^3 / 64^k over k < p, modulo p^3, for every odd prime up to a bound. As whole processes,
    against a plain remainder tree of matrices over GMP, which is not run to 10^7."""

    def ours(exponent: int, isa: str, threads: int, limit: str) -> Program:
        line = ["eval", SUM_SWEEP, "--mod", "p^3", "--for-prime", f"p=3..10^{exponent}"]
        command = bench.command(*line, "--threads", threads, "--max-memory", limit)
        return Program(command, bench.write(f"sum sweep {exponent}"), {"MODCOMB_SIMD": isa})

    def row(exponent: int, name: str, threads: int, result: Result, ratio: str) -> list[str]:
        return [f"10^{exponent}", name, str(threads), duration(result.whole), ratio, memory(result.peak)]

    setups = [(isa, threads) for isa, threads in bench.setups if isa in widest(bench)]
    programs: dict[object, Program] = {
        "plain": Program(bench.program("plain_sum_tree", 10**6), bench.write("sum sweep 6"))
    }
    programs.update({setup: ours(6, *setup, "256M") for setup in setups})
    results = bench.compare(programs, share=4)
    rows = [row(6, "plain tree", 1, results["plain"], "")]
    for isa, threads in setups:
        result = results[isa, threads]
        ratio = results["plain"].whole / result.whole
        rows.append(row(6, f"modcomb, {isa}, 256M", threads, result, times(ratio)))
        name = f"{isa}, threads = {threads}"
        bench.report.at_least("sum_sweep", name, ratio, 1.5 if threads == 1 else 2.5)
        bench.report.target("sum_sweep", f"{name}: under 256 MiB", memory(result.peak), result.peak <= 256 * MIB)
    bench.report.bars.append(Bar("Command: a sum mod p³, every prime to 10⁶", "a remainder tree over GMP", ratio))
    if not bench.quick:
        first_rows = bench.output.read_bytes()
        rows.append(
            row(
                7,
                f"modcomb, {bench.isas[-1]}, 4G",
                bench.cores,
                bench.run(ours(7, bench.isas[-1], bench.cores, "4G")),
                "",
            )
        )
        if not bench.output.read_bytes().startswith(first_rows):
            raise BenchError("the sweep to 10^7 does not begin with the sweep to 10^6")
    bench.report.table(["primes to", "program", "threads", "time", "ratio", "peak memory"], rows)
