"""Checks that includes point only down the library's layers, that no folder is crowded, and that the
planner names no method.

Usage: check_layers.py [ROOT]
"""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# Top to bottom. A header may include its own layer and those below it.
LAYERS = ["definitions", "public", "formula", "big", "functions", "contest", "moduli", "stirling", "sum", "q", "row"]
LAYERS += ["ratio", "derangements", "series", "plan", "poly", "simd", "ring", "base", "vocabulary"]
VOCABULARY = ("errors.hpp", "options.hpp", "version.hpp", "detail/base/preamble/", "detail/generated/")
BIG = ("detail/big/", "detail/formula/", "detail/definitions/big", "detail/definitions/formula")
MOST_FILES = 21

# Every other header with an extension is foreign to the standard library, and a judge would not have it.
C_STANDARD = {"stdbool.h", "stddef.h", "stdint.h"}
GMP = {"gmp.h", "gmpxx.h"}
PROCESSOR = {"immintrin.h", "arm_neon.h", "cpuid.h"}
SYSTEM = {"sys/mman.h", "sys/resource.h", "unistd.h", "sched.h", "pthread.h"}

INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)[>"]')
METHOD = re.compile(r"\bMethod::(?!automatic\b)\w+")


def layer(header: str) -> str:
    if header.startswith(VOCABULARY):
        return "vocabulary"
    if "/" not in header:
        return "public"
    return header.split("/")[1] if header.startswith("detail/") else "outside detail/"


def is_big(header: str) -> bool:
    return header == "big.hpp" or header.startswith(BIG)


def inner_fault(header: str, included: str) -> str | None:
    if header.endswith(".h") or included.endswith(".h"):
        return "the C header stands apart from the C++ ones"
    if is_big(included) and not is_big(header):
        return "only big.hpp, big/ and formula/ may depend on GMP"
    if layer(included) in LAYERS[: LAYERS.index(layer(header))]:
        return f"the layer '{layer(included)}' is above '{layer(header)}'"
    return None


def outer_fault(header: str, included: str) -> str | None:
    if header.endswith(".h"):
        return None if included in C_STANDARD else f"the C header may include only {', '.join(sorted(C_STANDARD))}"
    if included in GMP:
        return None if is_big(header) else "only big.hpp, big/ and formula/ may depend on GMP"
    if included in PROCESSOR:
        return None if layer(header) == "simd" else "intrinsics belong in simd/"
    if included in SYSTEM:
        return None if layer(header) == "base" else "system calls belong in base/"
    return "it is neither modcomb's nor the standard library's" if "." in included else None


def includes(library: Path, header: str) -> Iterator[tuple[int, str, str | None]]:
    """Each include's line, its text, and its path within the library if it lies there."""
    for number, line in enumerate((library / header).read_text(encoding="utf-8").splitlines(), 1):
        if match := INCLUDE.match(line):
            quote, name = match.groups()
            if name.startswith("modcomb/"):
                yield number, name, os.path.normpath(name.removeprefix("modcomb/"))
            else:
                yield number, name, os.path.normpath(Path(header).parent / name) if quote == '"' else None


def named_methods(library: Path, header: str) -> Iterator[str]:
    for number, line in enumerate((library / header).read_text(encoding="utf-8").splitlines(), 1):
        if match := METHOD.search(line):
            yield f"{library / header}:{number}: names {match[0]}, but the planner knows methods only by their lists"


def faults(library: Path) -> Iterator[str]:
    headers = sorted(path.relative_to(library).as_posix() for path in library.rglob("*") if path.is_file())
    if not headers:
        yield f"{library}: no headers"
    for folder, count in Counter(Path(header).parent for header in headers).items():
        if count > MOST_FILES:
            yield f"{library / folder}: holds {count} files; give some of them a folder of their own"
    graph: TopologicalSorter[str] = TopologicalSorter()
    for header in headers:
        if layer(header) not in LAYERS:
            yield f"{library / header}: its folder is not a layer"
            continue
        for number, name, inner in includes(library, header):
            if inner == f"detail/definitions/{header}" or name.startswith("C++"):
                continue  # A public header ends with its own definitions, and a missing file stops an old compiler.
            if inner is None:
                fault = outer_fault(header, name)
            elif inner in headers:
                graph.add(header, inner)
                fault = inner_fault(header, inner)
            else:
                fault = "the library has no such header"
            if fault:
                yield f"{library / header}:{number}: includes {name}, but {fault}"
        # The methods' interface gives each Method field a default.
        if layer(header) == "plan" and header != "detail/plan/method.hpp":
            yield from named_methods(library, header)
    try:
        graph.prepare()
    except CycleError as cycle:
        yield f"{library}: includes form a cycle: {', '.join(cycle.args[1])}"


def main() -> None:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    if found := list(faults(root / "include" / "modcomb")):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
