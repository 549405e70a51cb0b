"""Fractions from the extension. Imported only when a result is one."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast


class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


Rational.register(_LowestTerms)


def from_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """Fraction copies a Rational as it is. Given two ints it would seek their gcd, in quadratic time."""
    return Fraction(cast(Rational, _LowestTerms(numerator, denominator)))
