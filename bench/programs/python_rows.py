"""The timed Python programs. They speak as the C++ ones do: see protocol.hpp.

Each job imports its package and warms up, and returns the work to time.
"""

import ctypes
import importlib
import json
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import SupportsInt

Work = Callable[[], Iterable[SupportsInt]]


def modcomb_one_shot(m: int, operands: list[int]) -> Work:
    binom = importlib.import_module("modcomb").binom
    binom(10, 3, mod=8)
    return lambda: [binom(*operands, mod=m)]


def sympy_one_shot(m: int, operands: list[int]) -> Work:
    binomial_mod = importlib.import_module("sympy.ntheory.residue_ntheory").binomial_mod
    binomial_mod(10, 3, 8)
    return lambda: [binomial_mod(*operands, m)]


def modcomb_calls(m: int, operands: list[int]) -> Work:
    engine = importlib.import_module("modcomb").Engine(m, threads=1)
    ns, ks = operands[::2], operands[1::2]
    engine.reserve(max(ns))
    return lambda: list(map(engine.binom, ns, ks))


def exact_calls(module: str, name: str) -> Callable[[int, list[int]], Work]:
    """The exact value, then reduced."""

    def job(m: int, operands: list[int]) -> Work:
        package = importlib.import_module(module)
        binom = getattr(package.fmpz if module == "flint" else package, name)
        pairs = list(zip(operands[::2], operands[1::2], strict=True))
        return lambda: [binom(n, k) % m for n, k in pairs]

    return job


def modcomb_arrays(m: int, operands: list[int]) -> Work:
    numpy, engine = importlib.import_module("numpy"), importlib.import_module("modcomb").Engine
    ns, ks = (numpy.array(operands[start::2], dtype=numpy.uint64) for start in (0, 1))
    engine(m).binom(ns[:0], ks[:0])
    return lambda: engine(m, threads=1).binom(ns, ks)


def flint_factorial(m: int, operands: list[int]) -> Work:
    """python-flint wraps no modular factorial, so this calls the C library that its wheel carries."""
    packages = Path(str(importlib.import_module("flint").__file__)).parent.parent
    library = ctypes.CDLL(str(next(packages.glob("python_flint.libs/libflint*"))))
    preinvert, factorial = library.n_preinvert_limb, library.n_factorial_fast_mod2_preinv
    preinvert.restype = factorial.restype = ctypes.c_ulong
    preinvert.argtypes, factorial.argtypes = [ctypes.c_ulong], [ctypes.c_ulong] * 3
    return lambda: [factorial(operands[0], m, preinvert(m))]


JOBS: dict[str, Callable[[int, list[int]], Work]] = {
    "modcomb": modcomb_one_shot,
    "modcomb-calls": modcomb_calls,
    "modcomb-arrays": modcomb_arrays,
    "sympy": sympy_one_shot,
    "math-calls": exact_calls("math", "comb"),
    "gmpy2-calls": exact_calls("gmpy2", "comb"),
    "flint-calls": exact_calls("flint", "bin_uiui"),
    "flint-factorial": flint_factorial,
}


def main() -> None:
    _, m, *operands = map(int, sys.stdin.buffer.read().split())
    work = JOBS[sys.argv[1]](m, operands)
    cpu, wall = time.process_time(), time.perf_counter()
    answers = work()
    print(json.dumps({"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}), file=sys.stderr)
    print("\n".join(str(int(answer)) for answer in answers))


if __name__ == "__main__":
    main()
