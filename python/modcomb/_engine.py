"""The engine for many queries with one modulus. __init__.pyi has its types."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, SupportsIndex

from . import _core
from ._dispatch import dtype_of, engine_count_many, is_fraction, parts_of
from ._formula_cache import FormulaCache
from ._formulas import evaluate_in
from ._progress import reporter
from ._text import literal
from ._types import Plan


class Engine(_core.Engine):
    """Answers many queries for one modulus, and builds tables as they come to pay.

    >>> engine = Engine(10**9 + 7)
    >>> engine.binom(10**6, 12), engine.binom([5, 6], 2)
    (763141300, [10, 15])

    Threads may share an engine. It pickles as its modulus and options, without its tables. The options are:

    threads=1
        The most threads that one call may use; 0 is all cores.
    max_memory=4 * 2**30
        Bytes for tables and work space. A slower method that fits is preferred to a LimitError.
    max_seconds=600
        A call estimated to take longer is a LimitError, at once.
    method="automatic"
        Or one of "direct", "pascal", "table", "lucas", "granville", "polynomial", "sqrt" and "sparse". A function
        that is given many moduli also takes "tree".
    expected_queries=0
        How many queries there will be in all, if known. The right table is then built first.
    factors=()
        Known divisors of the modulus, such as its primes, for one that is hard to factor.
    progress=None
        Called with a `Progress` about every 50 ms of a long call. Returning False raises `Cancelled`.
    dtype=None
        The dtype of array results, such as "int64", which a method's own `dtype` overrides. It is an OverflowError
        if it cannot hold every residue. The default is uint64, or object for a modulus above 2**64.
    """

    # Without a __dict__, finding a method is quicker.
    __slots__ = ("__weakref__", "_formulas", "_progress", "_report", "_result_dtype")

    def __init__(self, mod: SupportsIndex, **options: Any) -> None:
        self._formulas: FormulaCache | None = None
        self._progress = options.get("progress")
        self._report = reporter(self._progress)
        self._result_dtype = dtype_of(options.pop("dtype")) if "dtype" in options else None
        super().__init__(mod, options)
        if self._result_dtype is not None:
            from ._dtypes import check_residues_fit

            check_residues_fit(self._result_dtype, self._modulus())

    @property
    def modulus(self) -> int:
        """The modulus."""
        return self._modulus()

    @property
    def options(self) -> dict[str, Any]:
        """A new dict of every option, defaults included. It has `dtype` only if one was given."""
        options = {**self._settings(), "progress": self._progress}
        if self._result_dtype is not None:
            options["dtype"] = str(self._result_dtype)
        return options

    @property
    def memory_used(self) -> int:
        """The bytes held in tables, those of formulas included."""
        return self._memory_used() + (0 if self._formulas is None else self._formulas.memory_used())

    def binom(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """C(n, k). It is 0 if k < 0, k > n or n < 0. A Fraction for n gives `rational_binom`."""
        if is_fraction(n):
            return self.rational_binom(n.numerator, n.denominator, k, dtype=dtype)
        return self._answer("binom", (n, k), dtype)

    def binom_extended(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """C(n, k) for negative n too, as in `modcomb.binom_extended`."""
        return self._answer("binom_extended", (n, k), dtype)

    def rational_binom(self, a: Any, b: Any, k: Any, *, dtype: Any = None) -> Any:
        """C(a/b, k). It is 0 if k < 0. In lowest terms, b must be prime to the modulus."""
        return self._answer("rational_binom", (a, b, k), dtype)

    def factorial(self, n: Any, *, dtype: Any = None) -> Any:
        """n!. A negative n is a ValueError."""
        return self._answer("factorial", (n,), dtype)

    def stripped_factorial(self, n: Any, base: Any, *, dtype: Any = None) -> Any:
        """n! over the highest power of base that divides it."""
        return self._answer("stripped_factorial", (n, base), dtype)

    def double_factorial(self, n: Any, *, dtype: Any = None) -> Any:
        """n (n-2) (n-4) .... It is 1 for n = 0 and -1, and a ValueError below that."""
        return self._answer("double_factorial", (n,), dtype)

    def perm(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """n! / (n-k)!. It is 0 if k < 0, k > n or n < 0."""
        return self._answer("perm", (n, k), dtype)

    def multinomial(self, ks: Any, *, dtype: Any = None) -> Any:
        """sum(ks)! divided by each k!. In a nested list or an array, the last axis holds the parts of each query."""
        return self._answer("multinomial", (parts_of(ks),), dtype)

    def catalan(self, n: Any, *, dtype: Any = None) -> Any:
        """C(2n, n) / (n+1). It is 0 if n < 0."""
        return self._answer("catalan", (n,), dtype)

    def multichoose(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """C(n+k-1, k). It is 0 if n < 0 or k < 0, and 1 if both are 0."""
        return self._answer("multichoose", (n, k), dtype)

    def qbinom(self, n: Any, k: Any, q: Any, *, dtype: Any = None) -> Any:
        """The Gaussian binomial at q. It is 0 if k < 0, k > n or n < 0."""
        return self._answer("qbinom", (n, k, q), dtype)

    def binom_sum(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """C(n, 0) + ... + C(n, k). It is 0 if n < 0 or k < 0."""
        return self._answer("binom_sum", (n, k), dtype)

    def stirling1(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """The permutations of n items with k cycles. It is 0 if k < 0, k > n or n < 0."""
        return self._answer("stirling1", (n, k), dtype)

    def stirling2(self, n: Any, k: Any, *, dtype: Any = None) -> Any:
        """The partitions of n items into k sets. It is 0 if k < 0, k > n or n < 0."""
        return self._answer("stirling2", (n, k), dtype)

    def bell(self, n: Any, *, dtype: Any = None) -> Any:
        """The partitions of n items into any number of sets. It is 0 if n < 0."""
        return self._answer("bell", (n,), dtype)

    def derangements(self, n: Any, *, dtype: Any = None) -> Any:
        """The permutations of n items that leave none in its place. It is 0 if n < 0."""
        return self._answer("derangements", (n,), dtype)

    def row(self, n: SupportsIndex) -> Any:
        """The list of C(n, 0) ... C(n, n)."""
        return self._count("row", (_core.index(n),), self._report)

    def triangle(self, rows: SupportsIndex) -> Any:
        """The first rows of Pascal's triangle, as lists."""
        return self._count("triangle", (_core.index(rows),), self._report)

    def evaluate(self, /, formula: str, *, dtype: Any = None, **variables: Any) -> Any:
        """The residue of a formula, as in `modcomb.evaluate`. Each recent formula keeps tables of its own.

        >>> Engine(1000).evaluate("C(n,k)*C(n,k-1)/n", n=10, k=[1, 2, 5])
        [1, 45, 292]
        """
        if self._formulas is None:
            settings = self._settings()
            self._formulas = FormulaCache(settings["max_memory"], settings)
        parsed = self._formulas.parsed(formula)
        dtype = self._result_dtype if dtype is None else dtype_of(dtype)
        return evaluate_in(self._formulas, parsed, variables, self._modulus(), self._report, dtype)

    def reserve(self, max_n: SupportsIndex) -> None:
        """Builds now what suits many queries with n <= max_n. It does nothing for a modulus of 2**64 or more."""
        self._reserve(max_n, self._report)

    def explain(self, *operands: SupportsIndex, function: str = "binom", queries: SupportsIndex = 1) -> Plan:
        """The `Plan` for that many calls of the method named `function`. It computes nothing.

        The operands are those of the method, or the parts of a multinomial.

        >>> [(step.base, step.exponent) for step in Engine(360).explain(10**18, 10**9).steps]
        [(2, 3), (3, 2), (5, 1)]
        """
        steps, seconds, size, text = self._explain(function, operands, queries, self._report)
        return Plan(self.modulus, tuple(Plan.Step(*step) for step in steps), seconds, size, text)

    def _answer(self, function: str, operands: tuple[Any, ...], dtype: Any) -> Any:
        if dtype is not None:
            dtype = dtype_of(dtype)
        value = self._count(function, operands, self._report)
        if value is not None:
            return value
        return engine_count_many(self, function, operands, self._report, self._result_dtype if dtype is None else dtype)

    def __reduce__(self) -> tuple[Callable[[int], Engine], tuple[int]]:
        return functools.partial(type(self), **self.options), (self.modulus,)

    def __repr__(self) -> str:
        defaults = Engine(1).options
        arguments = [literal(self.modulus)]
        for name, value in self.options.items():
            if name not in defaults or value != defaults[name]:
                arguments.append(f"{name}={literal(value)}")
        return f"{type(self).__name__}({', '.join(arguments)})"


_core.install_methods(Engine)
