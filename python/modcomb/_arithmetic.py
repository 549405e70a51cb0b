"""Modular arithmetic and elementary number theory. __init__.pyi has the types."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, SupportsIndex

from . import _core
from ._dispatch import arithmetic


def pow_mod(a: Any, b: Any, mod: Any, *, dtype: Any = None) -> Any:
    """a**b modulo mod. 0**0 is 1, and a negative b inverts.

    >>> pow_mod(2, -3, 7)
    1
    """
    return arithmetic("pow_mod", (a, b, mod), dtype)


def inverse_mod(a: Any, mod: Any, *, dtype: Any = None) -> Any:
    """1 / a modulo mod. Where there is none, the ValueError names the common factor.

    >>> inverse_mod(3, 10)
    7
    """
    return arithmetic("inverse_mod", (a, mod), dtype)


def divide_mod(a: Any, b: Any, mod: Any, *, dtype: Any = None) -> Any:
    """a / b modulo mod. It is a ValueError if b has no inverse.

    >>> divide_mod(2, 3, 10)
    4
    """
    return arithmetic("divide_mod", (a, b, mod), dtype)


def is_prime(n: Any, *, dtype: Any = None) -> Any:
    """Whether n is prime: for certain below 2**64, and above by the Baillie-PSW and Miller-Rabin tests.

    >>> is_prime([1, 2, 2**127 - 1])
    [False, True, True]
    """
    return arithmetic("is_prime", (n,), dtype)


def factorial_valuation(n: Any, p: Any, *, dtype: Any = None) -> Any:
    """The exponent of the prime p in n! (Legendre). A negative n is a ValueError.

    >>> factorial_valuation(100, 5)
    24
    """
    return arithmetic("factorial_valuation", (n, p), dtype)


def binom_valuation(n: Any, k: Any, p: Any, *, dtype: Any = None) -> Any:
    """The exponent of the prime p in C(n, k) (Kummer). It is a ValueError if C(n, k) is 0.

    >>> binom_valuation(10, 3, 2)
    3
    """
    return arithmetic("binom_valuation", (n, k, p), dtype)


def nonzero_count(n: Any, p: Any, *, dtype: Any = None) -> Any:
    """How many k have C(n, k) not divisible by the prime p (Fine). A negative n is a ValueError.

    >>> nonzero_count(10, 2)
    4
    """
    return arithmetic("nonzero_count", (n, p), dtype)


def inverses(n: SupportsIndex, mod: SupportsIndex) -> list[int]:
    """A list with 1 / i modulo mod at index i, for 1 <= i <= n, and 0 at index 0.

    >>> inverses(4, 7)
    [0, 1, 4, 5, 2]
    """
    return _core.inverses(_core.index(n), _core.index(mod))


def factorize(n: SupportsIndex) -> list[tuple[int, int]]:
    """The (prime, exponent) pairs of n >= 1, ascending.

    Above 2**64 it searches for 5 seconds, and then a LimitError names the cofactor that is left.

    >>> factorize(720)
    [(2, 4), (3, 2), (5, 1)]
    """
    return _core.factorize(_core.index(n))


def crt(congruences: Iterable[tuple[SupportsIndex, SupportsIndex]]) -> tuple[int, int]:
    """The one (residue, modulus) that such pairs amount to. Moduli may share factors; a conflict is a ValueError.

    >>> crt([(2, 6), (8, 10)])
    (8, 30)
    """
    return _core.crt([(residue, modulus) for residue, modulus in congruences])
