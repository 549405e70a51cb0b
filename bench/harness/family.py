"""Big integers, the rest of the counting family, and the Python package."""

from .headline import OTHER_PRIME, PRIME, table_queries
from .report import duration, times
from .runner import Bench, Program, digest, installed
from .singles import POWER_CASES


def big(bench: Bench) -> None:
    """A modulus past 64 bits, as a whole process; and exact values, in process, against calling GMP directly."""
    name = "C(10^100, 10^50) mod 10^60"
    answer = digest(b"8212890624" + b"0" * 50 + b"\n")
    program = Program(bench.command("binom", "10^100", "10^50", "--mod", "10^60"), bench.write(""), expected=answer)
    seconds = bench.compare({name: program})[name].whole
    bench.report.under("big", name, seconds, 0.5)
    rows = [[name, duration(seconds), "", ""]]
    for name, job, n, k in (
        ("C(10^7, 5·10^6)", "exact-binom", 10**7, 5 * 10**6),
        ("C(10^18, 10^4)", "exact-binom", 10**18, 10**4),
        ("(5·10^5)!", "exact-factorial", 5 * 10**5, 0),
    ):
        queries = bench.one_query(0, n, k)
        results = bench.compare({who: Program(bench.program(who, job), queries) for who in ("peers", "library")})
        ours, theirs = results["library"].inner, results["peers"].inner
        rows.append([name, duration(ours), duration(theirs), times(ours / theirs)])
        bench.report.at_most("big", f"{name}, of GMP's time", ours / theirs, 1.1)
    bench.report.table(["value", "modcomb", "GMP", "of GMP's time"], rows)


def family(bench: Bench) -> None:
    """q-binomials beside the table workload, and prefix sums of rows, modulo 998244353 on one thread."""
    work = {
        "binom": ("10^6 binomials, n < 10^7", table_queries(bench), ["textbook"]),
        "qbinom": ("10^6 q-binomials, n < 10^7", bench.generate(2, 10**6, PRIME, 10**7 - 1, 0, 3), ["peers", "qbinom"]),
        "binom-sum": ("10^5 sums, n ≤ 10^5", bench.generate(2, 10**5, PRIME, 10**5, 0), ["peers", "binom-sum"]),
    }
    programs = {}
    for job, (_, queries, checker) in work.items():
        expected = bench.reference(queries, *checker)
        programs[job, "whole"] = Program(bench.command(job, "--judge", "--threads", 1), queries, expected=expected)
        programs[job, "inner"] = Program(bench.program("library", job, 1), queries, expected=expected)
    results = bench.compare(programs)
    whole = {job: results[job, "whole"].whole for job in work}
    rows = [[name, duration(whole[job]), duration(results[job, "inner"].inner)] for job, (name, _, _) in work.items()]
    bench.report.table(["work", "whole process", "in process"], rows)
    bench.report.at_most("family", "q-binomials, of the table workload's time", whole["qbinom"] / whole["binom"], 2)
    bench.report.under("family", work["binom-sum"][0], whole["binom-sum"], 1)


def python(bench: Bench) -> None:
    """The Python package, in process on one thread. The peers have no modular binomial but SymPy's, so they reduce the
    exact value."""
    if not installed("modcomb", "numpy", "sympy", "gmpy2", "flint"):
        bench.report.skip("python", "needs the packages modcomb, numpy, sympy, gmpy2 and python-flint")
        return
    rows = []

    def add(work: str, peer: str, ours: float, theirs: float) -> float:
        rows.append([work, duration(ours), peer, duration(theirs), times(theirs / ours)])
        return theirs / ours

    count = 50_000
    queries = bench.generate(2, count, OTHER_PRIME, 1000, 0)
    callers = {"modcomb": "modcomb", "math.comb": "math", "gmpy2": "gmpy2", "python-flint": "flint"}
    calls = bench.compare({name: Program(bench.python(f"{job}-calls"), queries) for name, job in callers.items()})
    call = calls.pop("modcomb").inner / count
    for peer, result in calls.items():
        add("a call on a warm engine, n ≤ 1000", peer, call, result.inner / count)
    bench.report.under("python", "a call on a warm engine", call, 150e-9)

    queries = table_queries(bench)
    expected = bench.reference(queries, "textbook")
    commands = {"arrays": bench.python("modcomb-arrays"), "batch": bench.program("library", "binom", 1)}
    results = bench.compare({name: Program(line, queries, expected=expected) for name, line in commands.items()})
    ratio = add("the table workload, as arrays", "the C++ batch", results["arrays"].inner, results["batch"].inner)
    bench.report.at_most("python", "arrays, of the C++ batch's time", 1 / ratio, 1.2)

    for name, n, k, m in POWER_CASES:
        queries = bench.one_query(m, n, k)
        results = bench.compare({job: Program(bench.python(job), queries) for job in ("sympy", "modcomb")})
        ratio = add(name, "SymPy", results["modcomb"].inner, results["sympy"].inner)
        bench.report.at_least("python", f"{name}, against SymPy", ratio, 200)
    bench.report.table(["work", "modcomb", "peer", "its time", "ratio"], rows)
