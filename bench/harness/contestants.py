"""What a contestant meets: single calls, whole submissions, and the wait for the compiler."""

import os
import re
from pathlib import Path

from .headline import PRIME, table_queries
from .report import Bar, duration, times
from .runner import ROOT, Bench, Program, digest

COMPILER = [os.environ.get("CXX", "g++"), "-std=c++20", "-O2"]
STANDARD_LIBRARY = "#include <bits/stdc++.h>\nint main() {}\n"


def calls(bench: Bench) -> None:
    """In process, set-up included, with no size hint: 10^6 single calls modulo 998244353. The snippet knows the bound
    on n, and takes `%` by a constant or, for a run-time modulus, Barrett's reduction."""
    callers = [
        ("`Table<ModInt>`", "table", "snippet"),
        ("`Table<DynamicModInt>`", "dynamic-table", "dynamic-snippet"),
        ("`Engine::binom`", "engine", "dynamic-snippet"),
    ]
    rows = []
    for size, bound, goals in (("2·10^5", 2 * 10**5, (1.2, 1.2, 0.8)), ("10^7", 10**7, (3, 3, 3))):
        queries = table_queries(bench, bound=bound)
        expected = bench.reference(queries, "textbook")
        programs = {
            job: Program(bench.program("calls", job, bound), queries, expected=expected)
            for _, *jobs in callers
            for job in jobs
        }
        results = bench.compare(programs, rounds=2 * bench.rounds + 1)
        for (name, job, snippet), goal in zip(callers, goals, strict=True):
            ours, theirs = results[job].inner, results[snippet].inner
            rows.append([name, size, duration(theirs), duration(ours), times(theirs / ours)])
            bench.report.at_least("calls", f"{name}, n < {size}", theirs / ours, goal)
            if job == "table":
                label = f"Table: 10⁶ single calls, n < {size.replace('^5', '⁵').replace('^7', '⁷')}"
                bench.report.bars.append(Bar(label, "the usual snippet, both in process", theirs / ours))
    bench.report.table(["call", "n below", "snippet", "modcomb", "ratio"], rows)

    count = 2 * 10**5
    queries = bench.generate(2, count, 720720, 10**18, 0)
    expected = bench.reference(queries, "textbook")
    jobs = {"`CompactEngine::binom`": "compact", "`Engine::binom`": "wide-engine"}
    programs = {name: Program(bench.program("calls", job), queries, expected=expected) for name, job in jobs.items()}
    each = {name: result.inner / count for name, result in bench.compare(programs).items()}
    bench.report.table(["on `composite`", "one call"], [[name, duration(seconds)] for name, seconds in each.items()])
    for name, seconds in each.items():
        bench.report.under("calls", f"{name} on composite", seconds, 250e-9)


def compile_seconds(bench: Bench, builds: dict[str, list[object]]) -> tuple[float, dict[str, float]]:
    """The CPU time to build a file with only <bits/stdc++.h>, and that of each of these arguments to the compiler."""
    nothing = bench.write("")
    plain = ["-x", "c++", bench.write(STANDARD_LIBRARY), "-o", bench.folder / "plain"]
    programs = {
        name: Program([*COMPILER, *arguments], nothing, expected=digest(b""))
        for name, arguments in {"": plain, **builds}.items()
    }
    seconds = {name: result.cpu for name, result in bench.compare(programs, rounds=3, share=60).items()}
    return seconds.pop(""), seconds


def bundled(bench: Bench, name: str) -> Path:
    source = ROOT / "examples" / "submissions" / f"{name}.cpp"
    bench.run(Program(bench.command("bundle", source), bench.write("")))
    return bench.output.replace(bench.folder / source.name)


def submissions(bench: Bench) -> None:
    """The programs of examples/submissions, bundled and built with plain -O2, as whole processes on one thread."""
    bundles = {name: bundled(bench, name) for name in ("prime_modulus", "any_modulus", "factorials")}
    plain, compiles = compile_seconds(bench, {name: [at, "-o", at.with_suffix("")] for name, at in bundles.items()})

    table = table_queries(bench)
    composite = bench.generate(2, 2 * 10**5, 720720, 10**18, 0)
    many = bench.generate(1, 10**5, PRIME, PRIME - 1, 0)
    without_modulus = bench.write(many.read_text().replace(f" {PRIME}\n", "\n", 1))
    textbook = bench.program("textbook")
    command = [(bench.release or bench.build) / "modcomb", "factorial", "--judge", "--threads", 1]
    races = [
        ("prime_modulus", table, "textbook", textbook, table, ["textbook"], 7),
        ("any_modulus", composite, "textbook", textbook, composite, ["textbook"], 10),
        (
            "factorials",
            without_modulus,
            "release" if bench.release else "command",
            command,
            many,
            ["peers", "sweep"],
            0.8,
        ),
    ]
    labels = {"prime_modulus": "10⁶ queries, n < 10⁷, prime m", "any_modulus": "2·10⁵ queries, m = 720720"}
    rows = []
    for name, queries, peer, peer_command, peer_queries, checker, goal in races:
        expected = bench.reference(peer_queries, *checker)
        ours = Program([bundles[name].with_suffix("")], queries, expected=expected)
        results = bench.compare({name: ours, peer: Program(peer_command, peer_queries, expected=expected)})
        ratio = results[peer].whole / results[name].whole
        size = bundles[name].stat().st_size
        cells = [duration(results[name].whole), peer, duration(results[peer].whole), times(ratio)]
        rows.append([f"`{name}.cpp`", *cells, str(size), times(compiles[name] / plain)])
        bench.report.at_least("submissions", f"{name}, against the {peer}", ratio, goal)
        bench.report.at_most("submissions", f"{name}, compile time", compiles[name] / plain, 2)
        bench.report.target("submissions", f"{name}: at most 48000 bytes", str(size), size <= 48000)
        if name in labels:
            bench.report.bars.append(Bar(f"Submission: {labels[name]}", "textbook tables", ratio))
    bench.report.table(["program", "time", "against", "its time", "ratio", "bytes", "compile time"], rows)


def readme_example() -> str:
    """The README's first C++ block, with its statements put into main."""
    block = re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)[0]
    includes, statements = block.split("\n\n", 1)
    return f"{includes}\nint main() {{\n{statements}}}\n"


def build(bench: Bench) -> None:
    """CPU time to compile and link the README's C++ example at -O2, against a file with only <bits/stdc++.h>."""
    example = ["-I", ROOT / "include", "-o", bench.folder / "example", "-x", "c++", bench.write(readme_example())]
    linked = ["-DMODCOMB_LINKED", "-x", "none", next(bench.build.rglob("libmodcomb.a")), "-pthread"]
    goals = {"linked": 0.6, "from the headers alone": 4.5}
    plain, seconds = compile_seconds(bench, dict(zip(goals, ([*example, *linked], example), strict=True)))
    rows = [["`<bits/stdc++.h>` alone", duration(plain), times(1)]]
    for name, goal in goals.items():
        rows.append([f"the example, {name}", duration(seconds[name]), times(seconds[name] / plain)])
        bench.report.at_most("build", name, seconds[name] / plain, goal)
    bench.report.table(["file", "CPU time", "multiple"], rows)
