"""The exceptions and records of the package."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ._text import dataclass_repr

Method = Literal["automatic", "direct", "pascal", "table", "lucas", "granville", "polynomial", "sqrt", "sparse", "tree"]
LimitKind = Literal["time", "memory", "factoring", "size"]


class LimitError(RuntimeError):
    """The work is past a limit, or an allocation failed.

    `kind` is "time", "memory", "factoring" (supply factors) or "size" (the limit is fixed). The message says whether
    raising max_seconds or max_memory can help.
    """

    def __init__(self, message: str, kind: LimitKind = "size") -> None:
        super().__init__(message)
        self.kind = kind


class Cancelled(RuntimeError):
    """The progress callback returned False."""


class Progress(NamedTuple):
    """What a progress callback is given: the estimated fraction done, and the seconds since the work began."""

    fraction: float
    seconds: float


@dataclass(frozen=True)
class Plan:
    """How a call would be answered, with its estimated time on one thread and new memory. Print it to read it."""

    @dataclass(frozen=True)
    class Step:
        """How the factor base**exponent of the modulus is served. Under "lucas", digit_method serves each digit."""

        base: int
        exponent: int
        method: Method
        digit_method: Method
        reason: str
        seconds: float
        bytes: int

        def __repr__(self) -> str:
            return dataclass_repr(self)

    modulus: int
    steps: tuple[Step, ...]
    seconds: float
    bytes: int
    _text: str = field(repr=False, compare=False)

    def __repr__(self) -> str:
        return dataclass_repr(self)

    def __str__(self) -> str:
        return self._text.rstrip()
