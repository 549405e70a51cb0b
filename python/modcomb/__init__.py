"""Binomial coefficients, and their relatives, modulo any integer.

>>> import modcomb
>>> modcomb.binom(10**18, 3, mod=10**9 + 7)
18424
>>> modcomb.binom(10, 3)
120
>>> modcomb.Engine(7).binom([10, 11, 12], 3)
[1, 4, 3]
>>> modcomb.evaluate("C(2n,n)/(n+1)", mod=1000, n=10)
796

Operands are ints of any size, or anything with ``__index__``. Lists and NumPy arrays broadcast. The counting functions
are exact without ``mod``, and take the keyword options of `Engine`. Arrays of residues are uint64 unless ``dtype``
says otherwise: pass ``dtype="int64"`` before subtracting them or mixing them with signed arrays.
"""

import sys as _sys

from . import _core
from ._arithmetic import (
    binom_valuation,
    crt,
    divide_mod,
    factorial_valuation,
    factorize,
    inverse_mod,
    inverses,
    is_prime,
    nonzero_count,
    pow_mod,
)
from ._counting import (
    bell,
    binom,
    binom_extended,
    binom_sum,
    catalan,
    derangements,
    double_factorial,
    factorial,
    multichoose,
    multinomial,
    perm,
    qbinom,
    rational_binom,
    row,
    stirling1,
    stirling2,
    stripped_factorial,
    triangle,
)
from ._engine import Engine
from ._formulas import evaluate
from ._types import Cancelled, LimitError, Plan, Progress

__version__ = _core.version

__all__ = [
    "Cancelled",
    "Engine",
    "LimitError",
    "Plan",
    "Progress",
    "bell",
    "binom",
    "binom_extended",
    "binom_sum",
    "binom_valuation",
    "catalan",
    "crt",
    "derangements",
    "divide_mod",
    "double_factorial",
    "evaluate",
    "factorial",
    "factorial_valuation",
    "factorize",
    "inverse_mod",
    "inverses",
    "is_prime",
    "multichoose",
    "multinomial",
    "nonzero_count",
    "perm",
    "pow_mod",
    "qbinom",
    "rational_binom",
    "row",
    "stirling1",
    "stirling2",
    "stripped_factorial",
    "triangle",
]

# Pickles and tracebacks then name nothing private.
for _name in __all__:
    globals()[_name].__module__ = __name__
Plan.Step.__module__ = __name__

_core.install_functions(_sys.modules[__name__])
