"""The one-shot counting functions, which keep nothing between calls. __init__.pyi has their types."""

from __future__ import annotations

from typing import Any

from . import _core
from ._dispatch import count, is_fraction, parts_of


def binom(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """C(n, k), exact or modulo mod. It is 0 if k < 0, k > n or n < 0.

    >>> binom(10, 3), binom(10, 3, mod=7), binom(10, [1, 2, 3], mod=7)
    (120, 1, [3, 3, 1])

    A Fraction for n gives `rational_binom`. For many calls with one modulus, use an `Engine`, which also lists the
    options.
    """
    if is_fraction(n):
        return rational_binom(n.numerator, n.denominator, k, mod, **options)
    return count("binom", (n, k), mod, options)


def binom_extended(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """C(n, k) for negative n too, exact or modulo mod.

    For n < 0 it is (-1)**k C(k-n-1, k) if k >= 0, (-1)**(n-k) C(-k-1, n-k) if k <= n, and otherwise 0.

    >>> binom_extended(-5, 3), binom_extended(-5, 3, mod=100)
    (-35, 65)
    """
    return count("binom_extended", (n, k), mod, options)


def rational_binom(a: Any, b: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """x (x-1) ... (x-k+1) / k! at x = a/b, as a Fraction or modulo mod. It is 0 if k < 0.

    In lowest terms, b must be prime to mod.

    >>> rational_binom(1, 2, 3), rational_binom(1, 2, 3, mod=7)
    (Fraction(1, 16), 4)
    """
    return count("rational_binom", (a, b, k), mod, options)


def factorial(n: Any, mod: Any = None, **options: Any) -> Any:
    """n!, exact or modulo mod. A negative n is a ValueError.

    >>> factorial(100, mod=101)
    100
    """
    return count("factorial", (n,), mod, options)


def stripped_factorial(n: Any, base: Any, mod: Any = None, **options: Any) -> Any:
    """n! over the highest power of base that divides it, exact or modulo mod. The base must be 2 or more.

    >>> stripped_factorial(10, 10), stripped_factorial(10**12, 10, mod=10**5)
    (36288, 16576)
    """
    return count("stripped_factorial", (n, base), mod, options)


def double_factorial(n: Any, mod: Any = None, **options: Any) -> Any:
    """n (n-2) (n-4) ..., exact or modulo mod. It is 1 for n = 0 and -1, and a ValueError below that.

    >>> double_factorial(9), double_factorial(10, mod=1000)
    (945, 840)
    """
    return count("double_factorial", (n,), mod, options)


def perm(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """n! / (n-k)!, exact or modulo mod. It is 0 if k < 0, k > n or n < 0.

    >>> perm(10, 3)
    720
    """
    return count("perm", (n, k), mod, options)


def multinomial(ks: Any, mod: Any = None, **options: Any) -> Any:
    """sum(ks)! divided by each k!, exact or modulo mod. It is 0 if any k < 0, and 1 if ks is empty.

    In a nested list or an array, the last axis holds the parts of each query.

    >>> multinomial([1, 4, 4, 2]), multinomial([[1, 1], [2, 2]])
    (34650, [2, 6])
    """
    return count("multinomial", (parts_of(ks),), mod, options)


def catalan(n: Any, mod: Any = None, **options: Any) -> Any:
    """C(2n, n) / (n+1), exact or modulo mod. It is 0 if n < 0.

    >>> catalan(range(6))
    [1, 1, 2, 5, 14, 42]
    """
    return count("catalan", (n,), mod, options)


def multichoose(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """C(n+k-1, k), the multisets of k items of n kinds, exact or modulo mod. It is 0 if n < 0 or k < 0.

    >>> multichoose(3, 2), multichoose(0, 0)
    (6, 1)
    """
    return count("multichoose", (n, k), mod, options)


def qbinom(n: Any, k: Any, q: Any, mod: Any = None, **options: Any) -> Any:
    """The Gaussian binomial at q, exact or modulo mod. It is 0 if k < 0, k > n or n < 0.

    >>> qbinom(4, 2, 2), qbinom(10, 4, 2, mod=1000)
    (35, 987)
    """
    return count("qbinom", (n, k, q), mod, options)


def binom_sum(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """C(n, 0) + ... + C(n, k), exact or modulo mod. It is 2**n if k >= n, and 0 if n < 0 or k < 0.

    >>> binom_sum(10, 2)
    56
    """
    return count("binom_sum", (n, k), mod, options)


def stirling1(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """The permutations of n items with k cycles, exact or modulo mod. It is 0 if k < 0, k > n or n < 0.

    This is the unsigned Stirling number of the first kind. The signed one is (-1)**(n-k) times it.

    >>> stirling1(4, range(5))
    [0, 6, 11, 6, 1]
    """
    return count("stirling1", (n, k), mod, options)


def stirling2(n: Any, k: Any, mod: Any = None, **options: Any) -> Any:
    """The partitions of n items into k sets, exact or modulo mod. It is 0 if k < 0, k > n or n < 0.

    This is the Stirling number of the second kind.

    >>> stirling2(4, range(5))
    [0, 1, 7, 6, 1]
    """
    return count("stirling2", (n, k), mod, options)


def bell(n: Any, mod: Any = None, **options: Any) -> Any:
    """The partitions of n items into any number of sets, exact or modulo mod. It is 0 if n < 0.

    >>> bell(range(6))
    [1, 1, 2, 5, 15, 52]
    """
    return count("bell", (n,), mod, options)


def derangements(n: Any, mod: Any = None, **options: Any) -> Any:
    """The permutations of n items that leave none in its place, exact or modulo mod. It is 0 if n < 0.

    >>> derangements(range(6))
    [1, 0, 1, 2, 9, 44]
    """
    return count("derangements", (n,), mod, options)


def row(n: Any, mod: Any = None, **options: Any) -> Any:
    """The list of C(n, 0) ... C(n, n), exact or modulo mod. A negative n is a ValueError.

    >>> row(4)
    [1, 4, 6, 4, 1]
    """
    return count("row", (_core.index(n),), mod if mod is None else _core.index(mod), options)


def triangle(rows: Any, mod: Any = None, **options: Any) -> Any:
    """The first rows of Pascal's triangle as lists, exact or modulo mod. A negative count is a ValueError.

    >>> triangle(3, mod=2)
    [[1], [1, 1], [1, 0, 1]]
    """
    return count("triangle", (_core.index(rows),), mod if mod is None else _core.index(mod), options)
